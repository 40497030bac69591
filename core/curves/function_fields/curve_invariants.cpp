#include "core/curves/function_fields/curve_invariants.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/curves/function_fields/function_field.h"

namespace frobscope::curves {
namespace {

/// Places and points correspond, except at infinity and in the special fibres.
template <FieldType F>
std::map<long, long> hiddenPlacesOver(const GeneralCurve& curve, const Progress& progress) {
    const FunctionField<F> functions(curve, progress);
    std::map<long, long> excess;
    for (const auto& place : functions.placesAtInfinity())
        ++excess[place.degree()];
    for (const PolynomialFactor& factor : factorise(curve.field, curve.specialFibres, progress)) {
        const Poly<F> prime = load<F>(factor.prime);
        for (const auto& place : functions.placesOver(prime))
            ++excess[place.degree()];
        PolyVector<F> fibre = reducedModulo(load<F>(curve.equation), prime);
        while (NTL::IsZero(fibre.back()) != 0)
            fibre.pop_back();
        if (fibre.size() > 1)
            for (const Ideal<F>& point : Ideal<F>::primesOver(Order<F>::ofEquation(fibre), prime, progress))
                --excess[point.degree()];
    }
    return excess;
}

/// The products a^(degree - i) b^i, each times `factor`.
template <FieldType F>
PolyMatrix<F> forms(const Order<F>& order, const PolyMatrix<F>& pencil, long degree, const PolyVector<F>& factor) {
    PolyMatrix<F> products{factor};
    for (long k = 0; k < degree; ++k) {
        products.push_back(order.multiply(pencil[1], products.back()));
        for (long i = 0; i <= k; ++i)
            products[i] = order.multiply(pencil[0], products[i]);
    }
    return products;
}

// Let D have degree 2 and L(D) the basis a, b. Then x = b/a, and y comes from L((g + 1)D).
template <FieldType F>
std::optional<BivariatePolynomial> doubleCoverOver(const GeneralCurve& curve, const Progress& progress) {
    const FunctionField<F> functions(curve, progress);
    const Order<F>& order = functions.order();
    const auto base = curve.genus() == 1 ? functions.rationalPlace() : functions.canonicalDivisor();
    if (!base)
        return std::nullopt;
    const long n = curve.genus() + 1;
    const auto fibre = functions.multiple(*base, 2 / base->degree());
    const auto pencil = functions.riemannRoch(fibre);
    const auto larger = functions.riemannRoch(functions.multiple(fibre, n));
    ensure(pencil.numerators.size() == 2, "a curve of genus 1 or 2 has a pencil of degree 2");
    for (const PolyVector<F>& candidate : larger.numerators) {
        const PolyVector<F> y = scaled(candidate, NTL::power(pencil.denominator, n));
        // The 3n + 3 functions x^i (i <= 2n), x^i y (i <= n) and y^2 lie in L(2nD), of dimension 3n + 2, where n = g +
        // 1. They have exactly one relation unless y is a polynomial in x.
        PolyMatrix<F> terms = forms(order, pencil.numerators, 2 * n, scaled(order.one(), NTL::sqr(larger.denominator)));
        for (PolyVector<F>& term : forms(order, pencil.numerators, n, scaled(y, larger.denominator)))
            terms.push_back(std::move(term));
        terms.push_back(order.multiply(y, y));
        const NTL::Mat<F> relations = PolynomialMatrices<F>::constantRelations(terms);
        if (relations.NumRows() != 1)
            continue;
        const auto all = NTL::conv<Poly<F>>(relations[0]);
        return store(
            PolyVector<F>{NTL::trunc(all, 2 * n + 1), NTL::trunc(all >> (2 * n + 1), n + 1), all >> (3 * n + 2)});
    }
    throw InternalError("A curve of genus 1 or 2 gave no equation of degree 2.");
}

// Tr(w_k C(omega)) = C(Tr(w_k^p omega)), and on the line C picks the coefficients of x^(p(l+1) - 1).
template <FieldType F>
std::vector<std::vector<FieldElement>> cartierMatrixOver(const GeneralCurve& curve, const Progress& progress) {
    const FunctionField<F> functions(curve, progress);
    const long r = functions.order().rank();
    const long p = NTL::conv<long>(curve.field.characteristic());
    std::vector<std::vector<FieldElement>> columns;
    for (long k = 0; k < r; ++k) {
        if (curve.weights[k] < 2)
            continue;
        const PolyVector<F> power = functions.order().power(PolynomialMatrices<F>::unit(r, k), ZZ(p), {}, progress);
        for (long l = 0; l + 2 <= curve.weights[k]; ++l) {
            columns.emplace_back();
            for (long i = 0; i < r; ++i)
                for (long j = 0; j + 2 <= curve.weights[i]; ++j)
                    columns.back().push_back(store(NTL::coeff(power[i], p * (l + 1) - 1 - j)));
        }
    }
    return transposed(columns);
}

} // namespace

std::map<long, long> hiddenPlaces(const GeneralCurve& curve, const Progress& progress) {
    return withArithmetic(curve.field,
                          [&]<class F>(std::type_identity<F>) { return hiddenPlacesOver<F>(curve, progress); });
}

std::optional<BivariatePolynomial> doubleCover(const GeneralCurve& curve, const Progress& progress) {
    return withArithmetic(curve.field,
                          [&]<class F>(std::type_identity<F>) { return doubleCoverOver<F>(curve, progress); });
}

std::vector<std::vector<FieldElement>> holomorphicCartierMatrix(const GeneralCurve& curve, const Progress& progress) {
    return withArithmetic(curve.field,
                          [&]<class F>(std::type_identity<F>) { return cartierMatrixOver<F>(curve, progress); });
}

} // namespace frobscope::curves
