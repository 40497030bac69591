// Serre's argument that a curve whose Frobenius is a power in its own order comes from a subfield.
#include "core/bounds/arguments/judge.h"

#include <functional>

namespace frobscope::bounds {
namespace {

using NTL::ZZX;

/// Of Z[pi, q/pi], where pi + q/pi is a root of f; without its sign.
ZZ orderDiscriminant(const ZZX& f, const ZZ& q) {
    return NTL::sqr(NTL::discriminant(f, 1)) * absoluteResultant(f, ZZX(NTL::INIT_MONO, 2) - 4 * q);
}

/// The real Weil polynomials for q0 of those l-th roots of pi that generate the same order as pi.
std::vector<ZZX> rootsOf(const ZZX& f, const ZZ& q0, long l) {
    constexpr long largestFactored = 400;
    std::vector<ZZX> roots;
    if (NTL::deg(f) * l > largestFactored)
        return roots;
    ZZX previous(2);
    ZZX power(NTL::INIT_MONO, 1); // pi0^k + (q0/pi0)^k in terms of pi0 + q0/pi0
    for (long k = 1; k < l; ++k) {
        previous = (power << 1) - previous * q0;
        NTL::swap(previous, power);
    }
    for (const IntegerFactor& factor : factorise(composed(f, power)))
        if (NTL::deg(factor.prime) == NTL::deg(f) &&
            orderDiscriminant(factor.prime, q0) == orderDiscriminant(f, NTL::power(q0, l)))
            roots.push_back(factor.prime);
    return roots;
}

std::vector<IntegerFactor> negated(std::vector<IntegerFactor> factors) {
    for (IntegerFactor& factor : factors)
        for (long i = NTL::deg(factor.prime) - 1; i >= 0; i -= 2)
            factor.prime[i] = -factor.prime[i];
    return factors;
}

} // namespace

/// The order of pi lies in that of its root pi0. So they are equal exactly if their discriminants are: factor by
/// factor, and in the resultant of each pair.
std::optional<Removal> Judge::descent(const Candidate& candidate) const {
    const std::vector<IntegerFactor>& factors = candidate.factors;
    for (long l = 2; l <= power_.exponent && isOrdinary(candidate.h); ++l) {
        if (power_.exponent % l != 0 || !isPrime(ZZ(l)))
            continue;
        const PrimePower subfield{power_.prime, power_.exponent / l};
        const ZZ q0 = NTL::power(subfield.prime, subfield.exponent);
        std::vector<std::vector<ZZX>> roots;
        while (roots.size() < factors.size() && (roots.empty() || !roots.back().empty()))
            roots.push_back(rootsOf(factors[roots.size()].prime, q0, l));
        Judge below(subfield, Criteria::All, progress_);
        std::vector<IntegerFactor> chosen;
        Removal removal{Argument::Descent, {}, q0};
        const auto removes = [&](const std::vector<IntegerFactor>& h0) {
            const Candidate judged = below.judge(h0);
            if (judged.removal)
                removal.companions.push_back({judged.h, std::make_shared<const Removal>(*judged.removal)});
            return judged.removal.has_value();
        };
        const std::function<bool()> extend = [&] {
            progress_.poll();
            const std::size_t i = chosen.size();
            if (i == factors.size()) {
                removal.companions.clear();
                return removes(chosen) && (l > 2 || removes(negated(chosen)));
            }
            for (const ZZX& root : roots[i]) {
                bool glued = true;
                for (std::size_t j = 0; j < i && glued; ++j)
                    glued = absoluteResultant(root, chosen[j].prime) ==
                            absoluteResultant(factors[i].prime, factors[j].prime);
                chosen.push_back({root, factors[i].multiplicity});
                if (glued && extend())
                    return true;
                chosen.pop_back();
            }
            return false;
        };
        if (!roots.back().empty() && extend())
            return removal;
    }
    return std::nullopt;
}

} // namespace frobscope::bounds
