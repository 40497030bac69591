#include "core/algebra/adapters/flint_adapter.h"

#include "core/algebra/adapters/gmp_integer.h"
#include "core/algebra/adapters/multivariate.h"
#include "core/base/errors.h"

#include <algorithm>
#include <array>
#include <map>
#include <mutex>

// After every C++ header: FLINT 2 defines `ulong` and `slong` as macros.
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>

namespace frobscope {
inline namespace algebra {
namespace {

__attribute__((noreturn)) void throwInsteadOfAborting() {
    throw InternalError("FLINT reported an error; its message went to the terminal.");
}

/// Calls a FLINT `clear` function at the end of a block.
template <class Clear>
class AtExit {
public:
    explicit AtExit(Clear clear) : clear_(clear) {}
    AtExit(const AtExit&) = delete;
    AtExit& operator=(const AtExit&) = delete;
    ~AtExit() { clear_(); }

private:
    Clear clear_;
};

} // namespace

void prepareFlint() {
    static std::once_flag once;
    std::call_once(once, [] { flint_set_abort(throwInsteadOfAborting); });
    struct Cleanup {
        ~Cleanup() { flint_cleanup(); }
    };
    static thread_local const Cleanup cleanup;
}

std::optional<NTL::ZZX> conwayPolynomial(const ZZ& p, long degree) {
    constexpr long lastTabulatedPrime = 109987;
    if (p > lastTabulatedPrime)
        return std::nullopt;
    prepareFlint();
    fmpz_t prime;
    fmpz_init_set_si(prime, NTL::conv<long>(p));
    fq_nmod_ctx_t field;
    if (_fq_nmod_ctx_init_conway(field, prime, degree, "a") == 0)
        return std::nullopt;
    const AtExit clear([&] { fq_nmod_ctx_clear(field); });
    NTL::ZZX modulus;
    for (long i = degree; i >= 0; --i)
        NTL::SetCoeff(modulus, i, static_cast<long>(nmod_poly_get_coeff_ui(field->modulus, i)));
    return modulus;
}

std::vector<PrimePower> factorInteger(const ZZ& n) {
    prepareFlint();
    fmpz_t value;
    fmpz_factor_t factors;
    fmpz_init(value);
    fmpz_factor_init(factors);
    const AtExit clear([&] {
        fmpz_factor_clear(factors);
        fmpz_clear(value);
    });
    GmpInteger scratch(n);
    fmpz_set_mpz(value, scratch.get());
    // Elliptic curves up to half the size find everything. fmpz_factor() would go on to a quadratic sieve that
    // writes a file into the working directory.
    long bits = NTL::NumBits(n) / 2 + 2;
    while (fmpz_factor_smooth(factors, value, bits, 1) == 0) {
        fmpz_factor_clear(factors);
        fmpz_factor_init(factors);
        bits += 8;
    }
    std::map<ZZ, long> exponents;
    for (long i = 0; i < factors->num; ++i) {
        fmpz_get_mpz(scratch.get(), factors->p + i);
        exponents[scratch.toZZ()] += static_cast<long>(factors->exp[i]);
    }
    std::vector<PrimePower> primes;
    for (const auto& [prime, exponent] : exponents) {
        ensure(isPrime(prime), "FLINT's factors of an integer are prime");
        primes.push_back({prime, exponent});
    }
    return primes;
}

std::optional<std::vector<BivariateFactor>> factorBivariate(const FiniteField& field, const BivariatePolynomial& f) {
    if (!field.hasWordCharacteristic())
        return std::nullopt;
    std::vector<Multivariate::Term> terms;
    for (long j = 0; j <= f.degree(); ++j)
        for (long i = 0; i <= f[j].degree(); ++i)
            if (!f[j][i].isZero())
                terms.push_back({{j, i, 0, 0}, f[j][i]});
    const auto found = Multivariate(field).with(terms).factors();
    if (!found)
        return std::nullopt;
    std::vector<BivariateFactor> factors;
    for (const Multivariate::Factor& factor : *found) {
        std::vector<FqPolynomial> rows;
        for (long j = 0; j <= factor.prime.degree(0); ++j)
            rows.push_back(factor.prime.coefficient(0, j).inVariable(1));
        factors.push_back({BivariatePolynomial(std::move(rows)), factor.multiplicity});
    }
    std::ranges::sort(factors, [](const auto& a, const auto& b) { return a.prime < b.prime; });
    return factors;
}

} // namespace algebra
} // namespace frobscope
