#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace frobscope {
inline namespace algebra {

/// A term of a polynomial in one variable over a small prime field.
struct WordTerm {
    std::uint32_t exponent = 0;
    std::uint32_t coefficient = 0;
};

/// The coefficients of f g modulo p, from the constant one on. Suits factors that are sparse or far apart in length.
/// Empty if p is too large for them. \pre Neither factor is zero, and their exponents descend.
std::optional<std::vector<std::uint32_t>> wordProduct(const std::vector<WordTerm>& f, const std::vector<WordTerm>& g,
                                                      long p);

} // namespace algebra
} // namespace frobscope
