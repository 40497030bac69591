#pragma once

#include "core/base/progress.h"
#include "core/notation/syntax/field_letters.h"

#include <NTL/ZZ_pEX.h>
#include <array>
#include <map>

namespace frobscope::notation {

using Exponents = std::array<long, 4>;

/// A polynomial in up to four variables, with no zero term.
template <class Coefficient>
using Terms = std::map<Exponents, Coefficient>;

/// Not in lowest terms. Over a field, a constant denominator is 1.
template <class Coefficient>
struct Quotient {
    Terms<Coefficient> numerator;
    Terms<Coefficient> denominator;
};

/// What the names in a formula stand for.
struct Vocabulary {
    std::map<std::string, int> variables;    ///< Name and position in Exponents.
    const FieldLetters* constants = nullptr; ///< Null if no name stands for one. A variable comes first.
    Exponents degreeLimits{};
    std::string advice; ///< Completes "The letters here are ...".
    /// Variable 1 is tau, which does not commute with the others: a product in the wrong order is refused.
    bool skew = false;
    bool parameters = false; ///< Whether any other letter could be a parameter.
};

/// Multiplies out. An equation gives its left side minus its right. Coefficient is ZZ, or ZZ_pE in an open Scope.
/// Warns of each written term that vanishes or cancels.
/// \throws SyntaxError, InvalidInput, LimitExceeded
template <class Coefficient>
Quotient<Coefficient> expand(const Expression& expression, const Vocabulary& vocabulary, const PastedText& text,
                             const Progress& progress);
/// The same for a polynomial in variable 0. \throws InvalidInput if a denominator stays.
NTL::ZZ_pEX expandPolynomial(const Expression& expression, const Vocabulary& vocabulary, const PastedText& text,
                             const Progress& progress);

/// The degree in each variable; 0 for the zero polynomial.
template <class Coefficient>
Exponents degrees(const Terms<Coefficient>& terms) {
    Exponents most{};
    for (const auto& term : terms)
        for (std::size_t i = 0; i < most.size(); ++i)
            most[i] = std::max(most[i], term.first[i]);
    return most;
}

/// The coefficients of the powers of variable 1, as polynomials of type P in variable 0, with variable 2 set to 1.
template <class P, class Coefficient>
std::vector<P> asRows(const Terms<Coefficient>& terms) {
    std::vector<P> rows(degrees(terms)[1] + 1);
    for (const auto& [exponents, c] : terms)
        SetCoeff(rows[exponents[1]], exponents[0], coeff(rows[exponents[1]], exponents[0]) + c);
    return rows;
}

} // namespace frobscope::notation
