#include "core/correspondences/algebra/frobenius_algebra.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/base/errors.h"
#include "core/weil/isogeny_class.h"
#include "core/weil/weil_roots.h"

#include <NTL/lzz_pX.h>
#include <numeric>

namespace frobscope::correspondences {

using namespace weil;

namespace {

using NTL::ZZX;

ZZX characteristicPolynomial(const LPolynomial& l) {
    return NTL::reverse(polynomialOf(l.coefficients()));
}

/// A real Weil number is a square root of q.
bool isReal(const ZZX& h, const ZZ& q) {
    return NTL::divide(ZZX(NTL::INIT_MONO, 2) - q, h) != 0;
}

/// A list that holds each prime of the discriminant of h. With h(t) = t^d r(t + q/t), that discriminant is a power of q
/// times disc(r)^2 r(2 sqrt q) r(-2 sqrt q), and these pieces are much easier to factor.
std::vector<ZZ> ramifiedPrimes(const ZZX& h, const LPolynomial& l, const Progress& progress) {
    std::vector<ZZ> primes{ZZ(2), l.primePower().prime};
    if (isReal(h, l.q()))
        return primes;
    const ZZX reversed = NTL::reverse(h);
    const ZZX real = realWeilPolynomial(
        LPolynomial::fromLowerHalf(l.primePower(), {reversed.rep.begin(), reversed.rep.begin() + NTL::deg(h) / 2 + 1}));
    std::vector<ZZ> pieces{discriminantOf(real, progress)};
    for (const IntegerFactor& end : factorise(ZZX(NTL::INIT_MONO, 2) - 4 * l.q()))
        pieces.push_back(absoluteResultant(real, end.prime));
    for (ZZ& piece : pieces)
        std::ranges::copy(primesDividing(piece / NTL::power(primes[1], valuation(piece, primes[1])), progress),
                          std::back_inserter(primes));
    return primes;
}

/// The least common denominator of the Brauer invariants (Tate). That at a real place is 1/2. That at a place v over p
/// is [K_v : Q_p] v(pi)/v(q), which is the valuation of the local norm of pi over that of q.
long divisionDegreeOf(const ZZX& h, const LPolynomial& l, const std::vector<LocalFactor>& places) {
    const long r = l.primePower().exponent;
    long degree = isReal(h, l.q()) ? 2 : 1;
    for (const LocalFactor& place : places)
        degree = std::lcm(degree, r / std::gcd(r, place.valuation));
    return degree;
}

} // namespace

std::vector<ZZ> primesDividing(ZZ n, const Progress& progress) {
    constexpr long mostBits = 130;
    std::vector<ZZ> primes;
    n = NTL::abs(n);
    NTL::PrimeSeq sequence;
    for (long p = sequence.next(); NTL::NumBits(n) > mostBits && p < 1'000'000; p = sequence.next())
        if (progress.poll(); n % p == 0)
            n /= NTL::power(primes.emplace_back(p), valuation(n, ZZ(p)));
    while (NTL::NumBits(n) > mostBits && NTL::sqr(NTL::SqrRoot(n)) == n)
        n = NTL::SqrRoot(n);
    if (NTL::NumBits(n) <= mostBits)
        for (const PrimePower& factor : factorInteger(n, progress))
            primes.push_back(factor.prime);
    else if (isLongPrime(n, progress))
        primes.push_back(n);
    else
        throw LimitExceeded("This needs the factors of a number of " + std::to_string(NTL::NumBits(n)) +
                            " bits; the limit is " + std::to_string(mostBits) + ".");
    return primes;
}

ZZ partSharedWith(const ZZ& n, const ZZ& m) {
    // No exponent in n is as large as its number of bits.
    return n == 1 ? n : NTL::GCD(n, NTL::PowerMod(m % n, NTL::NumBits(n), n));
}

FrobeniusAlgebra::FrobeniusAlgebra(const LPolynomial& polynomial, const Progress& progress)
    : l(polynomial), chi(characteristicPolynomial(l)), mu(chi) {
    if (l.genus() > largestGenus)
        throw LimitExceeded("Endomorphisms are computed up to the genus " + std::to_string(largestGenus) + ".");
    if (l.genus() == 0)
        return;
    mu = radicalOf(chi, progress);
    const PrimePower& q = l.primePower();
    std::vector<IntegerFactor> parts = factorsOf(chi, progress);
    std::ranges::stable_sort(parts, [](const IntegerFactor& a, const IntegerFactor& b) {
        return NTL::deg(a.prime) != NTL::deg(b.prime)
                   ? NTL::deg(a.prime) < NTL::deg(b.prime)
                   : std::ranges::lexicographical_compare(coefficientsOf(a.prime), coefficientsOf(b.prime),
                                                          [](const ZZ& x, const ZZ& y) { return x < y; });
    });
    for (const IntegerFactor& part : parts) {
        const ZZX& h = part.prime;
        SimpleFactor factor{h, part.multiplicity, 1, isReal(h, l.q()) ? NTL::deg(h) : 0,
                            numberField(h, ramifiedPrimes(h, l, progress), q.prime, progress)};
        factor.divisionDegree = divisionDegreeOf(h, l, factor.centre.places);
        ensure(factor.exponent % factor.divisionDegree == 0,
               "the polynomial of Frobenius is that of an abelian variety");
        for (const LocalFactor& place : factor.centre.places)
            factor.invariants.push_back(place.valuation % q.exponent);
        std::ranges::sort(factor.invariants);
        rank += factor.exponent * factor.exponent * NTL::deg(h);
        factors.push_back(std::move(factor));
    }
    geometricDegree = endomorphismDegree(l, progress);
    const LPolynomial extended = l.extended(geometricDegree, progress);
    parts = factorsOf(characteristicPolynomial(extended), progress);
    for (const IntegerFactor& part : parts)
        geometricRank += part.multiplicity * part.multiplicity * NTL::deg(part.prime);
    geometricallySimple = parts.size() == 1 &&
                          (parts[0].multiplicity == 1 ||
                           parts[0].multiplicity == divisionDegreeOf(parts[0].prime, extended,
                                                                     localFactors(parts[0].prime, q.prime, progress)));
}

// In an algebra of dimension e^2 over its centre, it is the e^2-th power of the discriminant of the centre, times
// N(v)^(e^2 (1 - 1/m)) for each place v whose invariant has the denominator m. The sign is that of the trace form: each
// complex place gives e^2 negative squares, and each real one e/2 modulo 2.
ZZ FrobeniusAlgebra::maximalDiscriminant() const {
    const PrimePower& q = l.primePower();
    ZZ discriminant(1);
    long signs = 0;
    for (const SimpleFactor& factor : factors) {
        const long square = factor.exponent * factor.exponent;
        discriminant *= NTL::power(NTL::abs(factor.centre.discriminant), square);
        for (const LocalFactor& place : factor.centre.places)
            discriminant *=
                NTL::power(q.prime, place.residueDegree *
                                        (square - square / (q.exponent / std::gcd(q.exponent, place.valuation))));
        signs += (factor.realPlaces > 0 ? factor.exponent : square) * NTL::deg(factor.h) / 2;
    }
    return signs % 2 == 0 ? discriminant : -discriminant;
}

} // namespace frobscope::correspondences
