#include "core/algebra/polynomials/polynomial_ring.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/power.h"

namespace frobscope {
inline namespace algebra {
namespace {

template <class Operation>
auto combine(const FiniteField& field, const Progress& progress, const FqPolynomial& f, const FqPolynomial& g,
             const Operation& operation) {
    progress.poll();
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) { return operation(load<F>(f), load<F>(g)); });
}

} // namespace

FqPolynomial PolynomialRing::add(const FqPolynomial& f, const FqPolynomial& g) const {
    return combine(field_, progress_, f, g, [](const auto& a, const auto& b) { return store(a + b); });
}

FqPolynomial PolynomialRing::multiply(const FqPolynomial& f, const FqPolynomial& g) const {
    return combine(field_, progress_, f, g, [](const auto& a, const auto& b) { return store(a * b); });
}

FqPolynomial PolynomialRing::power(const FqPolynomial& f, const ZZ& exponent) const {
    if (exponent == 0)
        return integer(1);
    return binaryPower(f, exponent, [&](const FqPolynomial& g, const FqPolynomial& h) { return multiply(g, h); });
}

PolynomialRing::Division PolynomialRing::divide(const FqPolynomial& f, const FqPolynomial& g) const {
    return combine(field_, progress_, f, g, []<class P>(const P& a, const P& b) {
        P quotient;
        P remainder;
        NTL::DivRem(quotient, remainder, a, b);
        return Division{store(quotient), store(remainder)};
    });
}

// Dividing by prime^2, prime^4, ... first takes a number of steps that is logarithmic in the exponent.
PolynomialRing::Valuation PolynomialRing::valuation(const FqPolynomial& f, const FqPolynomial& prime) const {
    if (f.degree() < prime.degree() || !divide(f, prime).remainder.isZero())
        return {0, f};
    Valuation even = valuation(f, multiply(prime, prime));
    Division last = divide(even.rest, prime);
    if (last.remainder.isZero())
        return {2 * even.exponent + 1, std::move(last.quotient)};
    return {2 * even.exponent, std::move(even.rest)};
}

} // namespace algebra
} // namespace frobscope
