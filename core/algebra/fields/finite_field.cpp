#include "core/algebra/fields/finite_field.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/base/unicode.h"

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

NTL::ZZX leastIrreducible(const ZZ& p, long n, const Progress& progress) {
    const FiniteField primeField = FiniteField::ofKnownPrime(p);
    // For large p the p binomials could not all be tried.
    for (ZZ index = NTL::power(p, n) + (someBinomialIsIrreducible(p, n) ? ZZ(0) : p);; ++index) {
        const FqPolynomial candidate = FqPolynomial::atIndex(index, p);
        if (isIrreducible(primeField, candidate, progress))
            return asIntegers(candidate);
    }
}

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
    const std::optional<NTL::ZZX> conway = conwayPolynomial(p, n);
    return {p, conway ? *conway : leastIrreducible(p, n, progress)};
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
