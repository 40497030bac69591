#include "core/drinfeld/drinfeld_module.h"

#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/base/errors.h"

#include <algorithm>
#include <limits>

namespace frobscope::drinfeld {

DrinfeldModule::DrinfeldModule(FiniteField field, SkewPolynomial<RationalFunction> phi)
    : field_(std::move(field)), phi_(std::move(phi)) {
    if (rank() < 1)
        throw InvalidInput("A Drinfeld module needs a term in tau whose coefficient is not 0, as in u + tau + tau^2.");
}

bool DrinfeldModule::hasConstantTermU() const {
    const auto& [above, below] = phi_[0];
    return above.degree() == 1 && above[0].isZero() && above[1].isOne() && below.isOne();
}

bool DrinfeldModule::isConstant() const {
    return std::ranges::all_of(phi_.coefficients(), [](const RationalFunction& c) {
        return c.numerator.degree() < 1 && c.denominator.isOne();
    });
}

// The twist by c, which is the isomorphic module c^-1 phi c, has the coefficients a_i c^(q^i - 1). After the twist by
// P^-m, each a_i is either its part prime to P, or a multiple of P.
std::optional<DrinfeldModule> DrinfeldModule::goodModelAt(const Place& place, const Progress& progress) const {
    const PolynomialRing ring(field_, progress);
    std::vector<RationalFunction> units = phi_.coefficients();
    std::vector<std::optional<long>> valuations(rank());
    for (long i = 1; i <= rank(); ++i) {
        if (units[i].isZero())
            continue;
        auto above = ring.valuation(units[i].numerator, place);
        auto below = ring.valuation(units[i].denominator, place);
        valuations[i - 1] = above.exponent - below.exponent;
        units[i] = {std::move(above.rest), std::move(below.rest)};
    }
    const long twist = minimalTwist(valuations, field_.size());
    ZZ power(1);
    for (long i = 1; i <= rank(); ++i) {
        power *= field_.size();
        if (const auto& v = valuations[i - 1]; v && twist * (power - 1) != *v)
            units[i] = {};
    }
    if (units.back().isZero())
        return std::nullopt;
    return DrinfeldModule(field_, SkewPolynomial<RationalFunction>(std::move(units)));
}

long minimalTwist(const std::vector<std::optional<long>>& valuations, const ZZ& q) {
    long least = std::numeric_limits<long>::max();
    ZZ power(1);
    for (const std::optional<long>& v : valuations) {
        power *= q;
        if (v)
            least = std::min(least, NTL::conv<long>(ZZ(*v) / (power - 1))); // NTL rounds down.
    }
    return least;
}

} // namespace frobscope::drinfeld
