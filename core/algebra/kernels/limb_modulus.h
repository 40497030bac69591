#pragma once

#include <NTL/ZZ.h>
#include <NTL/ZZ_limbs.h>
#include <algorithm>
#include <gmp.h>
#include <vector>

namespace frobscope {
inline namespace algebra {

/// Writes n into `count` limbs. \pre n is not negative and fits.
inline void writeLimbs(mp_limb_t* target, long count, const NTL::ZZ& n) {
    std::fill(std::copy_n(NTL::ZZ_limbs_get(n), n.size(), target), target + count, 0);
}

/// Arithmetic on arrays of limbs modulo one number. With one or two limbs it divides by a stored reciprocal (Möller
/// and Granlund 2011). Threads may share it.
class LimbModulus {
public:
    using Wide = __uint128_t;

    explicit LimbModulus(const NTL::ZZ& modulus);

    [[nodiscard]] long size() const { return size_; }
    [[nodiscard]] const mp_limb_t* limbs() const { return limbs_.data(); }

    /// Writes size() limbs. `target` may be `value`.
    void reduce(mp_limb_t* target, const mp_limb_t* value, long count) const {
        while (count > 1 && value[count - 1] == 0)
            --count;
        if (size_ > 2)
            return reduceLong(target, value, count);
        const auto shifted = [&](long i) {
            return value[i] << shift_ | (i > 0 ? value[i - 1] >> 1 >> (63 - shift_) : 0);
        };
        const mp_limb_t top = value[count - 1] >> 1 >> (63 - shift_);
        if (size_ == 1) {
            mp_limb_t remainder = top;
            for (long i = count - 1; i >= 0; --i)
                remainder = remainderOfTwo(remainder, shifted(i));
            *target = remainder >> shift_;
        } else {
            Wide remainder = static_cast<Wide>(top) << 64 | shifted(count - 1);
            for (long i = count - 2; i >= 0; --i)
                remainder = remainderOfThree(remainder, shifted(i));
            remainder >>= shift_;
            target[0] = static_cast<mp_limb_t>(remainder);
            target[1] = static_cast<mp_limb_t>(remainder >> 64);
        }
    }

    /// \pre size() == 1, and the value is below 2^64 times the modulus.
    [[nodiscard]] mp_limb_t remainder(Wide value) const {
        value <<= shift_;
        return remainderOfTwo(static_cast<mp_limb_t>(value >> 64), static_cast<mp_limb_t>(value)) >> shift_;
    }

    /// target = a b, all reduced. `target` may be a or b.
    void multiply(mp_limb_t* target, const mp_limb_t* a, const mp_limb_t* b) const {
        if (size_ == 1) {
            *target = remainder(static_cast<Wide>(*a) * *b);
        } else if (size_ == 2) {
            const Wide low = static_cast<Wide>(a[0]) * b[0];
            const Wide first = static_cast<Wide>(a[0]) * b[1] + (low >> 64);
            const Wide second = static_cast<Wide>(a[1]) * b[0] + static_cast<mp_limb_t>(first);
            const Wide high = static_cast<Wide>(a[1]) * b[1] + (first >> 64) + (second >> 64);
            const mp_limb_t product[] = {static_cast<mp_limb_t>(low), static_cast<mp_limb_t>(second),
                                         static_cast<mp_limb_t>(high), static_cast<mp_limb_t>(high >> 64)};
            reduce(target, product, 4);
        } else {
            multiplyLong(target, a, b);
        }
    }

    /// target += value, both reduced.
    void add(mp_limb_t* target, const mp_limb_t* value) const {
        if (size_ == 1) {
            const mp_limb_t room = limbs_[0] - *value;
            *target = *target >= room ? *target - room : *target + *value;
        } else if (size_ == 2) {
            const Wide room = joined(limbs()) - joined(value);
            const Wide sum = joined(target) + (joined(target) >= room ? -room : joined(value));
            target[0] = static_cast<mp_limb_t>(sum);
            target[1] = static_cast<mp_limb_t>(sum >> 64);
        } else if (mpn_add_n(target, target, value, size_) != 0 || mpn_cmp(target, limbs(), size_) >= 0) {
            mpn_sub_n(target, target, limbs(), size_);
        }
    }

private:
    static Wide joined(const mp_limb_t* limbs) { return static_cast<Wide>(limbs[1]) << 64 | limbs[0]; }

    /// By the shifted modulus. \pre `high` is below it.
    [[nodiscard]] mp_limb_t remainderOfTwo(mp_limb_t high, mp_limb_t low) const {
        const auto divisor = static_cast<mp_limb_t>(divisor_);
        const Wide estimate = static_cast<Wide>(reciprocal_) * high + (static_cast<Wide>(high + 1) << 64 | low);
        mp_limb_t rest = low - static_cast<mp_limb_t>(estimate >> 64) * divisor;
        rest += divisor & -static_cast<mp_limb_t>(rest > static_cast<mp_limb_t>(estimate));
        return rest >= divisor ? rest - divisor : rest;
    }

    [[nodiscard]] Wide remainderOfThree(Wide high, mp_limb_t low) const {
        const Wide estimate = static_cast<Wide>(reciprocal_) * static_cast<mp_limb_t>(high >> 64) + high;
        Wide rest = (high << 64 | low) - divisor_ * static_cast<mp_limb_t>(estimate >> 64) - divisor_;
        rest += divisor_ & -static_cast<Wide>(static_cast<mp_limb_t>(rest >> 64) >= static_cast<mp_limb_t>(estimate));
        return rest >= divisor_ ? rest - divisor_ : rest;
    }

    void reduceLong(mp_limb_t* target, const mp_limb_t* value, long count) const;
    void multiplyLong(mp_limb_t* target, const mp_limb_t* a, const mp_limb_t* b) const;

    long size_;
    std::vector<mp_limb_t> limbs_;
    long shift_;       ///< Brings the top bit of the modulus to the top of its limb.
    Wide divisor_ = 0; ///< The modulus, so shifted.
    mp_limb_t reciprocal_ = 0;
};

} // namespace algebra
} // namespace frobscope
