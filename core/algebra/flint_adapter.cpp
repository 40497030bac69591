#include "core/algebra/flint_adapter.h"

#include "core/algebra/gmp_integer.h"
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
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>

namespace frobscope {
namespace {

__attribute__((noreturn)) void throwInsteadOfAborting() {
    throw InternalError("FLINT reported an error; its message went to the terminal.");
}

/// Makes FLINT's errors exceptions, and frees the caches that FLINT keeps for this thread when the thread ends.
void prepareFlint() {
    static std::once_flag once;
    std::call_once(once, [] { flint_set_abort(throwInsteadOfAborting); });
    struct Cleanup {
        ~Cleanup() { flint_cleanup(); }
    };
    static thread_local const Cleanup cleanup;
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

/// F_q[x, y] in FLINT's types.
class BivariateRing {
public:
    explicit BivariateRing(const FiniteField& field) : p_(NTL::conv<long>(field.characteristic())) {
        nmod_poly_t modulus;
        nmod_poly_init(modulus, p_);
        for (long i = 0; i <= field.degree(); ++i)
            nmod_poly_set_coeff_ui(modulus, i, NTL::conv<long>(field.modulus()[i]));
        fq_nmod_ctx_init_modulus(field_, modulus, "a");
        nmod_poly_clear(modulus);
        fq_nmod_mpoly_ctx_init(ring_, 2, ORD_LEX, field_);
        fq_nmod_init(scratch_, field_);
    }
    BivariateRing(const BivariateRing&) = delete;
    BivariateRing& operator=(const BivariateRing&) = delete;
    ~BivariateRing() {
        fq_nmod_clear(scratch_, field_);
        fq_nmod_mpoly_ctx_clear(ring_);
        fq_nmod_ctx_clear(field_);
    }

    fq_nmod_mpoly_ctx_struct* get() { return ring_; }

    void load(fq_nmod_mpoly_t target, const BivariatePolynomial& f) {
        for (long j = f.degree(); j >= 0; --j)
            for (long i = f[j].degree(); i >= 0; --i) {
                if (f[j][i].isZero())
                    continue;
                fq_nmod_zero(scratch_, field_);
                ZZ rest = f[j][i].code;
                for (long k = 0; rest > 0; ++k)
                    nmod_poly_set_coeff_ui(scratch_, k, NTL::DivRem(rest, rest, p_));
                const std::array exponents{static_cast<mp_limb_t>(j), static_cast<mp_limb_t>(i)};
                fq_nmod_mpoly_push_term_fq_nmod_ui(target, scratch_, exponents.data(), ring_);
            }
    }

    BivariatePolynomial store(const fq_nmod_mpoly_t f) {
        std::vector<std::vector<FieldElement>> rows(fq_nmod_mpoly_degree_si(f, 0, ring_) + 1);
        for (long term = 0; term < fq_nmod_mpoly_length(f, ring_); ++term) {
            std::array<mp_limb_t, 2> exponents{};
            fq_nmod_mpoly_get_term_exp_ui(exponents.data(), f, term, ring_);
            fq_nmod_mpoly_get_term_coeff_fq_nmod(scratch_, f, term, ring_);
            auto& row = rows[exponents[0]];
            row.resize(std::max<std::size_t>(row.size(), exponents[1] + 1));
            ZZ& code = row[exponents[1]].code;
            for (long k = nmod_poly_degree(scratch_); k >= 0; --k)
                code = code * p_ + static_cast<long>(nmod_poly_get_coeff_ui(scratch_, k));
        }
        return BivariatePolynomial(std::vector<FqPolynomial>(rows.begin(), rows.end()));
    }

private:
    long p_;
    fq_nmod_ctx_t field_;
    fq_nmod_mpoly_ctx_t ring_;
    fq_nmod_t scratch_;
};

} // namespace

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
    prepareFlint();
    // The fq_nmod routine serves prime fields too: the nmod one of FLINT 2.9 aborts on some valid input.
    BivariateRing ring(field);
    fq_nmod_mpoly_t polynomial;
    fq_nmod_mpoly_factor_t found;
    fq_nmod_mpoly_init(polynomial, ring.get());
    fq_nmod_mpoly_factor_init(found, ring.get());
    const AtExit clear([&] {
        fq_nmod_mpoly_factor_clear(found, ring.get());
        fq_nmod_mpoly_clear(polynomial, ring.get());
    });
    ring.load(polynomial, f);
    if (fq_nmod_mpoly_factor(found, polynomial, ring.get()) == 0)
        return std::nullopt;
    std::vector<BivariateFactor> factors;
    factors.reserve(found->num);
    for (long i = 0; i < found->num; ++i)
        factors.push_back({ring.store(found->poly + i), fmpz_get_si(found->exp + i)});
    std::ranges::sort(factors, [](const auto& a, const auto& b) { return a.prime < b.prime; });
    return factors;
}

} // namespace frobscope
