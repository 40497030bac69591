#pragma once

#include "core/algebra/kernels/limb_modulus.h"
#include "core/base/random.h"

#include <utility>

namespace frobscope::inline algebra {

/// F_p in Montgomery's form, for an odd prime p that fits `Word`, an unsigned type of 64 or 128 bits.
template <class Word>
class WordField {
public:
    using Element = Word;

    explicit WordField(const NTL::ZZ& p) : p_(wordOf(p)), inverse_(p_), one_(-p_ % p_) {
        for (int bits = 3; bits < width; bits *= 2)
            inverse_ *= 2 - p_ * inverse_;
        square_ = add(one_, one_);
        for (int bits = 1; bits < width; bits *= 2)
            square_ = multiply(square_, square_);
    }

    /// \pre 0 <= n < p
    [[nodiscard]] Element from(const NTL::ZZ& n) const { return multiply(wordOf(n), square_); }
    [[nodiscard]] Element one() const { return one_; }
    [[nodiscard]] Element random(Random& random) const {
        return (static_cast<Word>(random.word()) << (width - 64) ^ random.word()) % p_;
    }
    static bool isZero(Element a) { return a == 0; }
    static std::uint64_t hash(Element a) { return static_cast<std::uint64_t>(a) * 0x9e3779b97f4a7c15; }
    static bool isBinary() { return false; }

    [[nodiscard]] Element subtract(Element a, Element b) const { return a - b + (p_ & -static_cast<Word>(a < b)); }
    [[nodiscard]] Element add(Element a, Element b) const { return subtract(a, p_ - b); }
    [[nodiscard]] Element multiply(Element a, Element b) const {
        return subtract(highProduct(a, b), highProduct(a * b * inverse_, p_));
    }

    /// \pre a != 0
    [[nodiscard]] Element inverse(Element a) const {
        // Euclid's algorithm. The cofactors alternate in sign, and only their sizes are kept.
        Word other = p_;
        Word cofactor = 1;
        Word earlier = 0;
        bool negative = false;
        for (; a != 1; negative = !negative) {
            earlier = std::exchange(cofactor, earlier + other / a * cofactor);
            other = std::exchange(a, other % a);
        }
        return multiply(negative ? p_ - cofactor : cofactor, multiply(square_, square_));
    }

    /// Whether a is a square. \pre a != 0
    [[nodiscard]] bool splits(Element a) const {
        Element power = one_;
        for (Word exponent = p_ / 2; exponent != 0; exponent /= 2, a = multiply(a, a))
            power = exponent % 2 != 0 ? multiply(power, a) : power;
        return power == one_;
    }

private:
    using Wide = __uint128_t;
    static constexpr int width = 8 * sizeof(Word);

    static Word wordOf(const NTL::ZZ& n) {
        mp_limb_t limbs[2];
        writeLimbs(limbs, 2, n);
        return static_cast<Word>(static_cast<Wide>(limbs[1]) << 64 | limbs[0]);
    }

    static Word highProduct(Word a, Word b) {
        if constexpr (width == 64) {
            return static_cast<Word>(static_cast<Wide>(a) * b >> 64);
        } else {
            const auto low = [](Wide w) { return static_cast<Wide>(static_cast<std::uint64_t>(w)); };
            const Wide first = low(a) * (b >> 64) + (low(a) * low(b) >> 64);
            const Wide second = (a >> 64) * low(b) + low(first);
            return (a >> 64) * (b >> 64) + (first >> 64) + (second >> 64);
        }
    }

    Word p_;
    Word inverse_;    ///< Of p, modulo the radix 2^width.
    Word one_;        ///< The radix modulo p.
    Word square_ = 0; ///< Its square.
};

} // namespace frobscope::inline algebra
