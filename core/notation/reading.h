#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/algebra/polynomials/skew_polynomial.h"
#include "core/base/progress.h"

#include <string_view>

// Text as people type or paste it, in UTF-8; the manual's page on notation lists the spellings.
// Each reader throws SyntaxError (unreadable, or two readings), InvalidInput (such as a division by 0) or
// LimitExceeded, with the span of the text at fault where there is one.
namespace frobscope::notation {

/// An integer or an integer expression: "1009", "2^61 - 1", "10**6".
ZZ readInteger(std::string_view text);

/// "9", "3^2", "GF(9)", "F_9", "Finite Field of size 7". Does not test for a prime power.
ZZ readFieldSize(std::string_view text);

/// The field of that size, with the default modulus if `modulus` is blank. Errors name the field "q" or "modulus".
FiniteField readField(std::string_view size, std::string_view modulus = {}, const Progress& progress = Progress());

/// The F of an affine equation F(x, y) = 0; a homogeneous one is taken at z = 1. F may be constant or reducible.
BivariatePolynomial readCurve(const FiniteField& field, std::string_view text, const Progress& progress = Progress());

/// The same over Q, scaled to coprime integer coefficients: the coefficients of 1, y, y^2, ...
std::vector<NTL::ZZX> readRationalCurve(std::string_view text, const Progress& progress = Progress());

/// phi_T of a Drinfeld module. Says nothing on its rank or its constant term.
SkewPolynomial<RationalFunction> readSkewPolynomial(const FiniteField& field, std::string_view text,
                                                    const Progress& progress = Progress());

/// A polynomial in any one of the letters T, u, t and theta.
FqPolynomial readPolynomial(const FiniteField& field, std::string_view text, const Progress& progress = Progress());

} // namespace frobscope::notation
