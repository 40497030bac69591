#pragma once

#include "core/drinfeld/image/galois_image.h"

// Whether Galois is onto GL(2, F_q[T]/N), for a level N that is not prime.
namespace frobscope::drinfeld {

struct LevelFactor {
    TorsionPrime prime;
    long multiplicity = 1;
};

struct LevelImage {
    enum class Reason {
        Prime,        ///< The level is prime, or the verdict at `primes[culprit]` decides.
        Determinants, ///< The determinants modulo the primes are tied to one another.
        Witnesses,    ///< Proved by `witnesses`.
        NoWitness,
        OutsideTheCriterion, ///< A prime with r < 4, or a level that is neither a prime power nor square-free.
    };

    FqPolynomial level;
    std::vector<LevelFactor> primes;
    Verdict verdict = Verdict::Undecided;
    Reason reason = Reason::Prime;
    std::size_t culprit = 0;
    ZZ determinantIndex = ZZ(1); ///< At the product of the primes.
    /// For l^i, a place whose Frobenius has a power that is 1 modulo l but not scalar modulo l^2 (Pink and Rütsche
    /// 2009). For a square-free level, places that tell apart each two primes of equal degree.
    std::vector<Place> witnesses = {};
};

/// \throws InvalidInput for a constant; LimitExceeded above degree 200.
void checkLevel(const FiniteField& field, const FqPolynomial& level);
/// The prime factors. \throws as checkLevel().
std::vector<LevelFactor> levelFactors(const FiniteField& field, const FqPolynomial& level, const Progress& progress);

LevelImage levelImage(const DrinfeldModule& module, const FqPolynomial& level, long maxPlaces, Progress& progress);

} // namespace frobscope::drinfeld
