#include "core/algebra/fields/field_extension.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"

namespace frobscope {
inline namespace algebra {

using NTL::ZZ_pE;

namespace {

SubfieldCoordinates<ZZ_pE> coordinatesOnPowers(const FieldExtension& extension, const FieldElement& root, long count,
                                               const Progress& progress) {
    const FiniteField::Scope scope(extension.field());
    return {extension, firstPowers(load<ZZ_pE>(root), count), progress};
}

} // namespace

FieldExtension::FieldExtension(const FiniteField& base, long degree, const Progress& progress)
    : base_(base), field_(degree == 1 ? base : FiniteField::ofSize(NTL::power(base.size(), degree), progress)) {
    if (base.degree() == 1 || degree == 1)
        return;
    std::vector<FieldElement> modulus;
    for (const ZZ& c : base.modulus().rep)
        modulus.push_back({c});
    generator_ = roots(field_, FqPolynomial(modulus), progress).front();
}

FieldElement FieldExtension::embed(const FieldElement& element) const {
    if (generator_.isZero() || element.code < base_.characteristic())
        return element;
    return withArithmetic(field_, [&]<class F>(std::type_identity<F>) {
        return store(
            NTL::eval(load<F>(FqPolynomial::atIndex(element.code, base_.characteristic())), load<F>(generator_)));
    });
}

FqPolynomial FieldExtension::embed(const FqPolynomial& f) const {
    std::vector<FieldElement> coefficients;
    for (const FieldElement& c : f.coefficients())
        coefficients.push_back(embed(c));
    return FqPolynomial(std::move(coefficients));
}

SimpleExtension::SimpleExtension(const FiniteField& base, const FqPolynomial& modulus, const Progress& progress)
    : FieldExtension(base, modulus.degree(), progress), root_(roots(field(), embed(modulus), progress).front()),
      coordinates_(coordinatesOnPowers(*this, root_, modulus.degree(), progress)) {}

FieldElement SimpleExtension::valueOf(const FqPolynomial& f) const {
    return withArithmetic(
        field(), [&]<class F>(std::type_identity<F>) { return store(NTL::eval(load<F>(embed(f)), load<F>(root_))); });
}

FqPolynomial SimpleExtension::polynomialOf(const FieldElement& element) const {
    const FiniteField::Scope scope(field());
    return FqPolynomial(coordinates_.of(load<ZZ_pE>(element)).value());
}

BivariatePolynomial SimpleExtension::polynomialsOf(const FqPolynomial& f) const {
    std::vector<FqPolynomial> coefficients;
    for (const FieldElement& c : f.coefficients())
        coefficients.push_back(polynomialOf(c));
    return BivariatePolynomial(std::move(coefficients));
}

} // namespace algebra
} // namespace frobscope
