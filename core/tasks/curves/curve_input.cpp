#include "core/tasks/curves/curve_input.h"

#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/tasks/common/field_facts.h"

namespace frobscope::tasks {

using namespace jobs;
using namespace notation;

Parameter curveParameter() {
    return {"curve", Parameter::Kind::Formula, Parameter::Role::Object, "Curve",
            "an equation in x, y, or a homogeneous one in x, y, z"};
}

CurveInput::CurveInput(const Job& job, const Progress& progress)
    : field(job.setting(progress).field), equation(job.read("curve", [&](const std::string& text) {
          return readCurve(job.setting(progress), text, progress);
      })) {}

report::Text CurveInput::echo() const {
    return report::Text::of("{} over {}", printEquation(field, equation), describe(field));
}

QJsonObject CurveInput::result() const {
    QJsonObject echoed = resultOver(field);
    echoed["curve"] = toJson(printEquation(field, equation));
    return echoed;
}

} // namespace frobscope::tasks
