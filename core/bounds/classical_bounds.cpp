#include "core/bounds/classical_bounds.h"

namespace frobscope::bounds {
namespace {

/// whole + root sqrt(q).
struct Surd {
    ZZ whole;
    ZZ root;
};

/// Whether Oesterlé's least genus G(N) exceeds g. That is so if his angle lies below the angle t at which G would equal
/// g; and cos t lies in Q(sqrt(q)), so that signs of sines and cosines of multiples of t decide it exactly.
///
/// With l = N - 1, s = sqrt(q), k >= 2 least with s^(k+1) >= l, and u = (s^(k+1) - l)/(ls - s^k), his angle is the root
/// in [pi/(k+1), pi/k) of cos((k+1)t/2) + u cos((k-1)t/2). There G = ((l - 1) s cos t + q - l)/(q + 1 - 2s cos t).
bool oesterleExcludes(long q, long g, long points) {
    const auto sign = [&](const Surd& a) {
        return NTL::sign(a.whole * NTL::abs(a.whole) + a.root * NTL::abs(a.root) * q);
    };
    const auto times = [&](const Surd& a, const Surd& b) {
        return Surd{a.whole * b.whole + a.root * b.root * q, a.whole * b.root + a.root * b.whole};
    };
    const auto minus = [](const Surd& a, const Surd& b) { return Surd{a.whole - b.whole, a.root - b.root}; };
    const ZZ l(points - 1);
    // cos t = numerator sqrt(q) / denominator
    const ZZ numerator = ZZ(g) * (q + 1) + l - q;
    const ZZ denominator = (l - 1 + 2 * g) * q;
    if (NTL::sqr(numerator) * q >= NTL::sqr(denominator))
        return false;
    long k = 2;
    Surd power{ZZ(q), ZZ(0)}; // s^k
    const Surd s{ZZ(0), ZZ(1)};
    for (; NTL::power(ZZ(q), k + 1) < l * l; ++k)
        power = times(power, s);
    // Steps z(j + 1) = 2 cos t z(j) - z(j - 1), on the values denominator^j z(j).
    const auto step = [&](std::pair<Surd, Surd>& z) {
        z = {z.second, minus(times(z.second, {ZZ(0), 2 * numerator}), times(z.first, {NTL::sqr(denominator), ZZ(0)}))};
    };
    std::pair<Surd, Surd> sines{{}, {ZZ(1), ZZ(0)}};
    for (long j = 2; j <= k; ++j)
        if (step(sines); sign(sines.second) <= 0)
            return true; // t >= pi/k
    // cos((k - 1)t/2) and cos((k + 1)t/2), divided by cos(t/2) if k is even.
    std::pair<Surd, Surd> cosines{{ZZ(1), ZZ(0)},
                                  k % 2 == 1 ? Surd{ZZ(0), numerator} : Surd{-denominator, 2 * numerator}};
    for (long j = 0; j < (k - 1) / 2; ++j)
        step(cosines);
    const Surd above = minus({l, ZZ(0)}, times(power, s)); // -u times `below`
    const Surd below = minus({ZZ(0), l}, power);
    return sign(minus(times(cosines.second, below), times(times(cosines.first, above), {denominator, ZZ(0)}))) < 0;
}

} // namespace

long twiceRoot(long q) {
    return NTL::SqrRoot(4 * q);
}

ClassicalBounds::ClassicalBounds(long q, long g)
    : weil(q + 1 + NTL::SqrRoot(4 * g * g * q)), serre(q + 1 + g * twiceRoot(q)),
      ihara(q + 1 + NTL::conv<long>((NTL::SqrRoot(ZZ(8 * q + 1) * (g * g) + ZZ(4 * g * q) * (q - 1)) - g) / 2)),
      oesterle(q + 1) {
    // G(N) rises with N, so bisection finds the last N that is not excluded.
    for (long excluded = weil + 1; excluded - oesterle > 1;) {
        const long middle = oesterle + (excluded - oesterle) / 2;
        (oesterleExcludes(q, g, middle) ? excluded : oesterle) = middle;
    }
}

} // namespace frobscope::bounds
