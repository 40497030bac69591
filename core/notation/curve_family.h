#pragma once

#include "core/algebra/polynomials/polynomials.h"
#include "core/base/progress.h"
#include "core/notation/formula.h"
#include "core/notation/setting.h"

namespace frobscope::notation {

/// An equation F(x, y) = 0 whose coefficients depend on one parameter. Any thread may use it.
struct CurveFamily {
    /// The coefficients of 1, t, t^2, ..., for the parameter t.
    using ByParameter = std::vector<BivariatePolynomial>;

    /// The equation at that value, as readCurve() would give it. Empty if the denominator vanishes there.
    [[nodiscard]] std::optional<BivariatePolynomial> at(const FieldElement& value) const;
    [[nodiscard]] Formula print() const;

    FiniteField field;
    std::string parameter;
    ByParameter numerator;
    ByParameter denominator;
};

/// \throws as readCurve(); InvalidInput unless exactly one letter is left that has no meaning and no value.
CurveFamily readCurveFamily(const Setting& setting, std::string_view text, const Progress& progress = Progress());

} // namespace frobscope::notation
