#pragma once

#include "core/base/progress.h"
#include "core/curves/elliptic/weierstrass_model.h"

#include <functional>

// What narrows the trace of Frobenius on an elliptic curve before any point is drawn.
namespace frobscope::zeta {

struct TraceCongruence {
    ZZ residue;
    ZZ modulus = ZZ(1);
};

/// The trace modulo 2 and modulo primes l at which the curve has a rational isogeny, as in Schoof's algorithm with
/// Elkies's improvement. Goes on while the next prime costs less than it saves of `searchSeconds`, which is told the
/// number of traces that are left. \pre The model is short.
TraceCongruence traceCongruence(const curves::WeierstrassModel& curve,
                                const std::function<double(double)>& searchSeconds, Progress& progress);
/// The expected time of that and of the search together.
double congruenceAndSearchSeconds(const FiniteField& field, const std::function<double(double)>& searchSeconds);

/// For j = 0 and j = 1728, Frobenius is known up to a unit: the traces of all twists. Otherwise empty.
/// \pre The model is short.
std::vector<ZZ> tracesOfTwists(const curves::WeierstrassModel& curve);

} // namespace frobscope::zeta
