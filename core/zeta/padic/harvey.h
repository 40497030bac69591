#pragma once

#include "core/curves/superelliptic_curve.h"
#include "core/zeta/padic/padic_frobenius.h"

namespace frobscope::zeta {

/// Harvey's method needs p above this: dm(N + 1).
long harveyThreshold(const curves::SuperellipticCurve& curve);

/// What kedlaya() gives, on the same basis, in a time that grows like the square root of p (Harvey 2007; Arul, Best,
/// Costa, Magner and Triantafillou 2019). \pre The genus is positive, and harveyThreshold() < p < 2^50.
PadicFrobenius harvey(const curves::SuperellipticCurve& curve, Progress& progress);

/// A rough time for harvey() on one core.
double harveySeconds(const curves::SuperellipticCurve& curve);

} // namespace frobscope::zeta
