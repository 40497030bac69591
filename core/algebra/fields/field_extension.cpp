#include "core/algebra/fields/field_extension.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"

#include <NTL/mat_ZZ_p.h>

namespace frobscope::inline algebra {

using NTL::ZZ_pE;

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
    : FieldExtension(base, modulus.degree(), progress), root_(roots(field(), embed(modulus), progress).front()) {
    const long n = field().degree();
    const FiniteField::Scope scope(field());
    NTL::mat_ZZ_p values(NTL::INIT_SIZE, n, n);
    ZZ_pE power(1);
    for (long i = 0; i < modulus.degree(); ++i, power *= load<ZZ_pE>(root_))
        for (long j = 0; j < base.degree(); ++j) {
            progress.poll();
            const ZZ_pE value = power * load<ZZ_pE>(embed(FieldElement{NTL::power(base.characteristic(), j)}));
            NTL::VectorCopy(values[i * base.degree() + j], NTL::rep(value), n);
        }
    coordinates_ = NTL::conv<NTL::mat_ZZ>(NTL::inv(values));
}

FieldElement SimpleExtension::valueOf(const FqPolynomial& f) const {
    return withArithmetic(
        field(), [&]<class F>(std::type_identity<F>) { return store(NTL::eval(load<F>(embed(f)), load<F>(root_))); });
}

FqPolynomial SimpleExtension::polynomialOf(const FieldElement& element) const {
    const ZZ& p = base().characteristic();
    const FqPolynomial digits = FqPolynomial::atIndex(element.code, p);
    ZZ index;
    for (long k = coordinates_.NumCols() - 1; k >= 0; --k) {
        ZZ digit;
        for (long i = 0; i <= digits.degree(); ++i)
            digit += digits[i].code * coordinates_[i][k];
        index = index * p + digit % p;
    }
    return FqPolynomial::atIndex(index, base().size());
}

BivariatePolynomial SimpleExtension::polynomialsOf(const FqPolynomial& f) const {
    std::vector<FqPolynomial> coefficients;
    for (const FieldElement& c : f.coefficients())
        coefficients.push_back(polynomialOf(c));
    return BivariatePolynomial(std::move(coefficients));
}

} // namespace frobscope::inline algebra
