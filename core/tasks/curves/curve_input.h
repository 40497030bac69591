#pragma once

#include "core/jobs/job.h"
#include "core/jobs/task.h"
#include "core/zeta/zeta_methods.h"

// What the tasks on curves read and echo alike.
namespace frobscope {

Parameter curveParameter();

/// From `q`, `modulus` and `curve`.
struct CurveInput {
    CurveInput(const Job& job, const Progress& progress);

    /// "y^2 = ... over F_q".
    [[nodiscard]] Text echo() const;
    /// A result that so far echoes the field and the curve.
    [[nodiscard]] QJsonObject result() const;

    FiniteField field;
    BivariatePolynomial equation;
};

} // namespace frobscope
