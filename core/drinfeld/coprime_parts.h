#pragma once

#include "core/algebra/polynomials/factoring.h"

#include <array>

// The valuations of polynomials at all their primes, from greatest common divisors alone. A twist can make the degrees
// and the multiplicities huge, so the work grows slowly with both, and can be cancelled.
namespace frobscope::drinfeld {

/// As squarefreeParts(). \pre f != 0
std::vector<PolynomialFactor> partsByMultiplicity(const FiniteField& field, const FqPolynomial& f,
                                                  const Progress& progress);

/// A product of distinct primes, at each of which two functions have these valuations.
struct CoprimePart {
    FqPolynomial primes;
    std::array<ZZ, 2> valuations;
};

/// Multiplies a further part into pairwise coprime ones, splitting those that share primes with it.
void refine(std::vector<CoprimePart>& parts, CoprimePart more, const FiniteField& field, const Progress& progress);

} // namespace frobscope::drinfeld
