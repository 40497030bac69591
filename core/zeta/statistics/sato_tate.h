#pragma once

#include "core/groups/symplectic.h"
#include "core/weil/l_polynomial.h"
#include "core/zeta/statistics/rational_curve.h"

// Frobenius of a curve over Q at all primes up to a bound.
namespace frobscope::zeta {

struct SatoTateRequest {
    static constexpr long largestBound = 1L << 32;
    static constexpr long mostListed = 1'000'000;
    /// A job whose estimate is above this is refused.
    static constexpr double longestSeconds = 48 * 3600;

    long bound = 2;
    bool full = false;          ///< All of L, not only the trace.
    std::optional<ZZ> ell = {}; ///< A prime. Needs `full`.
    long bins = 40;
    long listed = 100;
};

struct PrimeFrobenius {
    long p = 2;
    long trace = 0;
    std::optional<weil::LPolynomial> l = {};
};

struct SatoTate {
    SatoTateRequest request;
    long genus = 1;
    long reached = 1; ///< Every prime up to here is done.
    long goodCount = 0;
    std::vector<long> badPrimes = {};
    std::vector<PrimeFrobenius> listed = {};
    ZZ traceSum = {};
    ZZ squareSum = {};
    long zeroCount = 0;
    std::array<long double, 8> powerSums = {}; ///< Of the traces divided by sqrt(p).
    std::vector<long> histogram = {};
    std::vector<ZZ> coefficientSums = {};
    std::vector<long> angleHistogram = {};
    std::map<groups::FactorType, long> factorTypes = {};

    /// The means of the powers; none without a good prime.
    [[nodiscard]] std::vector<double> moments() const;
};

/// Calls `partial`, unless it is empty, whenever a partial result is due. \throws LimitExceeded if out of reach.
SatoTate satoTate(const RationalCurve& curve, const SatoTateRequest& request, Progress& progress,
                  const std::function<void(const SatoTate&)>& partial = {});

/// A rough time for that on one core.
double satoTateSeconds(const RationalCurve& curve, const SatoTateRequest& request, const Progress& progress);

/// How satoTate() goes about it.
enum class SatoTateMethod { Group, Forest, PrimeByPrime };
SatoTateMethod methodFor(const RationalCurve& curve, const SatoTateRequest& request);

} // namespace frobscope::zeta
