#pragma once

#include "core/curves/hyperelliptic_curve.h"
#include "core/zeta/padic/padic_frobenius.h"

namespace frobscope::zeta {

/// Kedlaya's algorithm in characteristic 2 (after Denef and Vercauteren), on the basis x^i dx/(2y + h).
/// \pre p = 2, the genus is positive, and binaryKedlayaSeconds() is finite.
PadicFrobenius binaryKedlaya(const curves::HyperellipticCurve& curve, Progress& progress);

/// A rough time on one core; infinite where it would not fit into memory.
double binaryKedlayaSeconds(const curves::HyperellipticCurve& curve);

} // namespace frobscope::zeta
