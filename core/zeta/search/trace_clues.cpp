#include "core/zeta/search/trace_clues.h"

#include "core/algebra/arithmetic.h"
#include "core/base/costs.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/curves/curve_model.h"
#include "core/curves/elliptic/isogenies.h"

#include <cmath>
#include <mutex>
#include <set>
#include <utility>

namespace frobscope::zeta {

using namespace curves;

namespace {

/// Past it, one product of series would keep Cancel waiting.
constexpr long largestDegree = 400;

std::vector<long> usableDegrees(const FiniteField& field) {
    std::vector<long> degrees;
    NTL::PrimeSeq primes;
    primes.reset(3);
    for (long l = primes.next(); l < largestDegree && l + 4 < field.characteristic(); l = primes.next())
        degrees.push_back(l);
    return degrees;
}

double tracesOver(const FiniteField& field) {
    return 4 * std::exp(NTL::log(field.size()) / 2);
}

/// For one prime, which gives a congruence half of the time: powers of x modulo its equation, and the series for that.
double degreeSeconds(const FiniteField& field, long degree) {
    const auto l = static_cast<double>(degree);
    const auto bits = static_cast<double>(NTL::NumBits(field.size()));
    const auto words = 1 + static_cast<double>(NTL::NumBits(field.characteristic())) / 64;
    return costs::isogenyPowerWord * bits * l * words * (2 * static_cast<double>(field.degree()) - 1) +
           costs::isogenySeriesWord * words * l * l * l * (l + 200);
}

/// Half of the time a prime divides the traces that are left by itself.
bool pays(const FiniteField& field, long l, double left, const std::function<double(double)>& searchSeconds) {
    return !std::isfinite(searchSeconds(left)) ||
           2 * degreeSeconds(field, l) < searchSeconds(left) - searchSeconds(left / static_cast<double>(l));
}

} // namespace

TraceCongruence traceCongruence(const WeierstrassModel& curve, const std::function<double(double)>& searchSeconds,
                                Progress& progress) {
    const FiniteField& field = curve.field;
    const double traces = tracesOver(field);
    const std::vector<long> degrees = usableDegrees(field);
    if (degrees.empty() || !pays(field, 3, traces, searchSeconds))
        return {};
    progress.stage("The trace modulo small primes");
    // q is odd, so the trace q + 1 - N is even exactly if there is a point of order 2.
    TraceCongruence known{ZZ(hasTwoTorsion(curve, progress) ? 0 : 1), ZZ(2)};
    std::mutex mutex;
    parallelFor(progress, std::ssize(degrees), [&](long index) {
        const long l = degrees[index];
        if (const std::scoped_lock lock(mutex);
            !pays(field, l, traces / NTL::conv<double>(known.modulus), searchSeconds))
            return;
        const auto isogeny = IsogenyFinder(field, l, progress).find(curve, [](long) { return true; });
        if (!isogeny)
            return;
        const std::scoped_lock lock(mutex);
        // The two eigenvalues of Frobenius modulo l have the product q.
        const long other = field.size() % l * NTL::InvMod(isogeny->eigenvalue, l);
        NTL::CRT(known.residue, known.modulus, (isogeny->eigenvalue + other) % l, l);
        progress.advance(std::min(1.0, NTL::log(known.modulus) / std::max(1.0, std::log(traces) - 20)));
    });
    return known;
}

double congruenceAndSearchSeconds(const FiniteField& field, const std::function<double(double)>& searchSeconds) {
    double left = tracesOver(field);
    double seconds = 0;
    for (const long l : usableDegrees(field))
        if (pays(field, l, left, searchSeconds)) {
            seconds += degreeSeconds(field, l);
            left /= std::sqrt(l);
        }
    return seconds + searchSeconds(left);
}

std::vector<ZZ> tracesOfTwists(const WeierstrassModel& curve) {
    if (curve.a4.code != 0 && curve.a6.code != 0)
        return {};
    const long d = curve.a4.code == 0 ? 3 : 4;
    const ZZ& p = curve.field.characteristic();
    const long n = curve.field.degree();
    if (p % d != 1) {
        // p is inert in the field of complex multiplication, so the curve is supersingular.
        const ZZ root = NTL::power(p, n / 2);
        return n % 2 == 1 ? std::vector{ZZ(0)} : std::vector{-2 * root, -root, ZZ(0), root, 2 * root};
    }
    // Cornacchia's algorithm gives p = u^2 + d v^2, and Frobenius is a unit times the n-th power of u + v sqrt(-d).
    ZZ u = NTL::SqrRootMod(p - d, p);
    for (ZZ larger = p; u * u > p;)
        u = std::exchange(larger, u) % u;
    if (d == 4 && u % 2 == 0)
        u = NTL::SqrRoot(p - u * u);
    const ZZ v = NTL::SqrRoot((p - u * u) / d);
    ensure(u * u + d * v * v == p, "a split prime is a norm");
    ZZ real = u;
    ZZ imaginary = v;
    for (long i = 1; i < n; ++i)
        imaginary = std::exchange(real, real * u - d * imaginary * v) * v + imaginary * u;
    std::set<ZZ> traces;
    for (const ZZ& trace : d == 4 ? std::vector{2 * real, 4 * imaginary}
                                  : std::vector{2 * real, real + 3 * imaginary, real - 3 * imaginary})
        traces.insert({trace, -trace});
    return {traces.begin(), traces.end()};
}

} // namespace frobscope::zeta
