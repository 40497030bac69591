#pragma once

#include "core/base/progress.h"
#include "core/curves/superelliptic_curve.h"
#include "core/zeta/padic/padic_frobenius.h"

#include <NTL/mat_ZZ.h>

namespace frobscope::zeta {

/// L modulo p^zetaPrecision() by Kedlaya's algorithm, on the basis x^i dx/y^j with 0 <= i <= deg f - 2 and
/// m < j < 2m, i running fastest. \pre The genus is positive, and kedlayaSeconds() is finite.
PadicFrobenius kedlaya(const curves::SuperellipticCurve& curve, Progress& progress);

/// The matrix alone, modulo p^digits. \pre m = 2 and the field is prime, and it has no denominator, as for p > deg f.
NTL::mat_ZZ kedlayaMatrix(const curves::SuperellipticCurve& curve, long digits, Progress& progress);
/// A rough time for kedlaya() on one core; infinite where it would not fit into memory.
double kedlayaSeconds(const curves::SuperellipticCurve& curve);

} // namespace frobscope::zeta
