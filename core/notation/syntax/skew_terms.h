#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/notation/syntax/expansion.h"

namespace frobscope::notation {

/// A skew polynomial in the variables u, tau and `second`, multiplied out: one quotient, or one for each entry of a
/// list of coefficients. Needs an open Scope.
std::vector<Quotient<NTL::ZZ_pE>> readSkewTerms(const FiniteField& field, std::string_view text,
                                                const std::string& second, const Progress& progress);

} // namespace frobscope::notation
