#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/drinfeld/minimal_model.h"

#include <algorithm>
#include <map>

// A module of rank 2 has complex multiplication exactly if j is 0 or in Schweizer's list [Gebhardt, 4.3.1]: a few
// families for each q, and some sporadic values. These have degrees up to q^2, so they are compared in factored form.
namespace frobscope::drinfeld {
namespace {

/// A polynomial as its leading coefficient and, for each exponent, the product of the primes that have it.
struct Factored {
    FqPolynomial leading;
    std::map<long, FqPolynomial> parts;

    friend bool operator==(const Factored&, const Factored&) = default;
};

/// Those that belong to no family, for q = 2, 3 and 4.
std::vector<Factored> sporadicInvariants(long q) {
    const auto f = FqPolynomial::fromCodes;
    if (q == 2)
        return {{f({1}), {{3, f({0, 1, 1})}, {1, f({1, 1, 1})}}},
                {f({1}), {{6, f({1, 1})}}},
                {f({1}), {{6, f({0, 1})}}},
                {f({1}), {{3, f({0, 1, 1})}}},
                {f({1}), {{6, f({0, 1, 1})}}}};
    if (q == 3)
        return {{f({1}), {{4, f({0, 2, 0, 1})}, {2, f({2, 2, 0, 1})}}},
                {f({2}), {{4, f({0, 2, 0, 1})}, {2, f({1, 2, 0, 1})}}}};
    if (q == 4)
        return {{f({1}), {{10, f({0, 1, 0, 0, 1})}}}};
    return {};
}

/// Whether j = sign x^e (x^k + sign)^(q+1) for some x = u - beta.
bool hasShape(const Factored& j, long q, long sign, long e, long k, const PolynomialRing& ring) {
    const auto x = j.parts.find(e);
    if (x == j.parts.end() || x->second.degree() != 1)
        return false;
    const FqPolynomial s = ring.integer(sign);
    return j == Factored{s, {*x, {q + 1, ring.add(ring.power(x->second, ZZ(k)), s)}}};
}

/// Whether j = (y + y^2 + ... + y^(q/2) + 1)^(q+1)/alpha for some y = alpha u + beta. \pre q is even.
bool hasArtinSchreierShape(const Factored& j, long q, const PolynomialRing& ring) {
    const auto found = j.parts.find(q + 1);
    if (!j.leading.isOne() || j.parts.size() != 1 || found == j.parts.end() || found->second.degree() != q / 2)
        return false;
    // The monic base is (trace of alpha u, plus 0 or 1)/alpha^(q/2), so alpha is the square of its coefficient of u.
    const FqPolynomial& base = found->second;
    const FqPolynomial alpha = ring.power(PolynomialRing::constant(base[1]), ZZ(2));
    FqPolynomial rest = ring.multiply(base, ring.power(alpha, ZZ(q / 2)));
    FqPolynomial term = ring.multiply(alpha, FqPolynomial::fromCodes({0, 1}));
    for (long power = 1; power < q; power *= 2, term = ring.multiply(term, term))
        rest = ring.add(rest, term);
    return !alpha.isZero() && (rest.isZero() || rest.isOne());
}

} // namespace

bool hasComplexMultiplication(const MinimalModel& model, const Progress& progress) {
    if (model.g().isZero())
        return true;
    // Every other j of the list is a polynomial of degree at least q (q + 1)/2, and j divides g^(q+1).
    if (2 * model.g().degree() < model.field().size())
        return false;
    const long q = NTL::conv<long>(model.field().size());
    const PolynomialRing ring(model.field(), progress);
    Factored j{PolynomialRing::constant(model.leadingCoefficientOfJ(progress)), {}};
    for (const MinimalModel::Part& part : model.parts()) {
        const long exponent = NTL::conv<long>(model.valuationOfJ(part));
        if (exponent < 0)
            return false;
        if (exponent > 0) {
            FqPolynomial& primes = j.parts.try_emplace(exponent, ring.integer(1)).first->second;
            primes = ring.multiply(primes, part.primes);
        }
    }
    const std::vector<Factored> sporadic = sporadicInvariants(q);
    if (std::ranges::find(sporadic, j) != sporadic.end() || hasShape(j, q, -1, 1, q - 1, ring))
        return true;
    if (q % 2 == 0)
        return hasArtinSchreierShape(j, q, ring);
    return hasShape(j, q, 1, (q + 1) / 2, (q - 1) / 2, ring) || hasShape(j, q, -1, (q + 1) / 2, (q - 1) / 2, ring);
}

} // namespace frobscope::drinfeld
