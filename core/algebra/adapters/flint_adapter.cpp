#include "core/algebra/adapters/flint_adapter.h"

#include "core/algebra/adapters/multivariate.h"
#include "core/algebra/adapters/pari_adapter.h"
#include "core/base/errors.h"
#include "core/base/system_limits.h"

#include <algorithm>
#include <cstdlib>
#include <gmp.h>
#include <mutex>

// After every C++ header: FLINT 2 defines `ulong` and `slong` as macros.
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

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
    std::call_once(once, [] {
        flint_set_abort(throwInsteadOfAborting);
        __flint_set_memory_functions([](std::size_t bytes) { return reallocateOrThrow(nullptr, bytes); },
                                     [](std::size_t count, std::size_t size) {
                                         void* const block = std::calloc(count, size);
                                         return block != nullptr ? block : throw std::bad_alloc();
                                     },
                                     reallocateOrThrow, std::free);
    });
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

// FLINT gets words only. Each of its routines for longer numbers may reach a quadratic sieve that writes a file.
std::vector<PrimePower> factorInteger(const ZZ& n, const Progress& progress) {
    constexpr long largestTrialPrime = 1 << 15;
    std::vector<PrimePower> primes;
    ZZ rest = n;
    NTL::PrimeSeq trials;
    while (NTL::NumBits(rest) > FLINT_BITS) {
        const long p = trials.next();
        if (p > largestTrialPrime) {
            std::ranges::move(factorByPari(rest, progress), std::back_inserter(primes));
            return primes;
        }
        if (rest % p == 0) {
            primes.push_back({ZZ(p), valuation(rest, ZZ(p))});
            rest /= NTL::power_ZZ(p, primes.back().exponent);
        }
    }
    prepareFlint();
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, NTL::conv<unsigned long>(rest), 1);
    for (int i = 0; i < factors.num; ++i)
        primes.push_back({NTL::conv<ZZ>(factors.p[i]), factors.exp[i]});
    std::ranges::sort(primes, {}, &PrimePower::prime);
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
