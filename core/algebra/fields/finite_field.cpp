#include "core/algebra/fields/finite_field.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/base/unicode.h"

#include <set>

namespace frobscope {
inline namespace algebra {

struct FiniteField::Data {
    ZZ characteristic;
    ZZ size;
    NTL::ZZX modulus;
    bool word = false;
    NTL::ZZ_pContext prime;
    NTL::ZZ_pEContext extension;
    NTL::zz_pContext wordPrime;
    NTL::zz_pEContext wordExtension;
};

namespace {

/// Some x^n - c is irreducible exactly if each prime factor of n divides p - 1, and 4 does if it divides n.
bool someBinomialIsIrreducible(const ZZ& p, long n) {
    if (n % 4 == 0 && p % 4 != 1)
        return false;
    for (long factor = 2; factor <= n; ++factor)
        if (n % factor == 0 && isPrime(ZZ(factor)) && p % factor != 1)
            return false;
    return true;
}

NTL::ZZX asIntegers(const FqPolynomial& overPrimeField) {
    NTL::ZZX f;
    for (long i = overPrimeField.degree(); i >= 0; --i)
        NTL::SetCoeff(f, i, overPrimeField[i].code);
    return f;
}

/// Stickelberger: for odd p, the discriminant of an irreducible f is a square exactly if the degree n is odd.
/// It is (-1)^(n(n-1)/2) Res(f, nf - xf')/f(0), and that second polynomial is as short as the tail of f.
bool discriminantAllows(const NTL::ZZ_pX& f) {
    const long n = NTL::deg(f);
    const NTL::ZZ_p discriminant = NTL::resultant(f, n * f - (NTL::diff(f) << 1)) * f[0] * (n % 4 < 2 ? 1 : -1);
    return NTL::Jacobi(NTL::rep(discriminant), NTL::ZZ_p::modulus()) == (n % 2 == 0 ? -1 : 1);
}

/// Walks through the monic polynomials of degree n over F_p in standard order, and stops at the first irreducible one.
///
/// Scaling x by a unit s keeps f irreducible or reducible, and multiplies the coefficient of x^k by s^(n-k). So among
/// polynomials that agree above x^k, a coefficient of x^k need not be tried if a scaling that fixes the higher ones
/// takes it to one that has failed. Of the p^2 trinomials x^n + bx + c, about p are left.
class ModulusSearch {
public:
    ModulusSearch(const ZZ& p, long n, const Progress& progress)
        : field_(FiniteField::ofKnownPrime(p)), scope_(field_), progress_(progress), f_(NTL::INIT_MONO, n) {}

    NTL::ZZX run() {
        const Progress::Interlude stage(progress_, "Finding the modulus of the field");
        ensure(complete(NTL::deg(f_) - 1, field_.size() - 1), "there is an irreducible polynomial of each degree");
        return NTL::conv<NTL::ZZX>(f_);
    }

private:
    /// Chooses the coefficients from x^k down. The scalings that fix the higher ones are a cyclic group of that order.
    bool complete(long k, const ZZ& scalings) {
        const ZZ& p = field_.size();
        const long n = NTL::deg(f_);
        if (k < 0)
            return (p == 2 || discriminantAllows(f_)) && isIrreducible(field_, store(f_), progress_);
        if (k > 0 && complete(k - 1, scalings))
            return true;
        if (k == 0 && NTL::IsZero(NTL::trunc(f_, n)) != 0 && !someBinomialIsIrreducible(p, n))
            return false;
        const ZZ fixing = NTL::GCD(scalings, ZZ(n - k));
        const ZZ orbit = scalings / fixing;
        // The orbits are the cosets of the roots of unity of that order, so that power tells them apart.
        std::set<ZZ> tried;
        for (ZZ c(1); orbit * std::ssize(tried) < p - 1; ++c) {
            progress_.poll();
            f_[k] = NTL::conv<NTL::ZZ_p>(c);
            if (tried.insert(NTL::PowerMod(c, orbit, p)).second && complete(k - 1, fixing))
                return true;
        }
        f_[k] = 0;
        return false;
    }

    FiniteField field_;
    FiniteField::Scope scope_;
    const Progress& progress_;
    NTL::ZZ_pX f_;
};

} // namespace

FiniteField::FiniteField(const ZZ& p, const NTL::ZZX& modulus) {
    auto data = std::make_shared<Data>();
    data->characteristic = p;
    data->size = NTL::power(p, NTL::deg(modulus));
    data->modulus = modulus;
    data->word = NTL::NumBits(p) <= NTL_SP_NBITS;
    data->prime = NTL::ZZ_pContext(p);
    const NTL::ZZ_pPush prime(data->prime);
    data->extension = NTL::ZZ_pEContext(NTL::conv<NTL::ZZ_pX>(modulus));
    if (data->word) {
        data->wordPrime = NTL::zz_pContext(NTL::conv<long>(p));
        const NTL::zz_pPush wordPrime(data->wordPrime);
        data->wordExtension = NTL::zz_pEContext(NTL::conv<NTL::zz_pX>(modulus));
    }
    data_ = std::move(data);
}

PrimePower FiniteField::factorSize(const ZZ& q) {
    if (NTL::NumBits(q) > limits::fieldBits)
        throw LimitExceeded("The field size has " + std::to_string(NTL::NumBits(q)) + " bits; the limit is " +
                            std::to_string(limits::fieldBits) + ".");
    const std::optional<PrimePower> power = asPrimePower(q);
    if (!power)
        throw InvalidInput(abridged(decimal(q)) + " is not a prime power, so no field has that many elements.");
    if (NTL::NumBits(power->prime) > limits::characteristicBits)
        throw LimitExceeded("The characteristic has " + std::to_string(NTL::NumBits(power->prime)) +
                            " bits; the limit is " + std::to_string(limits::characteristicBits) + ".");
    if (power->exponent > limits::fieldDegree)
        throw LimitExceeded("The field has degree " + std::to_string(power->exponent) +
                            " over its prime field; the limit is " + std::to_string(limits::fieldDegree) + ".");
    return *power;
}

FiniteField FiniteField::ofKnownPrime(const ZZ& p) {
    return {p, NTL::ZZX(NTL::INIT_MONO, 1)};
}

FiniteField FiniteField::ofSize(const ZZ& q, const Progress& progress) {
    const auto [p, n] = factorSize(q);
    if (const std::optional<NTL::ZZX> conway = conwayPolynomial(p, n))
        return {p, *conway};
    return n == 1 ? ofKnownPrime(p) : FiniteField(p, ModulusSearch(p, n, progress).run());
}

FiniteField FiniteField::withModulus(const ZZ& q, const NTL::ZZX& modulus, const Progress& progress) {
    const auto [p, n] = factorSize(q);
    const FiniteField primeField = ofKnownPrime(p);
    std::vector<FieldElement> coefficients;
    for (long i = 0; i <= NTL::deg(modulus); ++i)
        coefficients.push_back({modulus[i] % p});
    const FqPolynomial reduced(std::move(coefficients));
    if (reduced.degree() != n)
        throw InvalidInput("A field of " + abridged(decimal(q)) + " elements needs a modulus of degree " +
                           std::to_string(n) + ", but this one " +
                           (reduced.isZero() ? "is 0" : "has degree " + std::to_string(reduced.degree())) + ".");
    const Progress::Interlude stage(progress, "Checking the modulus of the field");
    if (!isIrreducible(primeField, reduced, progress))
        throw InvalidInput("The modulus is reducible mod " + abridged(decimal(p)) + ", so it defines no field.");
    return {p, asIntegers(monic(primeField, reduced))};
}

const ZZ& FiniteField::characteristic() const {
    return data_->characteristic;
}

long FiniteField::degree() const {
    return NTL::deg(data_->modulus);
}

const ZZ& FiniteField::size() const {
    return data_->size;
}

const NTL::ZZX& FiniteField::modulus() const {
    return data_->modulus;
}

bool FiniteField::hasWordCharacteristic() const {
    return data_->word;
}

bool operator==(const FiniteField& left, const FiniteField& right) {
    return left.size() == right.size() && left.modulus() == right.modulus();
}

FiniteField::Scope::Scope(const FiniteField& field) : prime_(field.data_->prime), extension_(field.data_->extension) {
    if (field.data_->word) {
        field.data_->wordPrime.restore();
        field.data_->wordExtension.restore();
    }
}

} // namespace algebra
} // namespace frobscope
