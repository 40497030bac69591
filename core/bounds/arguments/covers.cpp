// The arguments from factors of h that are only loosely glued together.
#include "core/bounds/arguments/judge.h"

#include <algorithm>
#include <array>
#include <functional>

namespace frobscope::bounds {
namespace {

using NTL::ZZX;
using Factors = std::vector<IntegerFactor>;

/// The connected components of the graph on the factors.
std::vector<Factors> components(Factors rest, const std::function<bool(const ZZX&, const ZZX&)>& joined) {
    std::vector<Factors> found;
    while (!rest.empty()) {
        Factors part{rest.front()};
        rest.erase(rest.begin());
        for (std::size_t i = 0; i < part.size(); ++i)
            for (auto other = rest.begin(); other != rest.end();)
                if (joined(part[i].prime, other->prime)) {
                    part.push_back(*other);
                    other = rest.erase(other);
                } else {
                    ++other;
                }
        found.push_back(std::move(part));
    }
    return found;
}

ZZX radicalOf(const Factors& factors) {
    ZZX product(1);
    for (const IntegerFactor& factor : factors)
        product *= factor.prime;
    return product;
}

/// The least degree that the ramified places of degree d, 2d, 4d, ... up to 6 can have together, or more than `most`.
/// `inert` places of degree d/2 lie below, each under one of degree d. Of the others a ramified one has one place
/// above it and a split one two; the rest are inert.
long leastRamification(std::span<const ZZ> cover, std::span<const ZZ> quotient, long d, const ZZ& inert, long most) {
    if (d > 6)
        return 0;
    const ZZ above = cover[d - 1] - inert;
    long least = most + 1;
    for (long ramified = above % 2; ramified <= above && d * ramified < least; ramified += 2)
        if (const ZZ rest = quotient[d - 1] - (above + ramified) / 2; rest >= 0)
            least = std::min(least, d * ramified + leastRamification(cover, quotient, 2 * d, rest, most));
    return least;
}

/// The greatest d with d^(2n) <= H_n b^2 (discriminant / 4)^n, where H_n comes from Hermite's constant in dimension 2n.
ZZ greatestDegree(long n, const ZZ& b, const ZZ& discriminant) {
    // H_n is the 2n-th power of the constant: exact up to n = 4, and then Blichfeldt's, with 0.4053 > 4/pi^2.
    ZZ numerator(n == 1 || n == 2 ? 4 : n == 3 ? 64 : 256);
    ZZ denominator(n == 1 || n == 3 ? 3 : 1);
    if (n > 4) {
        numerator = NTL::power_ZZ(4053, n);
        denominator = NTL::power_ZZ(10000, n);
        for (long i = 2; i <= n + 1; ++i)
            numerator *= i * i;
    }
    const ZZ bound = numerator * b * b * NTL::power(discriminant, n) / (denominator << (2 * n));
    ZZ root;
    for (long bit = NTL::NumBits(bound) / (2 * n); bit >= 0; --bit)
        if (const ZZ larger = root + NTL::power2_ZZ(bit); NTL::power(larger, 2 * n) <= bound)
            root = larger;
    return root;
}

} // namespace

/// Coprime parts with resultant 1 would split the polarised Jacobian, whose theta divisor is irreducible.
std::optional<Removal> Judge::resultantOne(const Candidate& candidate) {
    const std::vector<Factors> parts =
        components(candidate.factors, [](const ZZX& f, const ZZX& g) { return absoluteResultant(f, g) != 1; });
    if (parts.size() < 2)
        return std::nullopt;
    const ZZX first = expand(parts[0]);
    return Removal{Argument::Resultant1, {first, candidate.h / first}};
}

std::optional<Companion> Judge::obstacleToCover(const Candidate& candidate, Factors quotient) {
    Companion companion{expand(quotient), nullptr};
    // The degree of the different, by Riemann and Hurwitz. For p = 2 a ramified place enters it at least twice.
    companion.ramification = 2 * NTL::deg(candidate.h) + 2 - 4 * NTL::deg(companion.h);
    if (companion.ramification < 0)
        return companion;
    const long most = power_.prime == 2 ? companion.ramification / 2 : companion.ramification;
    const std::vector<ZZ> above = placesOf(candidate.h, power_, 6);
    const std::vector<ZZ> below = placesOf(companion.h, power_, 6);
    long ramified = 0;
    for (const long d : {1, 3, 5})
        ramified += leastRamification(above, below, d, ZZ(0), most);
    if (ramified > most)
        return companion;
    if (!quotients_.contains(companion.h)) {
        const std::optional<Removal> removal = judge(std::move(quotient)).removal;
        quotients_[companion.h] = removal ? std::make_shared<const Removal>(*removal) : nullptr;
    }
    companion.removal = quotients_[companion.h];
    return companion.removal ? std::optional(companion) : std::nullopt;
}

/// Parts with reduced resultant 2 make the curve a double cover of one that has either part as its polynomial.
std::optional<Removal> Judge::resultantTwo(const Candidate& candidate) {
    constexpr std::size_t mostParts = 16;
    const std::vector<Factors> parts =
        components(candidate.factors, [](const ZZX& f, const ZZX& g) { return reducedResultant(f, g) > 2; });
    for (long chosen = 1; parts.size() <= mostParts && chosen < 1L << (parts.size() - 1); ++chosen) {
        progress_.poll();
        std::array<Factors, 2> sides;
        for (std::size_t i = 0; i < parts.size(); ++i)
            std::ranges::copy(parts[i], std::back_inserter(sides.at(chosen >> i & 1)));
        if (reducedResultant(radicalOf(sides[0]), radicalOf(sides[1])) != 2)
            continue;
        if (const auto first = obstacleToCover(candidate, sides[0]))
            if (const auto second = obstacleToCover(candidate, sides[1]))
                return Removal{Argument::Resultant2, {first->h, second->h}, {}, {}, {*first, *second}};
    }
    return std::nullopt;
}

/// A factor x - t gives a map of bounded degree d to an elliptic curve with q + 1 - t points, so N <= d(q + 1 - t).
std::optional<Removal> Judge::ellipticFactor(const Candidate& candidate) {
    for (const IntegerFactor& factor : candidate.factors) {
        const long n = factor.multiplicity;
        if (NTL::deg(factor.prime) != 1 || (n > 1 && !isOrdinary(factor.prime)))
            continue;
        const ZZ t = -factor.prime[0];
        const ZZ e = NTL::abs(valueAt(radicalOf(candidate.factors) / factor.prime, t));
        const ZZ most =
            n == 1 ? e
                   : greatestDegree(n, NTL::GCD(NTL::power(e, n), valueAt(candidate.h / expand({&factor, 1}), t)),
                                    4 * q_ - t * t);
        Removal removal{Argument::EllipticFactor, {factor.prime}, most, e};
        if (most < 2 || candidate.places[0] > most * (q_ + 1 - t))
            return removal;
        if (most == 2)
            if (const auto obstacle = obstacleToCover(candidate, {{factor.prime, 1}})) {
                removal.companions = {*obstacle};
                return removal;
            }
    }
    return std::nullopt;
}

} // namespace frobscope::bounds
