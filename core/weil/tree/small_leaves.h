#pragma once

#include "core/algebra/integers/integers.h"

#include <NTL/ZZX.h>
#include <optional>
#include <span>

namespace frobscope::weil {

// Nearly all that floating point leaves in doubt has a repeated integer root, or roots at the ends of the interval.
// These shortcuts spare it Sturm's theorem. `points` are near the ends and the critical points, in ascending order.

std::optional<long> repeatedIntegerRoot(const NTL::ZZX& f, std::span<const double> points);
/// True only if the monic polynomial with the coefficients `c`, from the top, has all its roots within 2 sqrt(q) of
/// -shift. False says nothing.
bool isSmallLeaf(std::span<const ZZ> c, const ZZ& shift, const ZZ& q, std::span<const double> points);

} // namespace frobscope::weil
