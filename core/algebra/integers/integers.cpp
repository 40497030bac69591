#include "core/algebra/integers/integers.h"

#include "core/algebra/adapters/gmp_integer.h"

#include <cstring>

namespace frobscope {
inline namespace algebra {

std::string decimal(const ZZ& n) {
    if (NTL::NumBits(n) < 63)
        return std::to_string(NTL::conv<long>(n));
    const GmpInteger value(n);
    std::string digits(mpz_sizeinbase(value.get(), 10) + 2, '\0');
    mpz_get_str(digits.data(), 10, value.get());
    digits.resize(std::strlen(digits.c_str()));
    return digits;
}

ZZ fromDecimal(std::string_view digits) {
    GmpInteger value;
    mpz_set_str(value.get(), std::string(digits).c_str(), 10);
    return value.toZZ();
}

bool isPrime(const ZZ& n) {
    // With at most 24 repetitions GMP runs Baillie-PSW and nothing random.
    return n > 1 && mpz_probab_prime_p(GmpInteger(n).get(), 24) != 0;
}

std::optional<PrimePower> asPrimePower(const ZZ& n) {
    if (n < 2)
        return std::nullopt;
    GmpInteger base(n);
    GmpInteger root;
    long exponent = 1;
    for (long k = 2; mpz_perfect_power_p(base.get()) != 0; exponent *= k) {
        while (mpz_root(root.get(), base.get(), k) == 0)
            ++k;
        mpz_swap(base.get(), root.get());
    }
    const ZZ prime = base.toZZ();
    return isPrime(prime) ? std::optional(PrimePower{prime, exponent}) : std::nullopt;
}

long valuation(ZZ n, const ZZ& p) {
    long exponent = 0;
    for (ZZ quotient; NTL::divide(quotient, n, p) != 0; n = quotient)
        ++exponent;
    return exponent;
}

} // namespace algebra
} // namespace frobscope
