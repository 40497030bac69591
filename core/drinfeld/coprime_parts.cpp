#include "core/drinfeld/coprime_parts.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/algebra/power.h"

#include <algorithm>

namespace frobscope::drinfeld {
namespace {

FqPolynomial derivativeOf(const FiniteField& field, const FqPolynomial& f) {
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) { return store(NTL::diff(load<F>(f))); });
}

/// \pre f is a polynomial in u^p.
FqPolynomial pthRoot(const FiniteField& field, const FqPolynomial& f, const Progress& progress) {
    const long p = NTL::conv<long>(field.characteristic());
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) {
        const auto product = [&](const F& x, const F& y) {
            progress.poll();
            return x * y;
        };
        std::vector<FieldElement> root;
        for (long i = 0; i <= f.degree(); i += p)
            root.push_back(f[i].code < p ? f[i] : store(binaryPower(load<F>(f[i]), field.size() / p, product)));
        return FqPolynomial(std::move(root));
    });
}

} // namespace

// f/gcd(f, f') is the product of the primes whose multiplicity is prime to p. Dividing by its highest power removes
// those of the least multiplicity. What is left in the end is a p-th power.
std::vector<PolynomialFactor> partsByMultiplicity(const FiniteField& field, const FqPolynomial& f,
                                                  const Progress& progress) {
    progress.poll();
    if (f.degree() <= PolynomialRing::quickDegree(field))
        return f.degree() < 1 ? std::vector<PolynomialFactor>() : squarefreeParts(field, f);
    const PolynomialRing ring(field, progress);
    const auto& c = f.coefficients();
    const auto lowest = std::ranges::find_if_not(c, &FieldElement::isZero);
    FqPolynomial rest = monic(field, FqPolynomial({lowest, c.end()}));
    std::vector<PolynomialFactor> parts;
    FqPolynomial primes = ring.divide(rest, ring.gcd(rest, derivativeOf(field, rest))).quotient;
    for (long multiplicity = 0; !primes.isOne();) {
        PolynomialRing::Valuation divided = ring.valuation(rest, primes);
        multiplicity += divided.exponent;
        rest = std::move(divided.rest);
        FqPolynomial left = ring.gcd(rest, primes);
        parts.push_back({ring.divide(primes, left).quotient, multiplicity});
        primes = std::move(left);
    }
    if (!rest.isOne())
        for (const PolynomialFactor& part : partsByMultiplicity(field, pthRoot(field, rest, progress), progress))
            parts.push_back({part.prime, part.multiplicity * NTL::conv<long>(field.characteristic())});
    if (const long atZero = lowest - c.begin(); atZero > 0) {
        const auto same = std::ranges::find(parts, atZero, &PolynomialFactor::multiplicity);
        FqPolynomial& part =
            (same != parts.end() ? *same : parts.emplace_back(PolynomialFactor{ring.integer(1), atZero})).prime;
        part = ring.multiply(part, FqPolynomial::fromCodes({0, 1}));
    }
    std::ranges::sort(parts, {}, &PolynomialFactor::multiplicity);
    return parts;
}

void refine(std::vector<CoprimePart>& parts, CoprimePart more, const FiniteField& field, const Progress& progress) {
    const PolynomialRing ring(field, progress);
    for (std::size_t i = 0, count = parts.size(); i < count && !more.primes.isOne(); ++i) {
        FqPolynomial common = ring.gcd(parts[i].primes, more.primes);
        if (common.isOne())
            continue;
        more.primes = ring.divide(more.primes, common).quotient;
        parts[i].primes = ring.divide(parts[i].primes, common).quotient;
        parts.push_back({std::move(common),
                         {parts[i].valuations[0] + more.valuations[0], parts[i].valuations[1] + more.valuations[1]}});
    }
    parts.push_back(std::move(more));
    std::erase_if(parts, [](const CoprimePart& part) { return part.primes.isOne(); });
}

} // namespace frobscope::drinfeld
