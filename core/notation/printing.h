#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/algebra/polynomials/skew_polynomial.h"
#include "core/notation/formula.h"

#include <span>

// Formula::plain() of each value is read back by reading.h, PARI/GP and Sage. The generator of F_q is `a`.
namespace frobscope::notation {

/// "FF_7", "FF_9", or "FF_(5^50)" once the size gets long.
Formula print(const FiniteField& field);
Formula printModulus(const FiniteField& field);

Formula print(const FiniteField& field, const FieldElement& element);
Formula print(const FiniteField& field, const FqPolynomial& f, std::string_view variable);
Formula print(const FiniteField& field, const RationalFunction& f, std::string_view variable);
/// In x and y.
Formula print(const FiniteField& field, const BivariatePolynomial& f);
/// f = 0, with the terms free of y moved to the right.
Formula printEquation(const FiniteField& field, const BivariatePolynomial& f);
/// In u and tau, by ascending powers of tau.
Formula print(const FiniteField& field, const SkewPolynomial<RationalFunction>& f);

/// With brackets where they are needed, and without a denominator 1.
Formula printQuotient(const Formula& numerator, const Formula& denominator);
/// In brackets if one of the operators occurs outside all brackets, past a leading sign.
std::string bracketedIf(const std::string& text, std::string_view operators);

enum class TermOrder { Descending, Ascending };

/// The sum of coefficients[i] * variable^i. A coefficient "0" or "" is left out; a sum gets brackets.
Formula printSum(std::span<const Formula> coefficients, std::string_view variable,
                 TermOrder order = TermOrder::Descending);
/// A polynomial over Z, constant term first.
Formula print(std::span<const ZZ> coefficients, std::string_view variable, TermOrder order = TermOrder::Descending);
Formula print(const NTL::ZZX& f, std::string_view variable);

/// numerator/denominator in lowest terms, or an integer. \pre denominator > 0
Formula printFraction(const ZZ& numerator, const ZZ& denominator);

} // namespace frobscope::notation
