#include "core/algebra/kernels/limb_modulus.h"

namespace frobscope {
inline namespace algebra {
namespace {

mp_limb_t* room(std::vector<mp_limb_t>& scratch, long count) {
    if (std::ssize(scratch) < count)
        scratch.resize(count);
    return scratch.data();
}

} // namespace

LimbModulus::LimbModulus(const NTL::ZZ& modulus)
    : size_(modulus.size()), limbs_(size_), shift_(64 * size_ - NTL::NumBits(modulus)) {
    writeLimbs(limbs_.data(), size_, modulus);
    if (size_ > 2)
        return;
    divisor_ = (size_ == 1 ? limbs_[0] : joined(limbs())) << shift_;
    reciprocal_ = NTL::conv<unsigned long>((NTL::power2_ZZ(64 * (size_ + 1)) - 1) / (modulus << shift_));
}

void LimbModulus::reduceLong(mp_limb_t* target, const mp_limb_t* value, long count) const {
    thread_local std::vector<mp_limb_t> quotient;
    if (count >= size_)
        mpn_tdiv_qr(room(quotient, count), target, 0, value, count, limbs(), size_);
    else
        for (long i = 0; i < size_; ++i)
            target[i] = i < count ? value[i] : 0;
}

void LimbModulus::multiplyLong(mp_limb_t* target, const mp_limb_t* a, const mp_limb_t* b) const {
    thread_local std::vector<mp_limb_t> product;
    mpn_mul_n(room(product, 2 * size_), a, b, size_);
    reduce(target, product.data(), 2 * size_);
}

} // namespace algebra
} // namespace frobscope
