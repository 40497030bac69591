#pragma once

#include <NTL/ZZ.h>
#include <NTL/ZZ_limbs.h>
#include <algorithm>
#include <gmp.h>

namespace frobscope {
inline namespace algebra {

/// Owns an mpz_t, for the few things that GMP does and NTL does not pass on.
class GmpInteger {
public:
    GmpInteger() { mpz_init(value_); }
    explicit GmpInteger(const NTL::ZZ& n) : GmpInteger() {
        const long size = n.size();
        std::copy_n(NTL::ZZ_limbs_get(n), size, mpz_limbs_write(value_, std::max(size, 1L)));
        mpz_limbs_finish(value_, NTL::sign(n) * size);
    }
    GmpInteger(const GmpInteger&) = delete;
    GmpInteger& operator=(const GmpInteger&) = delete;
    ~GmpInteger() { mpz_clear(value_); }

    mpz_ptr get() { return value_; }
    [[nodiscard]] mpz_srcptr get() const { return value_; }
    [[nodiscard]] NTL::ZZ toZZ() const {
        NTL::ZZ n;
        NTL::ZZ_limbs_set(n, mpz_limbs_read(value_), static_cast<long>(mpz_size(value_)));
        return mpz_sgn(value_) < 0 ? -n : n;
    }

private:
    mpz_t value_;
};

} // namespace algebra
} // namespace frobscope
