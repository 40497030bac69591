#include "core/curves/kummer_curve.h"

#include "core/algebra/arithmetic.h"

#include <map>
#include <numeric>

namespace frobscope::curves {
namespace {

/// The u prime to m for which y^u has an m-th power of least degree, once m-th powers are stripped.
long bestPowerOfY(long m, const std::vector<PolynomialFactor>& parts) {
    const auto degreeFor = [&](long u) {
        long degree = 0;
        for (const PolynomialFactor& part : parts)
            degree += part.prime.degree() * (u * part.multiplicity % m);
        return degree;
    };
    long best = 1;
    for (long u = 2; u < m; ++u)
        if (std::gcd(u, m) == 1 && degreeFor(u) < degreeFor(best))
            best = u;
    return best;
}

} // namespace

long KummerCurve::degree() const {
    long sum = 0;
    for (const PolynomialFactor& part : parts)
        sum += part.prime.degree() * part.multiplicity;
    return sum;
}

long KummerCurve::genus() const {
    // Riemann-Hurwitz: gcd(m, e) points lie over a zero or pole of order e.
    long ramification = m - std::gcd(m, degree());
    for (const PolynomialFactor& part : parts)
        ramification += part.prime.degree() * (m - std::gcd(m, part.multiplicity));
    return ramification / 2 - m + 1;
}

BivariatePolynomial KummerCurve::equation() const {
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) {
        std::vector<Poly<F>> rows(m + 1);
        NTL::set(rows[m]);
        rows[0] = -load<F>(constant);
        for (const PolynomialFactor& part : parts)
            rows[0] *= NTL::power(load<F>(part.prime), part.multiplicity);
        return store(rows);
    });
}

std::optional<KummerCurve> kummerModel(const FiniteField& field, long m, const FqPolynomial& numerator,
                                       const FqPolynomial& denominator, const Progress& progress) {
    std::vector<PolynomialFactor> parts = squarefreeParts(field, numerator, progress);
    for (const PolynomialFactor& pole : squarefreeParts(field, denominator, progress))
        parts.push_back({pole.prime, m - pole.multiplicity % m});
    // Over the algebraic closure, y^m - f is irreducible unless f is a d-th power for some d > 1 that divides m.
    long common = m;
    for (const PolynomialFactor& part : parts)
        common = std::gcd(common, part.multiplicity);
    if (common > 1)
        return std::nullopt;

    using F = NTL::ZZ_pE;
    const FiniteField::Scope scope(field);
    const long u = bestPowerOfY(m, parts);
    std::map<long, Poly<F>> byMultiplicity;
    for (const PolynomialFactor& part : parts)
        if (const long e = u * part.multiplicity % m; e != 0)
            byMultiplicity.try_emplace(e, NTL::INIT_MONO, 0).first->second *= load<F>(part.prime);
    KummerCurve curve{
        field, m, store(NTL::power(load<F>(numerator.leading()) / load<F>(denominator.leading()), u)), {}};
    for (const auto& [multiplicity, product] : byMultiplicity)
        curve.parts.push_back({store(product), multiplicity});
    return curve;
}

} // namespace frobscope::curves
