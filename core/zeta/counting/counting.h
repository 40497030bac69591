#pragma once

#include "core/curves/curve_model.h"

namespace frobscope::zeta {

/// q^k may be at most 2 to this power.
constexpr int countingBits = 40;

/// N_k, the points of the smooth projective model over F_(q^k), by visiting one x in each orbit of Frobenius.
/// \pre The genus is positive, and q^k <= 2^countingBits.
ZZ countPoints(const curves::CurveModel& model, long k, Progress& progress);

/// A rough time for that on one core.
double countingSeconds(const curves::CurveModel& model, long k);

} // namespace frobscope::zeta
