#include "core/weil/isogeny_class.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/base/errors.h"
#include "core/base/unicode.h"
#include "core/notation/printing.h"
#include "core/weil/honda_tate.h"
#include "core/weil/weil_roots.h"

#include <NTL/lzz_pX.h>
#include <numeric>

namespace frobscope::weil {
namespace {

NTL::ZZX frobeniusPolynomial(const LPolynomial& l) {
    return NTL::reverse(polynomialOf(l.coefficients()));
}

/// False only if no ratio of two roots has the order n: the test is modulo a prime that has such roots of unity.
bool mayHaveRatioOfOrder(const NTL::ZZX& mu, long n) {
    long prime = (1L << 40) / n * n + 1;
    while (NTL::ProbPrime(prime, 1) == 0 || !isPrime(ZZ(prime)))
        prime += n;
    const NTL::zz_pPush field(prime);
    const std::vector<PrimePower> divisors = factorInteger(ZZ(n));
    NTL::zz_p root;
    for (long base = 2; root == 0 || std::ranges::any_of(divisors,
                                                         [&](const PrimePower& d) {
                                                             return NTL::power(root, n / NTL::conv<long>(d.prime)) == 1;
                                                         });
         ++base)
        root = NTL::power(NTL::zz_p(base), (prime - 1) / n);
    // If one primitive n-th root of unity z is a ratio, then by conjugation all are, and mu(t) and mu(zt) share a root.
    const auto f = NTL::conv<NTL::zz_pX>(mu);
    NTL::zz_pX turned = f;
    for (long i = 0; i <= NTL::deg(f); ++i)
        turned[i] *= NTL::power(root, i);
    return NTL::deg(NTL::GCD(f, turned)) > 0;
}

} // namespace

// End grows over F_(q^k) exactly when two roots of mu get the same k-th power (Tate). So this is the lcm of the orders
// of the roots of unity among their ratios.
long endomorphismDegree(const LPolynomial& l, const Progress& progress) {
    if (l.genus() == 0)
        return 1;
    const NTL::ZZX mu = radicalOf(frobeniusPolynomial(l), progress);
    // A ratio lies in a field of at most this degree, which bounds phi(n). And n < 6 phi(n) for all n below 2 * 10^8.
    const long mostDegree = NTL::deg(mu) * (NTL::deg(mu) - 1);
    std::vector<long> totients(6 * mostDegree + 3);
    std::iota(totients.begin(), totients.end(), 0);
    long degree = 1;
    for (long n = 2; n < std::ssize(totients); ++n) {
        progress.poll();
        for (long multiple = totients[n] == n ? n : std::ssize(totients); multiple < std::ssize(totients);
             multiple += n)
            totients[multiple] -= totients[multiple] / n;
        if (totients[n] <= mostDegree && degree % n != 0 && mayHaveRatioOfOrder(mu, n))
            degree = std::lcm(degree, n);
    }
    // That gave a multiple of the degree, which exact arithmetic now cuts down.
    const auto distinctRoots = [&](long k) {
        return NTL::deg(radicalOf(frobeniusPolynomial(l.extended(k, progress)), progress));
    };
    const long fewest = distinctRoots(degree);
    for (const PrimePower& factor : factorInteger(ZZ(degree)))
        for (const long p = NTL::conv<long>(factor.prime); degree % p == 0 && distinctRoots(degree / p) == fewest;)
            degree /= p;
    return degree;
}

std::vector<IsogenyClass::Factor> simpleFactors(const LPolynomial& l, const Progress& progress) {
    if (l.genus() > IsogenyClass::largestDimension)
        throw LimitExceeded("Isogeny classes are described up to the dimension " +
                            std::to_string(IsogenyClass::largestDimension) + ".");
    if (!rootsLieOnCircle(l, progress))
        throw InvalidInput(
            "No abelian variety has this polynomial: not all eigenvalues have the absolute value sqrt(q).");
    std::vector<IsogenyClass::Factor> factors;
    if (l.genus() == 0)
        return factors;
    for (const IntegerFactor& factor : factorsOf(realWeilPolynomial(l), progress)) {
        const long index = hondaTateIndex(factor.prime, l.primePower(), progress);
        if (factor.multiplicity % index != 0)
            throw InvalidInput(
                "No abelian variety has this polynomial: by Honda and Tate, the multiplicity of its factor " +
                abridged(notation::print(fromRealWeilPolynomial(factor.prime, l.primePower()).coefficients(), "t",
                                         notation::TermOrder::Ascending)
                             .plain()) +
                " must be divisible by " + std::to_string(index) + ".");
        const IntegerFactor simple{factor.prime, index};
        factors.push_back({fromRealWeilPolynomial(expand({&simple, 1}), l.primePower()), factor.multiplicity / index});
    }
    std::ranges::sort(factors, [](const IsogenyClass::Factor& a, const IsogenyClass::Factor& b) {
        return PolynomialOrder()(frobeniusPolynomial(a.l), frobeniusPolynomial(b.l));
    });
    return factors;
}

IsogenyClass::IsogenyClass(LPolynomial polynomial, const Progress& progress)
    : l(std::move(polynomial)), factors(simpleFactors(l, progress)),
      endomorphismDegree(weil::endomorphismDegree(l, progress)) {
    const LPolynomial extended = l.extended(endomorphismDegree, progress);
    const std::vector<Factor> geometric = simpleFactors(extended, progress);
    geometricallySimple = geometric.size() == 1 && geometric[0].multiplicity == 1;
    angles = angleRank(extended, progress);
}

// By Tate they are isogenous over F_(q^r) exactly if the r-th powers of their eigenvalues agree. Two with one r-th
// power differ by a root of unity, whose order divides the endomorphism degree of the product.
Comparison compare(const LPolynomial& first, const LPolynomial& second, const Progress& progress) {
    Comparison found{{}, NTL::deg(NTL::GCD(frobeniusPolynomial(first), frobeniusPolynomial(second))) / 2};
    if (first.genus() != second.genus())
        return found;
    const auto agreeOver = [&](long r) { return first.extended(r, progress) == second.extended(r, progress); };
    const LPolynomial product =
        fromRealWeilPolynomial(realWeilPolynomial(first) * realWeilPolynomial(second), first.primePower());
    const long degree = first == second ? 1 : endomorphismDegree(product, progress);
    if (agreeOver(degree))
        for (long r = 1; !found.isogenousOver; ++r)
            if (degree % r == 0 && agreeOver(r))
                found.isogenousOver = r;
    return found;
}

LPolynomial lFromEitherPolynomial(std::vector<ZZ> coefficients, const PrimePower& q) {
    if (!coefficients.empty() && coefficients.front() != 1)
        std::ranges::reverse(coefficients);
    if (coefficients.size() % 2 == 0 || coefficients.front() != 1)
        throw InvalidInput(
            "An L-polynomial has an even degree and the constant term 1; a polynomial of Frobenius is its reverse.");
    LPolynomial l =
        LPolynomial::fromLowerHalf(q, {coefficients.begin(), coefficients.begin() + std::ssize(coefficients) / 2 + 1});
    if (l.coefficients() != coefficients)
        throw InvalidInput("This is neither an L-polynomial nor a polynomial of Frobenius for a field of " +
                           abridged(decimal(l.q())) + " elements: it breaks the functional equation.");
    return l;
}

} // namespace frobscope::weil
