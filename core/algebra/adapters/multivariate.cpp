#include "core/algebra/adapters/multivariate.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/algebra/kernels/word_products.h"
#include "core/base/errors.h"

#include <bit>
#include <numeric>

// After every C++ header: FLINT 2 defines `ulong` and `slong` as macros.
#include <gmp.h>

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>

namespace frobscope {
inline namespace algebra {
namespace {

[[noreturn]] void refuseSize(const char* what, double size) {
    throw LimitExceeded(std::string("The answer is too large to write down: on the way a polynomial would have ") +
                        what + " about 10^" + std::to_string(std::lround(std::log10(size))) + ".");
}

} // namespace

struct Multivariate::Ring {
    explicit Ring(const FiniteField& base) : field(base), p(NTL::conv<long>(base.characteristic())) {
        nmod_poly_t modulus;
        nmod_poly_init(modulus, p);
        for (long i = 0; i <= base.degree(); ++i)
            nmod_poly_set_coeff_ui(modulus, i, NTL::conv<long>(base.modulus()[i]));
        fq_nmod_ctx_t coefficients;
        fq_nmod_ctx_init_modulus(coefficients, modulus, "a");
        fq_nmod_mpoly_ctx_init(context, variables, ORD_LEX, coefficients);
        fq_nmod_ctx_clear(coefficients);
        nmod_poly_clear(modulus);
    }
    Ring(const Ring&) = delete;
    Ring& operator=(const Ring&) = delete;
    ~Ring() { fq_nmod_mpoly_ctx_clear(context); }

    FiniteField field;
    long p;
    fq_nmod_mpoly_ctx_t context;
};

struct Multivariate::Data {
    explicit Data(std::shared_ptr<const Ring> owner)
        : ring(std::move(owner)), context(ring->context), digits(ring->field.degree()) {
        fq_nmod_mpoly_init(f, context);
    }
    Data(const Data&) = delete;
    Data& operator=(const Data&) = delete;
    ~Data() { fq_nmod_mpoly_clear(f, context); }

    [[nodiscard]] Exponents exponentsAt(long i) const {
        std::array<mp_limb_t, variables> words{};
        fq_nmod_mpoly_get_term_exp_ui(words.data(), f, i, context);
        Exponents exponents{};
        std::ranges::copy(words, exponents.begin());
        return exponents;
    }
    /// Where FLINT packs the exponent of one variable, which is much faster to reach than all of them.
    struct Slot {
        long words = 0;
        long offset = 0;
        long shift = 0;
    };
    [[nodiscard]] Slot slotOf(int variable) const {
        Slot slot{mpoly_words_per_exp(f->bits, context->minfo)};
        if (f->bits > FLINT_BITS)
            slot.offset = mpoly_gen_offset_mp(variable, f->bits, context->minfo);
        else
            mpoly_gen_offset_shift_sp(&slot.offset, &slot.shift, variable, f->bits, context->minfo);
        return slot;
    }
    /// \pre No other variable occurs.
    [[nodiscard]] long exponentAt(long i, const Slot& slot) const {
        return static_cast<long>(f->exps[i * slot.words + slot.offset] >> slot.shift);
    }
    [[nodiscard]] Term termAt(long i) const {
        Term term{exponentsAt(i), {}};
        for (long k = digits - 1; k >= 0; --k)
            (term.coefficient.code *= ring->p) += static_cast<long>(f->coeffs[i * digits + k]);
        return term;
    }
    /// Returns the digits of the new coefficient, for the caller to write.
    mp_limb_t* push(const Exponents& exponents) {
        std::array<mp_limb_t, variables> words{};
        std::ranges::copy(exponents, words.begin());
        _fq_nmod_mpoly_push_exp_ui(f, words.data(), context);
        return f->coeffs + (f->length - 1) * digits;
    }

    std::shared_ptr<const Ring> ring;
    const fq_nmod_mpoly_ctx_struct* context;
    long digits;
    fq_nmod_mpoly_t f;
};

/// Two polynomials in a power of one variable, on their way through a dense form.
struct Multivariate::Dense {
    static std::optional<Dense> of(const Multivariate& f, const Multivariate& g) {
        Dense dense{f, g};
        std::array<Exponents, 2> degrees{};
        fq_nmod_mpoly_degrees_si(degrees[0].data(), f.data_->f, f.data_->context);
        fq_nmod_mpoly_degrees_si(degrees[1].data(), g.data_->f, g.data_->context);
        for (int i = 0; i < variables; ++i)
            if (const long degree = std::max(degrees[0][i], degrees[1][i]); degree > 0) {
                if (dense.length > 0)
                    return std::nullopt;
                dense.variable = i;
                dense.length = degree;
            }
        for (const Multivariate* operand : {&f, &g}) {
            const Data::Slot slot = operand->data_->slotOf(dense.variable);
            for (long i = 0; i < operand->length() && dense.stride != 1; ++i)
                dense.stride = std::gcd(dense.stride, operand->data_->exponentAt(i, slot));
        }
        dense.stride = std::max(dense.stride, 1L);
        dense.length = dense.length / dense.stride + 1;
        return dense;
    }

    /// About how many products of two terms take as long as a dense product.
    [[nodiscard]] double cost() const { return 300 + static_cast<double>(length) * (f.data_->digits == 1 ? 10 : 70); }

    template <class Operation>
    [[nodiscard]] Multivariate apply(const Operation& operation) const {
        if (length > (f.data_->digits == 1 ? 1L << 23 : 1L << 21))
            refuseSize("a degree of", static_cast<double>(length));
        const FiniteField::Scope scope(f.field());
        if (f.data_->digits == 1)
            return store(operation(load<NTL::zz_p>(*f.data_), load<NTL::zz_p>(*g.data_)));
        return store(operation(load<NTL::zz_pE>(*f.data_), load<NTL::zz_pE>(*g.data_)));
    }

    /// Empty unless the field is a small prime field, and the pairs of terms would fill a good part of the product.
    [[nodiscard]] std::optional<Multivariate> productOfWords(double pairs) const {
        if (f.data_->digits > 1 || length > 1L << 23 || static_cast<double>(length) > 16 * pairs)
            return std::nullopt;
        const auto coefficients = wordProduct(words(*f.data_), words(*g.data_), f.data_->ring->p);
        if (!coefficients)
            return std::nullopt;
        Multivariate product(f.data_->ring);
        Data& data = *product.data_;
        const long count = std::ssize(*coefficients) - std::ranges::count(*coefficients, 0U);
        const auto bits = mpoly_fix_bits(std::bit_width(coefficients->size() * stride) + 1, data.context->minfo);
        fq_nmod_mpoly_fit_length_reset_bits(data.f, count, bits, data.context);
        const Data::Slot slot = data.slotOf(variable);
        std::fill_n(data.f->exps, count * slot.words, 0);
        for (long i = std::ssize(*coefficients) - 1; i >= 0; --i)
            if ((*coefficients)[i] != 0) {
                data.f->exps[data.f->length * slot.words + slot.offset] = static_cast<mp_limb_t>(i * stride)
                                                                          << slot.shift;
                data.f->coeffs[data.f->length++] = (*coefficients)[i];
            }
        return product;
    }

    [[nodiscard]] std::vector<WordTerm> words(const Data& data) const {
        const Data::Slot slot = data.slotOf(variable);
        std::vector<WordTerm> terms(data.f->length);
        for (long i = 0; i < data.f->length; ++i)
            terms[i] = {static_cast<std::uint32_t>(data.exponentAt(i, slot) / stride),
                        static_cast<std::uint32_t>(data.f->coeffs[i])};
        return terms;
    }

    template <class F>
    [[nodiscard]] Poly<F> load(const Data& data) const {
        const Data::Slot slot = data.slotOf(variable);
        Poly<F> loaded;
        for (long i = 0; i < data.f->length; ++i) {
            const long exponent = data.exponentAt(i, slot) / stride;
            if (i == 0)
                loaded.SetLength(exponent + 1);
            if constexpr (std::same_as<F, NTL::zz_p>)
                loaded[exponent].LoopHole() = static_cast<long>(data.f->coeffs[i]);
            else
                for (long k = data.digits - 1; k >= 0; --k)
                    NTL::SetCoeff(loaded[exponent].LoopHole(), k,
                                  static_cast<long>(data.f->coeffs[i * data.digits + k]));
        }
        return loaded;
    }

    template <class P>
    [[nodiscard]] Multivariate store(const P& dense) const {
        Multivariate stored(f.data_->ring);
        Exponents exponents{};
        for (long i = NTL::deg(dense); i >= 0; --i) {
            if (NTL::IsZero(dense[i]) != 0)
                continue;
            exponents[variable] = i * stride;
            mp_limb_t* const digits = stored.data_->push(exponents);
            if constexpr (std::same_as<P, NTL::zz_pX>)
                digits[0] = NTL::rep(dense[i]);
            else
                for (long k = 0; k < f.data_->digits; ++k)
                    digits[k] = NTL::rep(NTL::coeff(NTL::rep(dense[i]), k));
        }
        return stored;
    }

    const Multivariate& f;
    const Multivariate& g;
    int variable = 0;
    long stride = 0;
    long length = 0;
};

Multivariate::Multivariate(const FiniteField& field) {
    prepareFlint();
    data_ = std::make_unique<Data>(std::make_shared<const Ring>(field));
}

Multivariate::Multivariate(std::shared_ptr<const Ring> ring) : data_(std::make_unique<Data>(std::move(ring))) {}

Multivariate::Multivariate(const Multivariate& other) : Multivariate(other.data_->ring) {
    fq_nmod_mpoly_set(data_->f, other.data_->f, data_->context);
}

Multivariate::Multivariate(Multivariate&& other) noexcept = default;
Multivariate::~Multivariate() = default;

Multivariate& Multivariate::operator=(Multivariate other) noexcept {
    data_.swap(other.data_);
    return *this;
}

Multivariate Multivariate::with(const std::vector<Term>& terms) const {
    Multivariate sum(data_->ring);
    for (const Term& term : terms) {
        mp_limb_t* const digits = sum.data_->push(term.exponents);
        ZZ rest = term.coefficient.code;
        for (long k = 0; k < data_->digits; ++k)
            digits[k] = NTL::DivRem(rest, rest, data_->ring->p);
    }
    fq_nmod_mpoly_sort_terms(sum.data_->f, data_->context);
    fq_nmod_mpoly_combine_like_terms(sum.data_->f, data_->context);
    return sum;
}

Multivariate Multivariate::monomial(int variable, long exponent) const {
    Term term{{}, {ZZ(1)}};
    term.exponents.at(variable) = exponent;
    return with({term});
}

Multivariate Multivariate::polynomial(const FqPolynomial& f, int variable) const {
    std::vector<Term> terms;
    for (long i = f.degree(); i >= 0; --i)
        if (!f[i].isZero())
            terms.emplace_back(Term{{}, f[i]}).exponents.at(variable) = i;
    return with(terms);
}

const FiniteField& Multivariate::field() const {
    return data_->ring->field;
}

std::vector<Multivariate::Term> Multivariate::terms() const {
    std::vector<Term> terms;
    terms.reserve(length());
    for (long i = 0; i < length(); ++i)
        terms.push_back(data_->termAt(i));
    return terms;
}

Multivariate::Term Multivariate::leadingTerm() const {
    return data_->termAt(0);
}

long Multivariate::length() const {
    return data_->f->length;
}

bool Multivariate::isOne() const {
    return fq_nmod_mpoly_is_one(data_->f, data_->context) != 0;
}

long Multivariate::degree(int variable) const {
    return fq_nmod_mpoly_degree_si(data_->f, variable, data_->context);
}

long Multivariate::largestDegree() const {
    Exponents degrees{};
    fq_nmod_mpoly_degrees_si(degrees.data(), data_->f, data_->context);
    return std::ranges::max(degrees);
}

Multivariate Multivariate::coefficient(int variable, long exponent) const {
    Multivariate found(data_->ring);
    const mp_limb_signed_t which = variable;
    const mp_limb_t power = exponent;
    fq_nmod_mpoly_get_coeff_vars_ui(found.data_->f, data_->f, &which, &power, 1, data_->context);
    return found;
}

FqPolynomial Multivariate::inVariable(int variable) const {
    std::vector<FieldElement> coefficients(degree(variable) + 1);
    for (const Term& term : terms())
        coefficients[term.exponents.at(variable)] = term.coefficient;
    return FqPolynomial(std::move(coefficients));
}

Multivariate Multivariate::frobenius() const {
    const long largest = largestDegree();
    if (largest <= 0)
        return *this;
    if (const double degree = static_cast<double>(largest) * NTL::conv<double>(field().size()); !(degree < 1e17))
        refuseSize("a degree of", std::min(degree, 1e300));
    const long q = NTL::conv<long>(field().size());
    Multivariate power(data_->ring);
    for (long i = 0; i < length(); ++i) {
        Exponents exponents = data_->exponentsAt(i);
        for (long& exponent : exponents)
            exponent *= q;
        std::copy_n(data_->f->coeffs + i * data_->digits, data_->digits, power.data_->push(exponents));
    }
    return power;
}

bool operator==(const Multivariate& f, const Multivariate& g) {
    return fq_nmod_mpoly_equal(f.data_->f, g.data_->f, f.data_->context) != 0;
}

Multivariate operator+(const Multivariate& f, const Multivariate& g) {
    Multivariate sum(f.data_->ring);
    fq_nmod_mpoly_add(sum.data_->f, f.data_->f, g.data_->f, f.data_->context);
    return sum;
}

Multivariate operator-(const Multivariate& f, const Multivariate& g) {
    Multivariate difference(f.data_->ring);
    fq_nmod_mpoly_sub(difference.data_->f, f.data_->f, g.data_->f, f.data_->context);
    return difference;
}

Multivariate operator*(const Multivariate& f, const Multivariate& g) {
    if (f.isOne() || g.isOne())
        return f.isOne() ? g : f;
    const double pairs = static_cast<double>(f.length()) * static_cast<double>(g.length());
    if (const auto dense = pairs > 300 ? Multivariate::Dense::of(f, g) : std::nullopt) {
        if (auto product = dense->productOfWords(pairs))
            return std::move(*product);
        if (dense->cost() < pairs)
            return dense->apply([](const auto& a, const auto& b) { return a * b; });
    }
    if (pairs > 3e7)
        refuseSize("a number of terms of", pairs);
    Multivariate product(f.data_->ring);
    fq_nmod_mpoly_mul(product.data_->f, f.data_->f, g.data_->f, f.data_->context);
    return product;
}

Multivariate operator/(const Multivariate& f, const Multivariate& g) {
    if (g.isOne())
        return f;
    if (g.length() > 1)
        if (const auto dense = Multivariate::Dense::of(f, g);
            dense && (dense->length > 1L << 23 || 3 * dense->cost() < static_cast<double>(g.length() * dense->length)))
            return dense->apply([](auto a, const auto& b) {
                ensure(NTL::divide(a, a, b) != 0, "a division of polynomials is exact");
                return a;
            });
    Multivariate quotient(f.data_->ring);
    ensure(fq_nmod_mpoly_divides(quotient.data_->f, f.data_->f, g.data_->f, f.data_->context) != 0,
           "a division of polynomials is exact");
    return quotient;
}

Multivariate gcd(const Multivariate& f, const Multivariate& g) {
    if (f.isOne() || g.isOne())
        return f.isOne() ? f : g;
    if (f.length() > 1 && g.length() > 1)
        if (const auto dense = Multivariate::Dense::of(f, g))
            return dense->apply([](const auto& a, const auto& b) { return NTL::GCD(a, b); });
    Multivariate common(f.data_->ring);
    ensure(fq_nmod_mpoly_gcd(common.data_->f, f.data_->f, g.data_->f, f.data_->context) != 0,
           "FLINT finds a common divisor");
    return common;
}

Multivariate resultant(const Multivariate& f, const Multivariate& g, int variable) {
    Multivariate found(f.data_->ring);
    ensure(fq_nmod_mpoly_resultant(found.data_->f, f.data_->f, g.data_->f, variable, f.data_->context) != 0,
           "FLINT finds a resultant");
    return found;
}

// The fq_nmod routine serves prime fields too: the nmod one of FLINT 2.9 aborts on some valid input.
std::optional<std::vector<Multivariate::Factor>> Multivariate::factors() const {
    fq_nmod_mpoly_factor_t found;
    fq_nmod_mpoly_factor_init(found, data_->context);
    std::optional<std::vector<Factor>> factors;
    if (fq_nmod_mpoly_factor(found, data_->f, data_->context) != 0) {
        factors.emplace();
        for (long i = 0; i < found->num; ++i) {
            factors->push_back({Multivariate(data_->ring), fmpz_get_si(found->exp + i)});
            fq_nmod_mpoly_swap(factors->back().prime.data_->f, found->poly + i, data_->context);
        }
    }
    fq_nmod_mpoly_factor_clear(found, data_->context);
    return factors;
}

} // namespace algebra
} // namespace frobscope
