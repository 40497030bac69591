#pragma once

#include "core/curves/elliptic/weierstrass_model.h"
#include "core/zeta/search/candidate_search.h"

#include <array>

// The trace of Frobenius in genus 1, by baby and giant steps on a curve and its twist. Over a large field, congruences
// or complex multiplication narrow the search first.
namespace frobscope::zeta {

/// Leaves no survivor if the orders of points cannot decide, which happens only for q <= 49.
/// \pre The genus is 1, and ellipticSeconds() is finite.
CandidateSearch searchElliptic(const curves::HyperellipticCurve& curve, Progress& progress);
double ellipticSeconds(const FiniteField& field);

/// The trace on y^2 = x^3 + a_2 x^2 + a_4 x + a_6 over F_p, with little overhead. \pre It is smooth; 49 < p < 2^63.
long ellipticTrace(long p, const std::array<ZZ, 3>& coefficients, Progress& progress);

} // namespace frobscope::zeta
