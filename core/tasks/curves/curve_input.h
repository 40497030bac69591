#pragma once

#include "core/jobs/job.h"
#include "core/jobs/task.h"
#include "core/zeta/zeta_methods.h"

// What the tasks on curves read and echo alike.
namespace frobscope::tasks {

jobs::Parameter curveParameter();

/// From `q`, `modulus` and `curve`.
struct CurveInput {
    CurveInput(const jobs::Job& job, const Progress& progress);

    /// "y^2 = ... over F_q".
    [[nodiscard]] report::Text echo() const;
    /// A result that so far echoes the field and the curve.
    [[nodiscard]] QJsonObject result() const;

    FiniteField field;
    BivariatePolynomial equation;
};

} // namespace frobscope::tasks
