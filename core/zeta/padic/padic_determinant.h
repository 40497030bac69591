#pragma once

#include "core/algebra/padic/padic_matrix.h"
#include "core/curves/superelliptic_curve.h"
#include "core/zeta/padic/padic_frobenius.h"

#include <optional>

// The last step of every p-adic method: from the matrix M of the p-th power Frobenius to L modulo p^N.
namespace frobscope::zeta {

/// The coefficients of det(1 - t M) for a square matrix, as a row, with no loss of precision.
PadicMatrix reverseCharacteristicPolynomial(PadicMatrix matrix, const Progress& progress);

/// M M^sigma ... M^(sigma^(n-1)).
PadicMatrix frobeniusNorm(const PadicMatrix& matrix, const Progress& progress);

/// L from det(1 - t M M^sigma ...) = L(t) U(t), where U is `spurious` and `scaled` is p^scale M with the images as
/// columns, right in all the digits of its ring.
///
/// If M has denominators, it is first written on a lattice that it keeps, which costs as many digits as the exponent
/// of that lattice over the given one. Empty if that leaves fewer than N: the caller then computes more digits.
std::optional<PadicFrobenius> zetaResidues(const PadicMatrix& scaled, long scale, long genus, const NTL::ZZX& spurious,
                                           const Progress& progress);

/// U(t) for the basis x^i dx/y^j of y^m = f: it comes from the points at infinity.
NTL::ZZX factorAtInfinity(const curves::SuperellipticCurve& curve);

} // namespace frobscope::zeta
