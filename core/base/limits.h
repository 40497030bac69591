#pragma once

#include <cstddef>

/// Limits on input that hold for every task. The manual's page on notation states them.
namespace frobscope::limits {

constexpr std::size_t formulaLength = 1'000'000; ///< Characters in one formula.
constexpr int nesting = 200;                     ///< Brackets and exponents inside one another.
constexpr long characteristicBits = 2048;
constexpr long fieldBits = 8192;
constexpr long fieldDegree = 1024; ///< n in q = p^n.
constexpr long curveDegree = 2000; ///< In each of x, y and z.
constexpr long polynomialDegree = 100'000;
constexpr long rank = 256;                 ///< Of a Drinfeld module.
constexpr long integerBits = 100'000;      ///< Of an integer or an exponent in a formula.
constexpr long expansionWords = 1'000'000; ///< Machine words written while the brackets of a formula are expanded.
constexpr int threads = 256;

} // namespace frobscope::limits
