#include "core/drinfeld/endomorphisms/root_ratios.h"

#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/algebra/polynomials/prime_polynomials.h"

namespace frobscope::drinfeld {
namespace {

using OverResidues = std::vector<Residue>;

/// The product of the values of g at the roots of f, by Euclid's algorithm. \pre f is monic.
Residue productAtRoots(OverResidues f, OverResidues g) {
    const ResidueField& k = f.back().field();
    Residue product = k.one();
    for (; f.size() > 1; f.swap(g)) {
        divideBy(g, f);
        if (g.empty())
            return k.zero();
        product = product * g.back().power(ZZ(std::ssize(f) - 1));
        if (f.size() % 2 == 0 && g.size() % 2 == 0) // Exchanging two polynomials of odd degree changes the sign.
            product = -product;
        g = madeMonic(std::move(g));
    }
    return product;
}

Residue valueOf(const OverResidues& f, const Residue& x) {
    Residue value = x.field().zero();
    for (auto c = f.rbegin(); c != f.rend(); ++c)
        value = value * x + *c;
    return value;
}

/// The product of the g(y e) over the roots y of f, as a polynomial in e, by Newton's interpolation.
/// \pre k has more than deg f deg g elements.
OverResidues ratioPolynomialOver(const ResidueField& k, const PolynomialOverA& f, const PolynomialOverA& g) {
    const auto reduced = [&](const PolynomialOverA& h) {
        OverResidues all;
        std::ranges::transform(h, std::back_inserter(all), [&](const FqPolynomial& c) { return k.reduce(c); });
        return all;
    };
    const OverResidues first = reduced(f);
    const OverResidues second = reduced(g);
    OverResidues found;
    OverResidues vanishing{k.one()}; // at the points so far
    for (long i = 0; i <= (std::ssize(f) - 1) * (std::ssize(g) - 1); ++i) {
        k.poll();
        const Residue e = k.reduce(FqPolynomial::atIndex(ZZ(i), k.context().field().size()));
        OverResidues scaled = second;
        Residue power = k.one();
        for (Residue& c : scaled) {
            c = c * power;
            power = power * e;
        }
        const Residue error = productAtRoots(first, std::move(scaled)) - valueOf(found, e);
        addShifted(found, error * valueOf(vanishing, e).inverse(), vanishing);
        vanishing = polynomialProduct({-e, k.one()}, vanishing);
    }
    return found;
}

} // namespace

// The polynomial of the ratios lies in F_q[T][e], and its factor free of T is the common divisor of its coefficients in
// F_q[e]. That can be read modulo primes of A, once their degrees add up to more than its degree in T. Most often the
// first prime leaves no more than the ratios 1 that f has with itself.
FqPolynomial constantRatios(const ResidueContext& context, const PolynomialOverA& f, const PolynomialOverA& g) {
    constexpr long leastBits = 16; // of a residue field: above the 64^2 ratios of the largest rank
    const FiniteField& field = context.field();
    const PolynomialRing ring(field, context.progress());
    const long n = std::ssize(f) - 1;
    const long m = std::ssize(g) - 1;
    const long degreeInT = std::max(m * f[0].degree(), n * g[0].degree());
    const long certain = f == g ? n : 0;
    Random random(0);
    FqPolynomial content;
    long degree = std::max(2L, 1 + leastBits / (NTL::NumBits(field.size()) - 1));
    while (degree > degreeInT + 1 && NTL::power(field.size(), degree - 1) > n * m)
        --degree;
    for (long covered = 0; covered <= degreeInT && content.degree() != certain; covered += degree++) {
        const ResidueField k(context, randomPrime(field, degree, random, context.progress()));
        std::vector<std::vector<FieldElement>> coordinates(degree);
        for (const Residue& c : ratioPolynomialOver(k, f, g)) {
            const FqPolynomial lifted = c.lift();
            for (long j = 0; j < degree; ++j)
                coordinates[j].push_back(lifted[j]);
        }
        for (long j = 0; j < degree && content.degree() != certain; ++j)
            content = ring.gcd(content, FqPolynomial(std::move(coordinates[j])));
    }
    return content;
}

} // namespace frobscope::drinfeld
