#pragma once

#include "core/notation/syntax/expansion.h"

namespace frobscope::notation {

/// \throws SyntaxError if the formula is an equation.
Expression parsePolynomial(const PastedText& text);
/// The same, without a name such as "phi_T =" or Sage's call around it.
Expression parseModule(PastedText& text);
/// The letter that stands for the variable of F_q[T] or F_q(u): the first that occurs of `usual`, theta, t, the
/// generator of a finite base field, X and x.
std::string variableAmong(const std::set<std::string>& names, std::vector<std::string> usual, const Setting& setting);

/// A skew polynomial in the variables u, tau and `second`, multiplied out: one quotient, or one for each entry of a
/// list of coefficients. Needs an open Scope.
std::vector<Quotient<NTL::ZZ_pE>> readSkewTerms(const Setting& setting, std::string_view text,
                                                const std::string& second, const Progress& progress);

} // namespace frobscope::notation
