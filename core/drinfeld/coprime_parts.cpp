#include "core/drinfeld/coprime_parts.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/algebra/power.h"

#include <algorithm>

namespace frobscope::drinfeld {
namespace {

/// Up to this degree NTL's own routines, which cannot be cancelled, take some milliseconds.
long quickDegree(const FiniteField& field) {
    const long words = (NTL::NumBits(field.characteristic()) + 63) / 64;
    return field.degree() == 1 && field.hasWordCharacteristic() ? 2000 : 1000 / (field.degree() * words * words);
}

/// Steps of Euclid's algorithm, as the matrix that takes two polynomials to two later remainders.
template <class P>
struct EuclidSteps {
    std::array<P, 2> first{P(NTL::INIT_MONO, 0), P()};
    std::array<P, 2> second{P(), P(NTL::INIT_MONO, 0)};

    void apply(P& f, P& g, const Progress& progress) const {
        const auto product = [&](const P& x, const P& y) {
            progress.poll();
            return x * y;
        };
        P next = product(first[0], f) + product(first[1], g);
        g = product(second[0], f) + product(second[1], g);
        f.swap(next);
    }
};

/// The steps that lower the degree of f by `drop`. They depend only on the leading 2 `drop` coefficients, and are found
/// in two halves, after Knuth and Schönhage. \pre deg f >= deg g
template <class P>
EuclidSteps<P> halfGcd(P f, P g, long drop, const Progress& progress) {
    constexpr long leastSplit = 32;
    const long shift = std::max(0L, NTL::deg(f) - 2 * drop);
    f >>= shift;
    g >>= shift;
    EuclidSteps<P> steps;
    for (const long goal = std::max(-1L, NTL::deg(f) - drop); NTL::deg(g) > goal;) {
        progress.poll();
        const long half = std::min(NTL::deg(f) - goal, (drop + 1) / 2);
        if (drop > leastSplit && NTL::deg(f) - NTL::deg(g) < half) {
            const EuclidSteps<P> more = halfGcd(f, g, half, progress);
            more.apply(f, g, progress);
            for (const int i : {0, 1})
                more.apply(steps.first[i], steps.second[i], progress);
        } else {
            P quotient;
            NTL::DivRem(quotient, f, f, g);
            f.swap(g);
            for (const int i : {0, 1})
                steps.first[i] -= quotient * steps.second[i];
            steps.first.swap(steps.second);
        }
    }
    return steps;
}

/// Monic. \pre f != 0
template <class P>
P pollingGcd(P f, P g, long quick, const Progress& progress) {
    while (NTL::IsZero(g) == 0 && std::max(NTL::deg(f), NTL::deg(g)) > quick) {
        progress.poll();
        f %= g;
        f.swap(g);
        if (2 * NTL::deg(g) > NTL::deg(f) && NTL::deg(f) > quick)
            halfGcd(f, g, NTL::deg(f) / 2, progress).apply(f, g, progress);
    }
    progress.poll();
    return NTL::GCD(f, g);
}

FqPolynomial largeGcd(const FiniteField& field, const FqPolynomial& f, const FqPolynomial& g,
                      const Progress& progress) {
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) {
        return store(pollingGcd(load<F>(f), load<F>(g), quickDegree(field), progress));
    });
}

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
    if (f.degree() <= quickDegree(field))
        return f.degree() < 1 ? std::vector<PolynomialFactor>() : squarefreeParts(field, f);
    const PolynomialRing ring(field, progress);
    const auto& c = f.coefficients();
    const auto lowest = std::ranges::find_if_not(c, &FieldElement::isZero);
    FqPolynomial rest = monic(field, FqPolynomial({lowest, c.end()}));
    std::vector<PolynomialFactor> parts;
    FqPolynomial primes = ring.divide(rest, largeGcd(field, rest, derivativeOf(field, rest), progress)).quotient;
    for (long multiplicity = 0; !primes.isOne();) {
        PolynomialRing::Valuation divided = ring.valuation(rest, primes);
        multiplicity += divided.exponent;
        rest = std::move(divided.rest);
        FqPolynomial left = largeGcd(field, rest, primes, progress);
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
        FqPolynomial common = largeGcd(field, parts[i].primes, more.primes, progress);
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
