#pragma once

#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/drinfeld/places.h"

#include <set>

namespace frobscope::drinfeld {

/// Distinct places to try. For small q they come in standard order. For large q that order would stay in degree 1,
/// and even in F_p, where all traces may be special; so they are drawn at random, from degrees 1 to 4.
class WitnessPlaces {
public:
    /// The arguments must outlive it.
    WitnessPlaces(const FiniteField& field, const Progress& progress)
        : field_(field), progress_(progress), ordered_(field, progress), random_(progress.seed()) {}

    Place next() {
        // Above this q, degree 4 alone has twice mostWitnessPlaces places.
        constexpr long largestOrdered = 16;
        if (field_.size() <= largestOrdered)
            return Place::ofKnownPrime(ordered_.next());
        for (;;) {
            FqPolynomial f = randomMonic(field_, 1 + draws_++ % 4, random_);
            if (isIrreducible(field_, f, progress_) && taken_.insert(f).second)
                return Place::ofKnownPrime(std::move(f));
        }
    }

private:
    const FiniteField& field_;
    const Progress& progress_;
    PrimePolynomials ordered_;
    Random random_;
    long draws_ = 0;
    std::set<FqPolynomial> taken_;
};

} // namespace frobscope::drinfeld
