// Which abelian surfaces are isogenous to no Jacobian [Howe, Nart and Ritzenthaler 2009].
#include "core/algebra/adapters/flint_adapter.h"
#include "core/bounds/arguments/judge.h"

#include <algorithm>

namespace frobscope::bounds {
namespace {

using enum GenusTwoRule;

bool excludesSupersingularPair(const ZZ& s, const ZZ& t, const PrimePower& power, const ZZ& q) {
    const ZZ& p = power.prime;
    const bool square = power.exponent % 2 == 0;
    return (p > 3 && s * s != t * t) || (p == 3 && !square && s * s == 3 * q && t * t == 3 * q) ||
           (p == 3 && square && (s - t) % (3 * NTL::SqrRoot(q)) != 0) || (p == 2 && (s * s - t * t) % (2 * q) != 0) ||
           (q <= 3 && s == t) || ((q == 4 || q == 9) && s * s == 4 * q && t * t == 4 * q);
}

/// \pre |s| >= |t|
std::optional<GenusTwoRule> splitRule(const ZZ& s, const ZZ& t, const PrimePower& power, const ZZ& q) {
    const auto rule = [](bool holds, GenusTwoRule which) { return holds ? std::optional(which) : std::nullopt; };
    if (NTL::abs(s - t) == 1)
        return TracesDifferByOne;
    const int ordinary = (s % power.prime != 0 ? 1 : 0) + (t % power.prime != 0 ? 1 : 0);
    if (ordinary == 0)
        return rule(excludesSupersingularPair(s, t, power, q), SupersingularPair);
    if (ordinary == 1)
        return rule(s * s == 4 * q && isKnownSquarefree(s - t), SquarefreeDifference);
    const ZZ discriminant = t * t - 4 * q;
    return s == t ? rule(discriminant == -3 || discriminant == -4 || discriminant == -7, SmallDiscriminant)
                  : rule(q == 2 && s == -t, OppositeOverTwo);
}

std::optional<GenusTwoRule> simpleRule(const ZZ& a, const ZZ& b, const PrimePower& power, const ZZ& q) {
    if (a * a - b == q && b < 0 &&
        std::ranges::all_of(factorInteger(-b), [](const PrimePower& factor) { return factor.prime % 3 == 1; }))
        return NoPrincipalPolarisation;
    const ZZ& p = power.prime;
    const bool special = power.exponent % 2 == 1 ? p == 2 : p == 3 || p % 12 == 11;
    if (a == 0 && (b == 1 - 2 * q || (b == 2 - 2 * q && p > 2) || (b == -2 * q && q <= 3) || (b == -q && special)))
        return TraceZero;
    return std::nullopt;
}

} // namespace

std::optional<Removal> Judge::genusTwo(const Candidate& candidate) {
    const NTL::ZZX& first = candidate.factors.front().prime;
    const NTL::ZZX& second = candidate.factors.back().prime;
    std::optional<GenusTwoRule> rule;
    if (NTL::deg(first) == 1 && indexOf(first) == 1 && indexOf(second) == 1) {
        const bool ordered = NTL::abs(first[0]) >= NTL::abs(second[0]);
        rule = splitRule(-(ordered ? first : second)[0], -(ordered ? second : first)[0], power_, q_);
    } else {
        rule = simpleRule(candidate.h[1], candidate.h[0] + 2 * q_, power_, q_);
    }
    return rule ? std::optional(Removal{.argument = Argument::GenusTwo, .rule = *rule}) : std::nullopt;
}

} // namespace frobscope::bounds
