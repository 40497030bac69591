#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

namespace frobscope::curves {

/// Any equation(x, y) = 0 that is separable in y, with a basis w_0 = 1, w_1, ... of the functions that are integral
/// over F_q[x] (Hess 2002). The basis is reduced: the x^(-e_i) w_i are a basis over the local ring at infinity.
struct GeneralCurve {
    /// The degree in y up to which a basis is computed.
    static constexpr long largestDegree = 40;

    FiniteField field;
    BivariatePolynomial equation;
    std::vector<long> weights = {};                                    ///< The e_i.
    std::vector<std::vector<std::vector<FqPolynomial>>> products = {}; ///< [i][j] holds the coordinates of w_i w_j.
    std::vector<FqPolynomial> scaledY = {}; ///< The coordinates of y times the leading coefficient of the equation.
    /// A multiple of each prime of F_q[x] over which the affine equation is singular or loses a root to infinity.
    FqPolynomial specialFibres = {};

    [[nodiscard]] long genus() const;
};

/// Computes the basis by Round 2. Empty if the equation is reducible or a power over the algebraic closure.
/// \pre It has degree at least 2 in y, is no polynomial in y^p, and has no factor in x alone.
/// \throws LimitExceeded above GeneralCurve::largestDegree.
std::optional<GeneralCurve> generalModel(const FiniteField& field, const BivariatePolynomial& equation,
                                         const Progress& progress);

} // namespace frobscope::curves
