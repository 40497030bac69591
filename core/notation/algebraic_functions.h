#pragma once

#include "core/algebra/fields/definition_field.h"
#include "core/notation/formula.h"

namespace frobscope::notation {

// Reading and printing over fields with a second letter beside u: `second` is "w", "v", or empty if there is none.

/// The coefficients of 1, tau, ... Spellings and errors are those of readSkewPolynomial().
std::vector<MultivariateFraction> readSkewFractions(const Multivariate& ring, std::string_view text,
                                                    const std::string& second, const Progress& progress);

Formula print(const Multivariate& f, const std::string& second);
Formula print(const MultivariateFraction& f, const std::string& second);
/// In tau by ascending powers, or in e by descending ones.
Formula print(const std::vector<MultivariateFraction>& coefficients, std::string_view variable,
              const std::string& second);

} // namespace frobscope::notation
