#include "core/curves/function_fields/ideal.h"

#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

namespace frobscope::curves {
namespace {

/// Splits order/ideal, a product of fields, along the minimal polynomials of random elements.
template <FieldType F>
void splitIntoPrimes(const Order<F>& order, const Ideal<F>& ideal, Random& random, std::vector<Ideal<F>>& primes,
                     const Progress& progress) {
    progress.poll();
    PolyVector<F> element(order.rank());
    for (long i = 0; i < order.rank(); ++i)
        for (long k = 0; k < NTL::deg(ideal.basis[i][i]); ++k)
            NTL::SetCoeff(element[i], k, randomElement<F>(random));
    const PolyMatrix<F> matrix = order.multiplicationBy(element);
    PolyMatrix<F> powers{order.one()};
    while (std::ssize(powers) <= ideal.degree())
        powers.push_back(ideal.reduce(times(powers.back(), matrix)));
    const NTL::Mat<F> relations = PolynomialMatrices<F>::constantRelations(powers);
    Poly<F> minimal;
    for (long i = 0; i < relations.NumRows(); ++i)
        minimal = NTL::GCD(minimal, NTL::conv<Poly<F>>(relations[i]));

    std::vector<Poly<F>> factors;
    for (const auto& factor : NTL::CanZass(minimal))
        factors.push_back(factor.a);
    std::ranges::sort(factors, {}, [](const Poly<F>& factor) { return store(factor); });
    for (const Poly<F>& factor : factors) {
        PolyMatrix<F> generators = ideal.basis;
        generators.emplace_back(order.rank());
        for (long k = 0; k <= NTL::deg(factor); ++k)
            addMultiple(generators.back(), powers[k], Poly<F>(factor[k]));
        Ideal<F> part = Ideal<F>::generatedBy(order, ideal.basis[0][0], generators);
        // Then the element generates the quotient, which is a field.
        if (part.degree() == NTL::deg(factor))
            primes.push_back(std::move(part));
        else
            splitIntoPrimes(order, part, random, primes, progress);
    }
}

} // namespace

template <FieldType F>
Ideal<F> Ideal<F>::unit(long rank) {
    const Poly<F> one(NTL::INIT_MONO, 0);
    return of(HermiteForm<Poly<F>>(rank, one), one);
}

template <FieldType F>
Ideal<F> Ideal<F>::of(HermiteForm<Poly<F>> lattice, Poly<F> denominator) {
    NTL::MakeMonic(denominator);
    Ideal ideal{std::move(lattice).basis(), denominator};
    Poly<F>& common = denominator;
    for (auto row = ideal.basis.rbegin(); row != ideal.basis.rend(); ++row)
        for (auto entry = row->rbegin(); entry != row->rend() && NTL::deg(common) > 0; ++entry)
            common = NTL::GCD(common, *entry);
    if (NTL::deg(common) > 0) {
        ideal.denominator /= common;
        for (Element& row : ideal.basis)
            for (Poly<F>& entry : row)
                entry /= common;
    }
    return ideal;
}

template <FieldType F>
Ideal<F> Ideal<F>::generatedBy(const Order<F>& order, const Poly<F>& polynomial, const PolyMatrix<F>& elements) {
    HermiteForm<Poly<F>> lattice(order.rank(), polynomial);
    for (const Element& element : elements)
        for (Element& row : order.multiplicationBy(reducedModulo(element, polynomial)))
            lattice.insert(std::move(row));
    return of(std::move(lattice), Poly<F>(NTL::INIT_MONO, 0));
}

template <FieldType F>
std::vector<Ideal<F>> Ideal<F>::primesOver(const Order<F>& order, const Poly<F>& prime, const Progress& progress) {
    HermiteForm<Poly<F>> radical(order.rank(), prime);
    for (Element& row : order.radical(prime, progress).rows)
        if (!row.empty())
            radical.insert(std::move(row));
    std::vector<Ideal> primes;
    Random random(0);
    splitIntoPrimes(order, of(std::move(radical), Poly<F>(NTL::INIT_MONO, 0)), random, primes, progress);
    return primes;
}

template <FieldType F>
long Ideal<F>::degree() const {
    long sum = 0;
    for (std::size_t i = 0; i < basis.size(); ++i)
        sum += NTL::deg(basis[i][i]) - NTL::deg(denominator);
    return sum;
}

template <FieldType F>
PolyVector<F> Ideal<F>::reduce(Element element) const {
    for (long i = std::ssize(basis) - 1; i >= 0; --i)
        addMultiple(element, basis[i], -(element[i] / basis[i][i]));
    return element;
}

// The norm is multiplicative, so the degree of the result is known, and two generators nearly always reach it. As w_0 =
// 1, basis[0][0] generates the polynomials in an ideal.
template <FieldType F>
Ideal<F> Ideal<F>::times(const Ideal& other, const Order<F>& order) const {
    if (isUnit() || other.isUnit())
        return isUnit() ? other : *this;
    const Poly<F> common = denominator * other.denominator;
    const long expected = degree() + other.degree() + order.rank() * NTL::deg(common);
    HermiteForm<Poly<F>> lattice(basis.size(), basis[0][0] * other.basis[0][0]);
    for (std::size_t i = 0; i < basis.size() && lattice.degree() > expected; ++i) {
        const PolyMatrix<F> matrix = order.multiplicationBy(basis[i]);
        for (std::size_t j = 0; j < basis.size() && lattice.degree() > expected; ++j)
            lattice.insert(algebra::times(other.basis[j], matrix));
    }
    return of(std::move(lattice), common);
}

// a lies in the inverse if its products with the basis have polynomial coordinates.
template <FieldType F>
Ideal<F> Ideal<F>::inverse(const Order<F>& order) const {
    if (isUnit())
        return *this;
    const long expected = degree() + order.rank() * NTL::deg(denominator);
    HermiteForm<Poly<F>> conditions(basis.size(), basis[0][0]);
    for (std::size_t i = 1; i < basis.size() && conditions.degree() > expected; ++i)
        for (Element& column : transposed(order.multiplicationBy(basis[i])))
            if (conditions.degree() > expected)
                conditions.insert(std::move(column));
    return dual(std::move(conditions), basis[0][0], denominator);
}

template <FieldType F>
Ideal<F> Ideal<F>::dual(HermiteForm<Poly<F>> lattice, const Poly<F>& modulus, const Poly<F>& factor) {
    const PolyMatrix<F> rows =
        transposed(PolynomialMatrices<F>::triangularInverse(std::move(lattice).basis(), modulus));
    HermiteForm<Poly<F>> result(rows.size(), modulus * factor);
    for (const Element& row : rows)
        result.insert(scaled(row, factor));
    return of(std::move(result), modulus);
}

template struct Ideal<NTL::zz_p>;
template struct Ideal<NTL::zz_pE>;
template struct Ideal<NTL::ZZ_pE>;

} // namespace frobscope::curves
