#pragma once

#include "core/curves/hyperelliptic_curve.h"

#include <array>

namespace frobscope::curves {

/// The Weierstrass coefficients a_1, a_2, a_3, a_4, a_6 of the Jacobian of y^2 + hy = f, over any ring; h has three
/// coefficients and f has five (Cremona, Fisher and Stoll 2010).
template <class Ring>
std::array<Ring, 5> weierstrassCoefficients(const std::array<Ring, 3>& h, const std::array<Ring, 5>& f) {
    const auto& [h0, h1, h2] = h;
    const auto& [e, d, c, b, a] = f;
    return {h1, c - h2 * h0, h2 * d + h0 * b, b * d - 4 * a * e - h2 * h2 * e - h2 * h0 * c - h0 * h0 * a,
            a * d * d + b * b * e - 4 * a * c * e - h2 * h2 * c * e + h2 * h1 * b * e - h2 * h0 * b * d -
                h1 * h1 * a * e + h1 * h0 * a * d - h0 * h0 * a * c};
}

/// y^2 + a_1 xy + a_3 y = x^3 + a_2 x^2 + a_4 x + a_6.
struct WeierstrassModel {
    /// Of the Jacobian. \pre The genus is 1.
    static WeierstrassModel of(const HyperellipticCurve& curve);

    /// An isomorphic model y^2 = x^3 + a_4 x + a_6. \pre p > 3
    [[nodiscard]] WeierstrassModel shortened() const;
    [[nodiscard]] FieldElement jInvariant() const;
    [[nodiscard]] BivariatePolynomial equation() const;

    FiniteField field;
    FieldElement a1;
    FieldElement a2;
    FieldElement a3;
    FieldElement a4;
    FieldElement a6;
};

} // namespace frobscope::curves
