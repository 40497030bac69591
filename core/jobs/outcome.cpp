#include "core/jobs/outcome.h"

#include "core/jobs/json.h"

namespace frobscope::jobs {

QJsonObject Outcome::result() const {
    QJsonObject result = fields;
    result["proof"] = toJson(name(proof));
    if (proof == report::Proof::Probable)
        result["error_bound"] = errorBound;
    return result;
}

report::Report Outcome::report() const {
    report::Report built = buildReport();
    built.proof = proof;
    return built;
}

} // namespace frobscope::jobs
