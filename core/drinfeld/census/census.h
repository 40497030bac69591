#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/base/shard.h"

#include <functional>
#include <map>

// The verdicts of many modules u + g tau + Delta tau^2 at many primes l.
namespace frobscope::drinfeld {

/// Polynomials over F_q: a list, or all of some degrees in standard order.
struct PolynomialSelection {
    struct Degrees {
        long least = 0; ///< -1 takes in the zero polynomial.
        long greatest = 0;
    };

    std::optional<Degrees> degrees;
    std::vector<FqPolynomial> listed;

    [[nodiscard]] ZZ size(const ZZ& q) const;
    /// Of a range: the position of its first member in standard order.
    [[nodiscard]] ZZ firstIndex(const ZZ& q) const;
    [[nodiscard]] FqPolynomial at(long position, const ZZ& q) const;
};

struct CensusRequest {
    static constexpr long mostPrimes = 200'000;
    static constexpr std::size_t mostExceptions = 1'000'000;
    /// A shard whose estimate is above this is refused.
    static constexpr double longestSeconds = 7 * 86400;

    FiniteField field;
    PolynomialSelection g;
    PolynomialSelection delta;
    PolynomialSelection l; ///< A list holds monic primes; of a range, only those count.
    Shard shard = {};
    bool orders = false;
    bool list = false;

    // Close estimates for this shard, which need no enumeration.
    [[nodiscard]] double pairs() const;
    [[nodiscard]] double seconds() const;
    /// \throws LimitExceeded, with the estimate.
    void requireInReach() const;
    /// In this shard. \pre It is in reach.
    [[nodiscard]] long modules() const;
};

struct CensusCounts {
    struct OfDegree {
        long notSurjective = 0;
        long determinant = 0;                ///< Those of them whose determinant is not onto.
        long borel = 0;                      ///< Those with a stable line.
        std::map<ZZ, long> imageOrders = {}; ///< 0 stands for an order that is not proved.
    };

    /// A pair that is not surjective.
    struct Exception {
        long module = 0; ///< Its number.
        FqPolynomial g;
        FqPolynomial delta;
        FqPolynomial l;
        ZZ determinantIndex;
        std::optional<ZZ> stableLines;
        std::optional<ZZ> order;
    };

    long modules = 0;
    long cmModules = 0;
    long primes = 0;
    long surjective = 0;
    long notSurjective = 0;
    long undecided = 0;
    std::map<long, OfDegree> byDegree = {};
    std::vector<Exception> exceptions = {}; ///< By module.
    std::map<long, long> placesNeeded = {};

    [[nodiscard]] long pairs() const { return surjective + notSurjective + undecided; }
    /// Adds the counts of other modules at the same primes.
    void add(const CensusCounts& other);
};

/// Goes on from `counts`, which cover the first counts.modules modules of the shard, and calls `step` as they grow.
CensusCounts census(const CensusRequest& request, CensusCounts counts, Progress& progress,
                    const std::function<void(const CensusCounts&)>& step = {});

} // namespace frobscope::drinfeld
