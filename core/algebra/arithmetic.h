#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/base/random.h"

#include <NTL/ZZ_pEX.h>
#include <NTL/lzz_pEX.h>
#include <NTL/lzz_pX.h>
#include <concepts>
#include <type_traits>

// core/algebra is the arithmetic that every subject shares. It knows nothing of curves or modules.
//
// Interfaces pass plain values, which hold integers only: a FiniteField, and the FieldElement and FqPolynomial of
// polynomials/polynomials.h. To compute with them there are three ways.
//  - NTL's types, through this header. An algorithm is a template in the element type F, which withArithmetic() picks:
//    zz_p (q = p < 2^60), zz_pE (p < 2^60) or ZZ_pE (any field). Code where speed does not matter uses ZZ_pE alone,
//    and ZZ_p (q = p) serves the few algorithms that reach primes of hundreds of bits. load() and store() convert.
//    Everything here but withArithmetic() needs an open FiniteField::Scope.
//  - A model of the concept in fields/field_arithmetic.h, for the innermost loops: words, or tables of logarithms.
//  - A Residue of F_q[x]/(P), which knows its field and picks its own representation.
//
//   fields/       F_q, its extensions and subfields, and the models of FieldArithmetic
//   integers/     primes, polynomials over Z, quadratic forms, products of long integers
//   polynomials/  over F_q: factoring, roots, lists of primes, rational reconstruction
//   residues/     Residue, and the arithmetics behind it
//   linear/       matrices over Q and over F_q[x]
//   padic/        Z_q modulo p^N, and matrices over it
//   kernels/      what those stand on: the number-theoretic transform, and division by an invariant integer
//   adapters/     all calls of FLINT and libpari
//   power.h       square and multiply, in any monoid
namespace frobscope {
inline namespace algebra {

template <class F>
concept FieldType = std::same_as<F, NTL::zz_p> || std::same_as<F, NTL::zz_pE> || std::same_as<F, NTL::ZZ_p> ||
    std::same_as<F, NTL::ZZ_pE>;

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
NTL::ZZ_p load(const FieldElement& element);
template <>
NTL::ZZ_pE load(const FieldElement& element);

FieldElement store(const NTL::zz_p& element);
FieldElement store(const NTL::zz_pE& element);
FieldElement store(const NTL::ZZ_p& element);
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
    if constexpr (std::same_as<F, NTL::zz_p> || std::same_as<F, NTL::ZZ_p>)
        return ZZ(F::modulus());
    else
        return F::cardinality();
}

template <FieldType F>
F randomElement(Random& random) {
    return load<F>(FieldElement{random.below(fieldSize<F>())});
}

/// Whether y^2 = c has a solution if p is odd, and whether y^2 + y = c has one if p = 2. The first is Euler's
/// criterion for the norm of c, and the second holds exactly if c has trace 0.
template <FieldType F>
bool splitsQuadratic(const F& c) {
    if constexpr (std::same_as<F, NTL::zz_p> || std::same_as<F, NTL::ZZ_p>)
        return F::modulus() == 2 ? NTL::IsZero(c) != 0 : NTL::power(c, F::modulus() / 2) != -1;
    else if (decltype(NTL::norm(c))::modulus() == 2)
        return NTL::IsZero(NTL::trace(c)) != 0;
    else
        return NTL::power(NTL::norm(c), decltype(NTL::norm(c))::modulus() / 2) != -1;
}

/// Mixes an element or a polynomial into `seed`. Needs no Scope.
template <class Value>
std::uint64_t hashOf(const Value& value, std::uint64_t seed = 0) {
    if constexpr (std::same_as<Value, NTL::zz_p> || std::same_as<Value, NTL::ZZ_p>) {
        seed = (seed + NTL::conv<unsigned long>(NTL::rep(value)) + 1) * 0x9e3779b97f4a7c15;
        return seed ^ seed >> 29;
    } else if constexpr (FieldType<Value>) {
        return hashOf(NTL::rep(value), seed + 1);
    } else {
        for (const auto& coefficient : value.rep)
            seed = hashOf(coefficient, seed);
        return (seed ^ 0x5851f42d4c957f2d) * 0x2545f4914f6cdd1d; // marks the end, so that a zero polynomial counts too
    }
}

/// Of exactly this degree. Needs no Scope.
FqPolynomial randomPolynomial(const FiniteField& field, long degree, Random& random);

} // namespace algebra
} // namespace frobscope
