#pragma once

#include "core/curves/hyperelliptic_curve.h"
#include "core/zeta/candidate_search.h"

#include <array>

// The trace of Frobenius in genus 1, by baby and giant steps on a curve and its twist.
namespace frobscope {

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

/// Leaves no survivor if the orders of points cannot decide, which happens only for q <= 49.
/// \pre The genus is 1, and ellipticSeconds() is finite.
CandidateSearch searchElliptic(const HyperellipticCurve& curve, Progress& progress);
double ellipticSeconds(const FiniteField& field);

/// The trace on y^2 = x^3 + a_2 x^2 + a_4 x + a_6 over F_p, with little overhead. \pre It is smooth; 49 < p < 2^63.
long ellipticTrace(long p, const std::array<ZZ, 3>& coefficients, Progress& progress);

} // namespace frobscope
