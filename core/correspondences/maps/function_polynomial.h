#pragma once

#include "core/algebra/fields/definition_field.h"

namespace frobscope::correspondences {

/// A polynomial in X over the function field of a curve, with what HermiteForm asks of it, under NTL's names.
struct FunctionPolynomial {
    std::vector<AlgebraicFunction> coefficients; ///< Constant term first, with no leading zero.

    FunctionPolynomial& operator+=(const FunctionPolynomial& g);
    FunctionPolynomial& operator*=(const FunctionPolynomial& g);
    FunctionPolynomial& operator%=(const FunctionPolynomial& g);
    FunctionPolynomial operator-() const;
    FunctionPolynomial operator/(const FunctionPolynomial& g) const;

    friend long deg(const FunctionPolynomial& f) { return std::ssize(f.coefficients) - 1; }
    friend long IsZero(const FunctionPolynomial& f) { return f.coefficients.empty() ? 1 : 0; }
    friend void MakeMonic(FunctionPolynomial& f);
    friend void mul(FunctionPolynomial& product, const FunctionPolynomial& f, const FunctionPolynomial& g);
    /// Whether g divides f. Only then does the quotient mean anything.
    friend long divide(FunctionPolynomial& quotient, const FunctionPolynomial& f, const FunctionPolynomial& g);
    /// common = s f + t g is the monic gcd. \pre g != 0
    friend void XGCD(FunctionPolynomial& common, FunctionPolynomial& s, FunctionPolynomial& t, FunctionPolynomial f,
                     FunctionPolynomial g);
};

} // namespace frobscope::correspondences
