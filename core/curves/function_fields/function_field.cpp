#include "core/curves/function_fields/function_field.h"

#include "core/algebra/power.h"

#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

namespace frobscope::curves {
namespace {

template <FieldType F>
Order<F> loadOrder(const GeneralCurve& curve) {
    std::vector<PolyMatrix<F>> products;
    for (const auto& row : curve.products) {
        products.emplace_back();
        for (const auto& product : row) {
            products.back().emplace_back();
            for (const FqPolynomial& coordinate : product)
                products.back().back().push_back(load<F>(coordinate));
        }
    }
    return Order<F>(std::move(products));
}

template <FieldType F>
Poly<F> monomial(long degree) {
    return Poly<F>(NTL::INIT_MONO, degree);
}

/// ideal * element * factor / divisor. \pre The element divides `norm`, at least at the primes that matter.
template <FieldType F>
Ideal<F> multiplied(const Ideal<F>& ideal, const PolyMatrix<F>& element, const Poly<F>& norm, const Poly<F>& factor,
                    const Poly<F>& divisor) {
    HermiteForm<Poly<F>> lattice(element.size(), ideal.basis[0][0] * norm * factor);
    for (const PolyVector<F>& row : ideal.basis)
        lattice.insert(scaled(times(row, element), factor));
    return Ideal<F>::of(std::move(lattice), ideal.denominator * divisor);
}

/// The dual of the order under the trace, times `factor`. \pre The discriminant divides `modulus`, as above.
template <FieldType F>
Ideal<F> traceDual(const Order<F>& order, const Poly<F>& modulus, const Poly<F>& factor) {
    HermiteForm<Poly<F>> lattice(order.rank(), modulus);
    for (PolyVector<F>& row : order.traceForm())
        lattice.insert(std::move(row));
    return Ideal<F>::dual(std::move(lattice), modulus, factor);
}

} // namespace

template <FieldType F>
FunctionField<F>::FunctionField(const GeneralCurve& curve, const Progress& progress)
    : genus_(curve.genus()), weights_(curve.weights), finite_(loadOrder<F>(curve)),
      infinite_(finite_.otherChart(weights_)), progress_(progress) {}

template <FieldType F>
std::vector<typename FunctionField<F>::Divisor> FunctionField<F>::placesOver(const Poly<F>& prime) const {
    std::vector<Divisor> places;
    for (Ideal<F>& ideal : Ideal<F>::primesOver(finite_, prime, progress_))
        places.push_back({std::move(ideal), Ideal<F>::unit(finite_.rank())});
    return places;
}

template <FieldType F>
std::vector<typename FunctionField<F>::Divisor> FunctionField<F>::placesAtInfinity() const {
    std::vector<Divisor> places;
    for (Ideal<F>& ideal : Ideal<F>::primesOver(infinite_, monomial<F>(1), progress_))
        places.push_back({Ideal<F>::unit(finite_.rank()), std::move(ideal)});
    return places;
}

template <FieldType F>
std::optional<typename FunctionField<F>::Divisor> FunctionField<F>::rationalPlace() const {
    const bool exhaustive = fieldSize<F>() <= 64;
    const long fibres = exhaustive ? NTL::conv<long>(fieldSize<F>()) : 64 * finite_.rank();
    Random random(0);
    for (long i = 0; i <= fibres; ++i) {
        const F x = exhaustive ? load<F>(FieldElement{ZZ(i % fibres)}) : randomElement<F>(random);
        for (const Divisor& place : i < fibres ? placesOver(monomial<F>(1) - x) : placesAtInfinity())
            if (place.degree() == 1)
                return place;
    }
    return std::nullopt;
}

template <FieldType F>
typename FunctionField<F>::Divisor FunctionField<F>::randomDivisor(Random& random) const {
    const long pole = *std::ranges::max_element(weights_) + 1;
    PolyVector<F> function(finite_.rank());
    for (long i = 0; i < finite_.rank(); ++i)
        for (long k = 0; k + weights_[i] <= pole; ++k)
            NTL::SetCoeff(function[i], k, randomElement<F>(random));
    Poly<F> norm = Matrices::determinant(finite_.multiplicationBy(function), progress_);
    Divisor divisor = zero();
    if (NTL::IsZero(norm) != 0)
        return divisor;
    NTL::MakeMonic(norm);
    std::vector<FqPolynomial> primes;
    for (const auto& factor : NTL::CanZass(norm))
        primes.push_back(store(factor.a));
    std::ranges::sort(primes);
    Poly<F> chosen = monomial<F>(0);
    for (const FqPolynomial& prime : primes)
        if (random.below(2) == 0)
            chosen *= load<F>(prime);
    divisor.finite = Ideal<F>::generatedBy(finite_, chosen, {function});
    // Over a tiny field the finite places that are drawn may not generate all classes.
    if (fieldSize<F>() < 64)
        for (const Divisor& place : placesAtInfinity())
            divisor = random.below(2) == 0 ? add(divisor, place) : divisor;
    return divisor;
}

template <FieldType F>
typename FunctionField<F>::Divisor FunctionField<F>::add(const Divisor& a, const Divisor& b) const {
    progress_.poll();
    return {a.finite.times(b.finite, finite_), a.infinite.times(b.infinite, infinite_)};
}

template <FieldType F>
typename FunctionField<F>::Divisor FunctionField<F>::negate(const Divisor& a) const {
    progress_.poll();
    return {a.finite.inverse(finite_), a.infinite.inverse(infinite_)};
}

template <FieldType F>
typename FunctionField<F>::Divisor FunctionField<F>::multiple(const Divisor& a, long n) const {
    if (n <= 0)
        return n == 0 ? zero() : negate(multiple(a, -n));
    return binaryPower(a, ZZ(n), [this](const Divisor& b, const Divisor& c) { return add(b, c); });
}

// The different, less twice the poles of x.
template <FieldType F>
typename FunctionField<F>::Divisor FunctionField<F>::canonicalDivisor() const {
    const Poly<F> discriminant = Matrices::determinant(finite_.traceForm(), progress_);
    // By Riemann-Hurwitz, the different has the degree 2(g + r - 1) in all.
    const long atInfinity = 2 * (genus_ + finite_.rank() - 1) - NTL::deg(discriminant);
    return negate({traceDual(finite_, discriminant, monomial<F>(0)),
                   traceDual(infinite_, monomial<F>(atInfinity), monomial<F>(2))});
}

template <FieldType F>
typename FunctionField<F>::Divisor FunctionField<F>::moved(const Divisor& a, const PolyVector<F>& numerator,
                                                           const Poly<F>& denominator) const {
    const PolyMatrix<F> matrix = finite_.multiplicationBy(numerator);
    const Poly<F> norm = Matrices::determinant(matrix, progress_);
    // At infinity the numerator is x^pole times an integral element.
    long pole = 0;
    for (long i = 0; i < finite_.rank(); ++i)
        if (NTL::IsZero(numerator[i]) == 0)
            pole = std::max(pole, NTL::deg(numerator[i]) + weights_[i]);
    PolyVector<F> integral;
    for (long i = 0; i < finite_.rank(); ++i)
        integral.push_back(NTL::reverse(numerator[i], std::max(pole - weights_[i], -1L)));
    // So the function is t^zeros times that element, up to a unit. The norm of the element vanishes at t = 0 to the
    // order r pole - deg(norm).
    const long zeros = NTL::deg(denominator) - pole;
    return {multiplied(a.finite, matrix, norm, monomial<F>(0), denominator),
            multiplied(a.infinite, infinite_.multiplicationBy(integral),
                       monomial<F>(finite_.rank() * pole - NTL::deg(norm)), monomial<F>(std::max(zeros, 0L)),
                       monomial<F>(std::max(-zeros, 0L)))};
}

// Write a basis of the finite ideal of -a on one of the infinite ideal, and reduce it. Then x^j times a basis element
// lies in the infinite ideal as long as its coordinates have degree at most 0.
template <FieldType F>
typename FunctionField<F>::Space FunctionField<F>::riemannRoch(const Divisor& a) const {
    const Divisor opposite = negate(a);
    const Poly<F>& multiple = opposite.infinite.basis[0][0];
    PolyMatrix<F> change = Matrices::triangularInverse(opposite.infinite.basis, multiple);
    // The entries are polynomials in t = 1/x. Times x^highest they are polynomials in x, and `allowed` is the degree
    // that this and the denominators make of 0.
    long highest = 0;
    for (const PolyVector<F>& row : change)
        for (const Poly<F>& entry : row)
            highest = std::max(highest, NTL::deg(entry));
    for (long i = 0; i < finite_.rank(); ++i)
        for (Poly<F>& entry : change[i])
            entry = NTL::reverse(entry, highest + weights_[i]);
    const long allowed =
        highest + NTL::deg(opposite.infinite.denominator) - NTL::deg(multiple) + NTL::deg(opposite.finite.denominator);
    PolyMatrix<F> rows;
    for (const PolyVector<F>& element : opposite.finite.basis) {
        rows.push_back(times(element, change));
        rows.back().insert(rows.back().end(), element.begin(), element.end());
    }
    const std::vector<long> degrees = Matrices::reduceRows(rows, finite_.rank(), progress_);
    Space space{{}, opposite.finite.denominator};
    for (long i = 0; i < finite_.rank(); ++i)
        for (long j = 0; degrees[i] + j <= allowed; ++j)
            space.numerators.push_back(
                scaled(PolyVector<F>(rows[i].begin() + finite_.rank(), rows[i].end()), monomial<F>(j)));
    return space;
}

template class FunctionField<NTL::zz_p>;
template class FunctionField<NTL::zz_pE>;
template class FunctionField<NTL::ZZ_pE>;

} // namespace frobscope::curves
