#pragma once

#include <NTL/ZZ.h>
#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

namespace frobscope {
inline namespace algebra {

using NTL::ZZ;

std::string decimal(const ZZ& n);
/// \pre `digits` is an optional minus sign and at least one decimal digit.
ZZ fromDecimal(std::string_view digits);

/// The Baillie-PSW test: exact below 2^64, and with no known exception above.
bool isPrime(const ZZ& n);

struct PrimePower {
    ZZ prime;
    long exponent = 1;
};
std::optional<PrimePower> asPrimePower(const ZZ& n);

/// The exponent of p in n. \pre n != 0, p > 1
long valuation(ZZ n, const ZZ& p);

} // namespace algebra
} // namespace frobscope
