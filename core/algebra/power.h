#pragma once

#include <NTL/ZZ.h>

namespace frobscope {
inline namespace algebra {

/// Square and multiply, from the top bit of `exponent` down, in any monoid. `start` stands for the first power.
/// square(y) takes the k-th power y to the 2k-th, and advance(y) to the (k + 1)-th. Either may poll a Progress.
/// \pre exponent > 0
template <class Element, class Square, class Advance>
Element binaryPower(Element start, const NTL::ZZ& exponent, const Square& square, const Advance& advance) {
    for (long bit = NTL::NumBits(exponent) - 2; bit >= 0; --bit) {
        start = square(start);
        if (NTL::bit(exponent, bit) != 0)
            start = advance(start);
    }
    return start;
}

/// x^exponent under the product `multiply`. \pre exponent > 0
template <class Element, class Multiply>
Element binaryPower(const Element& x, const NTL::ZZ& exponent, const Multiply& multiply) {
    return binaryPower(
        x, exponent, [&](const Element& y) { return multiply(y, y); },
        [&](const Element& y) { return multiply(y, x); });
}

} // namespace algebra
} // namespace frobscope
