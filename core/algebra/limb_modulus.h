#pragma once

#include <NTL/ZZ.h>
#include <NTL/ZZ_limbs.h>
#include <algorithm>
#include <gmp.h>
#include <vector>

namespace frobscope {

/// Writes n into `count` limbs. \pre n is not negative and fits.
inline void writeLimbs(mp_limb_t* target, long count, const NTL::ZZ& n) {
    std::fill(std::copy_n(NTL::ZZ_limbs_get(n), n.size(), target), target + count, 0);
}

/// Remainders of arrays of limbs by one modulus, without allocation. Not to be shared between threads.
class LimbModulus {
public:
    /// For values of at most `widest` limbs. `modulus` must outlive this object.
    LimbModulus(const NTL::ZZ& modulus, long widest)
        : limbs_(NTL::ZZ_limbs_get(modulus)), size_(modulus.size()), quotient_(size_ > 1 ? widest + 1 : 0) {}

    [[nodiscard]] long size() const { return size_; }
    [[nodiscard]] const mp_limb_t* limbs() const { return limbs_; }

    /// Writes size() limbs. `target` may be `value`.
    void reduce(mp_limb_t* target, const mp_limb_t* value, long count) {
        if (size_ == 1) {
            mp_limb_t remainder = value[count - 1] < limbs_[0] ? value[--count] : 0;
            while (count > 0)
                remainder = (static_cast<__uint128_t>(remainder) << 64 | value[--count]) % limbs_[0];
            *target = remainder;
            return;
        }
        while (count > 0 && value[count - 1] == 0)
            --count;
        if (count >= size_)
            mpn_tdiv_qr(quotient_.data(), target, 0, value, count, limbs_, size_);
        else
            for (long i = 0; i < size_; ++i)
                target[i] = i < count ? value[i] : 0;
    }

    /// target += value, both reduced.
    void add(mp_limb_t* target, const mp_limb_t* value) const {
        if (size_ == 1) {
            const mp_limb_t room = limbs_[0] - *value;
            *target = *target >= room ? *target - room : *target + *value;
        } else if (mpn_add_n(target, target, value, size_) != 0 || mpn_cmp(target, limbs_, size_) >= 0) {
            mpn_sub_n(target, target, limbs_, size_);
        }
    }

private:
    const mp_limb_t* limbs_;
    long size_;
    std::vector<mp_limb_t> quotient_;
};

} // namespace frobscope
