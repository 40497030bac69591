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

/// By a balanced tree.
ZZ productOf(std::span<const long> factors, const Progress& progress);

/// The primes from `first` to `last`, both included, by a sieve. \pre last <= 2^40
std::vector<long> primesBetween(long first, long last);

} // namespace algebra
} // namespace frobscope
