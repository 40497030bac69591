#include "core/algebra/residues/residue_field.h"

#include "core/algebra/fields/zech_field.h"
#include "core/algebra/power.h"
#include "core/algebra/residues/residue_arithmetic.h"
#include "core/base/errors.h"

namespace frobscope {
inline namespace algebra {
namespace {

std::unique_ptr<ResidueArithmetic> chooseArithmetic(const ResidueContext& context, const FqPolynomial& modulus) {
    if (context.field().size() == 2)
        return binaryArithmetic(modulus);
    if (auto arithmetic = schoolbookArithmetic(context, modulus))
        return arithmetic;
    return ntlArithmetic(context, modulus);
}

} // namespace

ResidueValue::ResidueValue() = default;
ResidueValue::ResidueValue(const ResidueValue& other) = default;
ResidueValue::ResidueValue(ResidueValue&& other) noexcept = default;
ResidueValue& ResidueValue::operator=(const ResidueValue& other) = default;
ResidueValue::~ResidueValue() = default;

// NTL's polynomials would copy themselves in an assignment.
ResidueValue& ResidueValue::operator=(ResidueValue&& other) noexcept {
    form.swap(other.form);
    return *this;
}

ResidueContext::ResidueContext(FiniteField field, const Progress& progress, Workload workload)
    : field_(std::move(field)), progress_(progress) {
    if (field_.degree() == 1)
        return;
    if (field_.size() <= (workload == Workload::Heavy ? crossover::heavyTables : crossover::quickTables))
        tables_ = std::make_unique<ZechField>(field_, progress);
    primeContext_ = std::make_unique<ResidueContext>(FiniteField::ofKnownPrime(field_.characteristic()), progress);
    std::vector<FieldElement> modulus;
    for (const ZZ& coefficient : field_.modulus().rep)
        modulus.push_back({coefficient});
    overPrimeField_ = std::make_unique<ResidueField>(*primeContext_, FqPolynomial(std::move(modulus)));
}

ResidueContext::~ResidueContext() = default;

ResidueField::ResidueField(const ResidueContext& context, FqPolynomial modulus)
    : context_(context), modulus_(std::move(modulus)), arithmetic_(chooseArithmetic(context, modulus_)),
      zero_(reduce({})), one_(integer(1)) {}

ResidueField::~ResidueField() = default;

ZZ ResidueField::size() const {
    return NTL::power(context_.field().size(), degree());
}

Residue ResidueField::reduce(const FqPolynomial& f) const {
    return {this, arithmetic_->reduce(f)};
}

Residue ResidueField::constant(const FieldElement& c) const {
    return reduce(FqPolynomial(std::vector<FieldElement>{c}));
}

Residue ResidueField::integer(long n) const {
    return constant({ZZ(n) % characteristic()});
}

Residue ResidueField::root() const {
    return reduce(FqPolynomial::fromCodes({0, 1}));
}

const ResidueArithmetic& Residue::arithmetic() const {
    return *field_->arithmetic_;
}

FqPolynomial Residue::lift() const {
    return arithmetic().lift(value_);
}

bool Residue::isZero() const {
    return arithmetic().isZero(value_);
}

bool Residue::isSquare() const {
    // The norm of a finite field maps squares to squares and the others to the others.
    const ZZ& p = field_->characteristic();
    if (p == 2 || isZero())
        return true;
    if (const ResidueField* below = field_->context().overPrimeField())
        return below->reduce(FqPolynomial::atIndex(norm().code, p)).isSquare();
    return NTL::Jacobi(norm().code, p) == 1;
}

Residue Residue::inverse() const {
    ensure(!isZero(), "a divisor is not zero");
    return {field_, arithmetic().inverse(value_)};
}

Residue Residue::frobenius() const {
    return {field_, arithmetic().frobenius(value_)};
}

Residue Residue::power(const ZZ& exponent) const {
    if (exponent == 0)
        return field_->one();
    return binaryPower(*this, exponent, [&](const Residue& x, const Residue& y) {
        field_->poll();
        return x * y;
    });
}

FieldElement Residue::norm() const {
    return isZero() ? FieldElement{} : arithmetic().norm(value_);
}

Residue operator+(const Residue& x, const Residue& y) {
    return {x.field_, x.arithmetic().add(x.value_, y.value_)};
}

Residue operator-(const Residue& x, const Residue& y) {
    return {x.field_, x.arithmetic().subtract(x.value_, y.value_)};
}

Residue operator*(const Residue& x, const Residue& y) {
    return {x.field_, x.arithmetic().multiply(x.value_, y.value_)};
}

Residue operator-(const Residue& x) {
    return x.field().zero() - x;
}

} // namespace algebra
} // namespace frobscope
