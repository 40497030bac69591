#pragma once

// Notation: from what people type or paste to the plain values of core/algebra, and back. Reading has four stages, all
// in syntax/:
//
//   pasted_text.h     takes off what surrounds a formula, such as the words that Sage, Magma and PARI/GP print;
//                     field_name.h reads the field among them, and curve_forms.h lists, calls and lines of tables
//   tokens.h          splits it, reading LaTeX, superscripts and Unicode signs
//   expression.h      parses it to a tree, with unwritten products; refuses what has two readings
//   expansion.h       gives each name its meaning from a Vocabulary or field_letters.h, and multiplies out
//
// Each token keeps its place in the original text (source_text.h), so an error can underline its cause. The readers
// here take a Setting (setting.h), which receives a warning for each guess that may change the object. They choose the
// vocabulary and check the shape of the outcome:
//
//   reading.h               integers, fields, curves, polynomials and Drinfeld modules
//   algebraic_functions.h   Drinfeld modules over an extension of F_q(u)
//   ideal_text.h            the ideals of correspondences and divisors
//   ring_expression.h       expressions in a ring of endomorphisms
//
// printing.h writes values as a Formula (formula.h): the linear notation that PARI/GP and Sage read, from which HTML,
// LaTeX and Unicode are made. What it prints reads back as the same object.

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/algebra/polynomials/skew_polynomial.h"
#include "core/base/progress.h"
#include "core/notation/setting.h"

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
Setting readSetting(std::string_view size, std::string_view modulus = {}, const Progress& progress = Progress(),
                    const Warn& warn = {});
inline FiniteField readField(std::string_view size, std::string_view modulus = {}) {
    return readSetting(size, modulus).field;
}

/// \throws SyntaxError unless each key is one letter and each value a formula.
void checkValues(const Values& values);

/// The F of an affine equation F(x, y) = 0; a homogeneous one is taken at z = 1. F may be constant or reducible.
BivariatePolynomial readCurve(const Setting& setting, std::string_view text, const Progress& progress = Progress());

/// The same over Q, scaled to coprime integer coefficients: the coefficients of 1, y, y^2, ...
std::vector<NTL::ZZX> readRationalCurve(std::string_view text, const Progress& progress = Progress(),
                                        const Warn& warn = {}, const Values& values = {});

/// phi_T of a Drinfeld module. Says nothing on its rank or its constant term.
SkewPolynomial<RationalFunction> readSkewPolynomial(const Setting& setting, std::string_view text,
                                                    const Progress& progress = Progress());

/// The proper extension of F_q over which the text of a module has its coefficients, if it names one as Sage does.
std::optional<FiniteBase> finiteBaseIn(const Setting& setting, std::string_view text);
/// The minimal polynomial over F_q of the generator of `setting.base`, taken as a root of Conway's polynomial.
/// \throws InvalidInput if that is not tabulated, or F_q has another modulus.
FqPolynomial conwayPlace(const Setting& setting);

/// A polynomial over Z in any one letter, or the list of its coefficients with the constant first.
NTL::ZZX readIntegerPolynomial(std::string_view text, const Progress& progress = Progress(), const Warn& warn = {});

/// A polynomial in any one of the letters T, u, t, theta, X and x.
FqPolynomial readPolynomial(const Setting& setting, std::string_view text, const Progress& progress = Progress());

} // namespace frobscope::notation
