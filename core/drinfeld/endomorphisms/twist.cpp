#include "core/drinfeld/endomorphisms/twist.h"

#include "core/algebra/power.h"
#include "core/base/errors.h"
#include "core/drinfeld/coprime_parts.h"

#include <numeric>

namespace frobscope::drinfeld {
namespace {

/// \pre exponent > 0
AlgebraicFunction powerOf(const AlgebraicFunction& x, const ZZ& exponent) {
    return binaryPower(x, exponent, std::multiplies());
}

bool isInUAlone(const AlgebraicFunction& x) {
    return x.fraction().numerator.degree(VariableW) < 1 && x.fraction().denominator.degree(VariableW) < 1;
}

} // namespace

Twist::Twist(const SkewPolynomial<AlgebraicFunction>& phi, Kind kind)
    : power_(phi.leading().field().one()), model_(phi) {
    const DefinitionField& base = power_.field();
    const ZZ& q = base.constants().size();
    if (base.equation() || !std::ranges::all_of(phi.coefficients(), isInUAlone))
        return;
    long g = 0;
    for (long i = 1; i <= phi.degree(); ++i)
        g = phi[i].isZero() ? g : std::gcd(g, i);
    if (kind == Kind::Geometric)
        exponent_ = NTL::power(q, g) - 1;
    // A prime in power_ adds `step` to the valuation of the leading coefficient, which is brought into the interval
    // (-step/2, step/2].
    const ZZ step = (NTL::power(q, phi.degree()) - 1) / exponent_;
    const auto include = [&](const Multivariate& f, long sign) {
        if (2 * f.largestDegree() < step)
            return;
        for (const PolynomialFactor& part :
             partsByMultiplicity(base.constants(), f.inVariable(VariableU), base.progress())) {
            const ZZ m = (step - 2 * sign * part.multiplicity) / (2 * step); // NTL rounds down.
            const AlgebraicFunction primes = base.of(base.ring().polynomial(part.prime, VariableU));
            if (m != 0)
                power_ = power_ * powerOf(m > 0 ? primes : primes.inverse(), NTL::abs(m));
        }
    };
    include(phi.leading().fraction().numerator, 1);
    include(phi.leading().fraction().denominator, -1);
    std::vector<AlgebraicFunction> coefficients;
    for (long i = 0; i <= phi.degree(); ++i)
        coefficients.push_back(scaled(phi[i], i, 0));
    model_ = SkewPolynomial<AlgebraicFunction>(std::move(coefficients));
}

AlgebraicFunction Twist::scaled(const AlgebraicFunction& x, long i, long j) const {
    constexpr long largestDegree = 1L << 56;
    if (x.isZero() || i == j || power_.height() == 0)
        return x;
    const DefinitionField& base = x.field();
    const ZZ& q = base.constants().size();
    const ZZ difference = NTL::abs(NTL::power(q, i) - NTL::power(q, j));
    ensure(difference % exponent_ == 0, "a twist keeps a coefficient rational");
    if (difference / exponent_ * power_.height() > largestDegree)
        throw LimitExceeded("The answer is too large to write down on these models.");
    const AlgebraicFunction factor = powerOf(i > j ? power_ : power_.inverse(), difference / exponent_);
    // Cancelling crosswise keeps the product in lowest terms, and its operands short.
    const AlgebraicFunction first = base.of({x.fraction().numerator, factor.fraction().denominator});
    return first * base.of({factor.fraction().numerator, x.fraction().denominator});
}

} // namespace frobscope::drinfeld
