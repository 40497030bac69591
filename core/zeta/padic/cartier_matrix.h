#pragma once

#include "core/curves/curve_model.h"

// The Cartier-Manin matrix W. L is det(1 - t W W^sigma ...) modulo p, and the a-number is g - rank W.
namespace frobscope::zeta {

using CartierMatrix = std::vector<std::vector<FieldElement>>;

/// By the cheapest way that the model allows. \pre cartierSeconds() is finite.
CartierMatrix cartierMatrix(const curves::CurveModel& model, Progress& progress);
double cartierSeconds(const curves::CurveModel& model);

long rank(const FiniteField& field, const CartierMatrix& matrix);

/// 1, a_1, ..., a_g modulo p. \pre The field is prime and below 2^60.
std::vector<ZZ> residuesOfL(const FiniteField& field, const CartierMatrix& matrix);

/// On y^m = f the operator takes the differentials x^i dx/y^j to those over y^l, through the coefficients of
/// x^i f^exponent.
struct CartierBlock {
    long j = 1;
    long l = 1;
    long exponent = 0;
};

/// How many x^i dx/y^j are holomorphic on y^m = f, for f squarefree of that degree.
inline long holomorphicCount(long m, long degree, long j) {
    return (j * degree + m - 1) / m - 1;
}

/// For i below holomorphicCount(), the polynomial A_i of degree at most deg f - 2 for which A_i f^(p-1) differs from
/// x^i f^exponent by a derivative. Without any, the block stays 0.
using RaisedMonomials = std::function<std::vector<FqPolynomial>(const CartierBlock&)>;

/// \pre The field is prime and below 2^60.
CartierMatrix cartierMatrix(const curves::SuperellipticCurve& curve, const RaisedMonomials& raised);

} // namespace frobscope::zeta
