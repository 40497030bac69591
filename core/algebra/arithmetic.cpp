#include "core/algebra/arithmetic.h"

namespace frobscope {
inline namespace algebra {

template <>
NTL::zz_p load(const FieldElement& element) {
    return NTL::conv<NTL::zz_p>(element.code);
}

template <>
NTL::zz_pE load(const FieldElement& element) {
    NTL::zz_pX digits;
    ZZ rest = element.code;
    for (long i = 0; rest > 0; ++i)
        NTL::SetCoeff(digits, i, NTL::DivRem(rest, rest, NTL::zz_p::modulus()));
    return NTL::conv<NTL::zz_pE>(digits);
}

template <>
NTL::ZZ_p load(const FieldElement& element) {
    return NTL::conv<NTL::ZZ_p>(element.code);
}

template <>
NTL::ZZ_pE load(const FieldElement& element) {
    NTL::ZZ_pX digits;
    ZZ rest = element.code;
    for (long i = 0; rest > 0; ++i, rest /= NTL::ZZ_p::modulus())
        NTL::SetCoeff(digits, i, NTL::conv<NTL::ZZ_p>(rest));
    return NTL::conv<NTL::ZZ_pE>(digits);
}

namespace {

template <class Extension, class Integer>
FieldElement storeDigits(const Extension& element, const Integer& p) {
    FieldElement stored;
    for (long i = NTL::deg(NTL::rep(element)); i >= 0; --i) {
        stored.code *= p;
        stored.code += NTL::rep(NTL::rep(element)[i]);
    }
    return stored;
}

} // namespace

FieldElement store(const NTL::ZZ_p& element) {
    return {NTL::rep(element)};
}

FieldElement store(const NTL::zz_p& element) {
    return {ZZ(NTL::rep(element))};
}

FieldElement store(const NTL::zz_pE& element) {
    return storeDigits(element, NTL::zz_p::modulus());
}

FieldElement store(const NTL::ZZ_pE& element) {
    return storeDigits(element, NTL::ZZ_p::modulus());
}

FqPolynomial randomPolynomial(const FiniteField& field, long degree, Random& random) {
    std::vector<FieldElement> coefficients;
    for (long i = 0; i <= degree; ++i)
        coefficients.push_back({i < degree ? random.below(field.size()) : random.below(field.size() - 1) + 1});
    return FqPolynomial(std::move(coefficients));
}

} // namespace algebra
} // namespace frobscope
