#pragma once

#include "core/report/report.h"

#include <QJsonObject>
#include <functional>

namespace frobscope::jobs {

/// What a task gives back. It says once what its answer rests on: the field `proof` of the result, the badge of the
/// window and every printed report take it from here.
struct Outcome {
    report::Proof proof;
    QJsonObject fields;
    std::function<report::Report()> buildReport; ///< Called only if somebody asks for the report.
    double errorBound = 0;                       ///< Of Proof::Probable.

    /// The fields, with `proof` and `error_bound`.
    [[nodiscard]] QJsonObject result() const;
    [[nodiscard]] report::Report report() const;
};

} // namespace frobscope::jobs
