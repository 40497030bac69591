#pragma once

#include "core/algebra/finite_field.h"
#include "core/algebra/polynomials.h"
#include "core/base/random.h"

#include <NTL/ZZ_pEX.h>
#include <NTL/lzz_pEX.h>
#include <NTL/lzz_pX.h>
#include <concepts>
#include <type_traits>

// The bridge between plain values and NTL. An algorithm over F_q is a template in the element type F, which is
// zz_p (q = p < 2^60), zz_pE (p < 2^60) or ZZ_pE (any field). Code where speed does not matter uses ZZ_pE alone.
// Everything here but withArithmetic() needs an open FiniteField::Scope.
namespace frobscope {

template <class F>
concept FieldType = std::same_as<F, NTL::zz_p> || std::same_as<F, NTL::zz_pE> || std::same_as<F, NTL::ZZ_pE>;

template <class F>
using Poly = typename F::poly_type;

/// Opens a Scope and calls body(std::type_identity<F>()) with the fastest F that represents `field`.
template <class Body>
auto withArithmetic(const FiniteField& field, const Body& body) {
    const FiniteField::Scope scope(field);
    if (!field.hasWordCharacteristic())
        return body(std::type_identity<NTL::ZZ_pE>());
    if (field.degree() > 1)
        return body(std::type_identity<NTL::zz_pE>());
    return body(std::type_identity<NTL::zz_p>());
}

template <FieldType F>
F load(const FieldElement& element);
template <>
NTL::zz_p load(const FieldElement& element);
template <>
NTL::zz_pE load(const FieldElement& element);
template <>
NTL::ZZ_pE load(const FieldElement& element);

FieldElement store(const NTL::zz_p& element);
FieldElement store(const NTL::zz_pE& element);
FieldElement store(const NTL::ZZ_pE& element);

template <FieldType F>
Poly<F> load(const FqPolynomial& f) {
    Poly<F> loaded;
    loaded.SetLength(f.degree() + 1);
    for (long i = 0; i <= f.degree(); ++i)
        loaded[i] = load<F>(f[i]);
    return loaded;
}

template <class P>
requires FieldType<typename P::coeff_type> FqPolynomial store(const P& f) {
    std::vector<FieldElement> coefficients;
    coefficients.reserve(NTL::deg(f) + 1);
    for (long i = 0; i <= NTL::deg(f); ++i)
        coefficients.push_back(store(f[i]));
    return FqPolynomial(std::move(coefficients));
}

/// The coefficients of 1, y, y^2, ...
template <FieldType F>
std::vector<Poly<F>> load(const BivariatePolynomial& f) {
    std::vector<Poly<F>> loaded;
    loaded.reserve(f.coefficients().size());
    for (const FqPolynomial& coefficient : f.coefficients())
        loaded.push_back(load<F>(coefficient));
    return loaded;
}

template <class P>
BivariatePolynomial store(const std::vector<P>& f) {
    std::vector<FqPolynomial> coefficients;
    coefficients.reserve(f.size());
    for (const P& coefficient : f)
        coefficients.push_back(store(coefficient));
    return BivariatePolynomial(std::move(coefficients));
}

/// q, for the field that F means at present.
template <FieldType F>
ZZ fieldSize() {
    if constexpr (std::same_as<F, NTL::zz_p>)
        return ZZ(F::modulus());
    else
        return F::cardinality();
}

template <FieldType F>
F randomElement(Random& random) {
    return load<F>(FieldElement{random.below(fieldSize<F>())});
}

/// Of exactly this degree. Needs no Scope.
FqPolynomial randomPolynomial(const FiniteField& field, long degree, Random& random);

} // namespace frobscope
