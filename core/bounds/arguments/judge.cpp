#include "core/bounds/arguments/judge.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/weil/honda_tate.h"

#include <algorithm>

namespace frobscope::bounds {

using NTL::ZZX;
using enum Argument;

namespace {

std::optional<Removal> negativePlaces(std::span<const ZZ> places) {
    const auto negative = std::ranges::find_if(places, [](const ZZ& a) { return a < 0; });
    return negative == places.end() ? std::nullopt
                                    : std::optional(Removal{Places, {}, ZZ(negative - places.begin() + 1), *negative});
}

/// t, if h is a power of x - t.
std::optional<ZZ> soleTrace(const Candidate& candidate) {
    const auto& factors = candidate.factors;
    return factors.size() == 1 && NTL::deg(factors[0].prime) == 1 ? std::optional(-factors[0].prime[0]) : std::nullopt;
}

} // namespace

bool isKnownSquarefree(const ZZ& n) {
    constexpr long mostBits = 130;
    if (NTL::NumBits(n) > mostBits)
        return isPrime(NTL::abs(n));
    return std::ranges::all_of(factorInteger(NTL::abs(n)),
                               [](const PrimePower& factor) { return factor.exponent == 1; });
}

Candidate Judge::judge(const ZZX& h) {
    return judge(h, factorise(h));
}

Candidate Judge::judge(std::vector<IntegerFactor> factors) {
    std::ranges::sort(factors, PolynomialOrder(), &IntegerFactor::prime);
    ZZX h = expand(factors);
    return judge(std::move(h), std::move(factors));
}

Candidate Judge::judge(ZZX h, std::vector<IntegerFactor> factors) {
    const long g = NTL::deg(h);
    Candidate candidate{{}, std::move(factors), placesOf(h, power_, g), {}};
    candidate.h = std::move(h);
    candidate.removal = negativePlaces(candidate.places);
    // In genus 1 and 2 the lists up to there are complete.
    const Argument last = criteria_ == Criteria::Lauter ? Resultant1 : g <= 1 ? HondaTate : g == 2 ? GenusTwo : Descent;
    for (int i = 0; i <= static_cast<int>(last) && !candidate.removal; ++i)
        candidate.removal = apply(static_cast<Argument>(i), candidate);
    return candidate;
}

std::optional<Removal> Judge::apply(Argument argument, const Candidate& candidate) {
    progress_.poll();
    switch (argument) {
    case Resultant1:
        return resultantOne(candidate);
    case Places:
        return negativePlaces(placesOf(candidate.h, power_, std::max(6L, 2 * NTL::deg(candidate.h))));
    case HondaTate:
        return hondaTate(candidate);
    case GenusTwo:
        return NTL::deg(candidate.h) == 2 ? genusTwo(candidate) : std::nullopt;
    case MaximalGenus:
        return maximalGenus(candidate);
    case Supersingular:
        return supersingular(candidate);
    case Hermitian:
        return hermitian(candidate);
    case Resultant2:
        return resultantTwo(candidate);
    case EllipticFactor:
        return ellipticFactor(candidate);
    case Descent:
        break;
    }
    return descent(candidate);
}

long Judge::indexOf(const ZZX& f) {
    if (isOrdinary(f) || power_.exponent == 1)
        return 1;
    const auto known = indices_.find(f);
    return known != indices_.end() ? known->second
                                   : indices_.emplace(f, weil::hondaTateIndex(f, power_, progress_)).first->second;
}

std::optional<Removal> Judge::hondaTate(const Candidate& candidate) {
    for (const IntegerFactor& factor : candidate.factors)
        if (const long index = indexOf(factor.prime); factor.multiplicity % index != 0)
            return Removal{HondaTate, {factor.prime}, ZZ(factor.multiplicity), ZZ(index)};
    return std::nullopt;
}

/// Korchmáros and Torres: above (q - sqrt(q) + 4)/6, a curve that meets the Weil bound has one of two genera.
std::optional<Removal> Judge::maximalGenus(const Candidate& candidate) const {
    const auto t = soleTrace(candidate);
    if (!t || *t > 0 || NTL::sqr(*t) != 4 * q_)
        return std::nullopt;
    const ZZ root = -*t / 2;
    const long g = NTL::deg(candidate.h);
    if (g <= (q_ - root + 4) / 6 || g == NTL::sqr(root - 1) / 4 || g == root * (root - 1) / 2)
        return std::nullopt;
    return Removal{MaximalGenus, {candidate.factors[0].prime}, {}, root};
}

/// Howe and Lauter: a power of x -+ 2 sqrt(q) cannot be glued to an ordinary rest whose value there is squarefree.
std::optional<Removal> Judge::supersingular(const Candidate& candidate) const {
    for (const IntegerFactor& factor : candidate.factors) {
        if (NTL::deg(factor.prime) != 1 || NTL::sqr(factor.prime[0]) != 4 * q_ || candidate.factors.size() == 1)
            continue;
        const ZZX rest = candidate.h / expand({&factor, 1});
        if (const ZZ value = valueAt(rest, -factor.prime[0]); isOrdinary(rest) && isKnownSquarefree(value))
            return Removal{Supersingular, {factor.prime}, {}, value};
    }
    return std::nullopt;
}

/// A polarisation of a power of an elliptic curve is a unimodular Hermitian lattice, and that of a Jacobian is
/// indecomposable. These discriminants and ranks allow no such curve (Beauville, Serre; Hoffmann).
std::optional<Removal> Judge::hermitian(const Candidate& candidate) const {
    const auto t = soleTrace(candidate);
    if (!t)
        return std::nullopt;
    const ZZ discriminant = NTL::sqr(*t) - 4 * q_;
    if (discriminant == -3 || discriminant == -4 ||
        (NTL::deg(candidate.h) == 3 && isOrdinary(candidate.h) && (discriminant == -8 || discriminant == -11)))
        return Removal{Hermitian, {candidate.factors[0].prime}, {}, discriminant};
    return std::nullopt;
}

} // namespace frobscope::bounds
