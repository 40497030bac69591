#pragma once

#include "core/algebra/fields/definition_field.h"
#include "core/algebra/polynomials/skew_polynomial.h"
#include "core/notation/formula.h"
#include "core/notation/setting.h"

namespace frobscope::notation {

// Reading and printing over fields with a second letter beside u: `second` is "w", "v", or empty if there is none.

/// Spellings and errors are those of readSkewPolynomial().
SkewPolynomial<MultivariateFraction> readSkewFractions(const Setting& setting, const Multivariate& ring,
                                                       std::string_view text, const std::string& second,
                                                       const Progress& progress);

Formula print(const Multivariate& f, const std::string& second);
Formula print(const MultivariateFraction& f, const std::string& second);
/// By ascending powers of tau.
Formula print(const SkewPolynomial<MultivariateFraction>& f, const std::string& second);
/// The polynomial with these coefficients of 1, e, e^2, ..., by descending powers.
Formula printInE(const std::vector<MultivariateFraction>& coefficients, const std::string& second);

} // namespace frobscope::notation
