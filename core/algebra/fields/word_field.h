#pragma once

#include "core/algebra/fields/field_arithmetic.h"
#include "core/algebra/kernels/limb_modulus.h"
#include "core/base/random.h"

#include <utility>

namespace frobscope {
inline namespace algebra {

/// FieldArithmetic for an odd prime p that fits `Word`, an unsigned type of 64 or 128 bits. An element a is held as
/// aR modulo p, with the radix R = 2^width (Montgomery's form), so that a product needs no division.
template <class Word>
class WordField {
public:
    using Element = Word;

    explicit WordField(const NTL::ZZ& p) : p_(wordOf(p)), inverse_(p_), one_(-p_ % p_) {
        // Any odd p is its own inverse modulo 8, and each step of Newton's iteration doubles the bits.
        for (int bits = 3; bits < width; bits *= 2)
            inverse_ *= 2 - p_ * inverse_;
        // R^2 stands for the element R, which is 2 squared log2(width) times.
        square_ = add(one_, one_);
        for (int bits = 1; bits < width; bits *= 2)
            square_ = multiply(square_, square_);
    }

    [[nodiscard]] Element load(const FieldElement& c) const { return multiply(wordOf(c.code), square_); }
    static Element zero() { return 0; }
    [[nodiscard]] Element one() const { return one_; }
    [[nodiscard]] Element random(Random& random) const {
        return (static_cast<Word>(random.word()) << (width - 64) ^ random.word()) % p_;
    }
    static bool isZero(Element a) { return a == 0; }
    static std::uint64_t hash(Element a) { return static_cast<std::uint64_t>(a) * 0x9e3779b97f4a7c15; }
    static bool isBinary() { return false; }

    [[nodiscard]] Element subtract(Element a, Element b) const { return a - b + (p_ & -static_cast<Word>(a < b)); }
    [[nodiscard]] Element add(Element a, Element b) const { return subtract(a, p_ - b); }
    /// ab/R. With m = ab/p modulo R, the low words of ab and mp agree, so their high words differ by (ab - mp)/R.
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
        // That inverts aR; the element 1/a is R^2 times as much.
        return multiply(negative ? p_ - cofactor : cofactor, multiply(square_, square_));
    }

    /// Whether y^2 = a has a solution. R is a square, so the Jacobi symbol of the word tells.
    [[nodiscard]] bool splitsQuadratic(Element a) const {
        const auto high = [](Wide w) { return static_cast<mp_limb_t>(w >> 64); };
        const mp_limb_t limbs[] = {static_cast<mp_limb_t>(a), high(a), static_cast<mp_limb_t>(p_), high(p_)};
        mpz_t top;
        mpz_t bottom;
        return mpz_jacobi(mpz_roinit_n(top, limbs, 2), mpz_roinit_n(bottom, limbs + 2, 2)) >= 0;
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

} // namespace algebra
} // namespace frobscope
