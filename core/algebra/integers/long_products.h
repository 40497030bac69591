#pragma once

#include "core/algebra/integers/integers.h"
#include "core/base/progress.h"

#include <NTL/mat_ZZ.h>
#include <span>
#include <vector>

// Arithmetic on very long integers.
namespace frobscope {
inline namespace algebra {

/// The product of two matrices. Long entries are transformed once each, rather than once for each product.
NTL::mat_ZZ longProduct(const NTL::mat_ZZ& a, const NTL::mat_ZZ& b, const Progress& progress);

/// GMP takes about a tenth of a second for numbers of this many limbs, and cannot be cancelled. Longer steps go to
/// the process of PARI, which can.
constexpr long longestPiece = 1L << 18;

/// a b, from pieces of both of at most `limbs` limbs, with a poll before each. To cut a factor into pieces of three
/// times the length of the other costs nothing, as GMP does the same.
ZZ productInPieces(const ZZ& a, const ZZ& b, long limbs, const Progress& progress);

/// As NTL::DivRem(), but no result may be an argument. Past `limbs` limbs it polls, between steps about as long as the
/// shorter of b and the quotient.
void longDivRem(ZZ& quotient, ZZ& remainder, const ZZ& a, const ZZ& b, const Progress& progress,
                long limbs = longestPiece);

/// By a balanced tree.
ZZ productOf(std::span<const long> factors, const Progress& progress);

/// The primes from `first` to `last`, both included, by a sieve. \pre last <= 2^40
std::vector<long> primesBetween(long first, long last);

} // namespace algebra
} // namespace frobscope
