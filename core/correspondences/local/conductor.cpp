#include "core/correspondences/local/conductor.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/integers/quadratic_forms.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/correspondences/algebra/frobenius_algebra.h"
#include "core/curves/elliptic/isogenies.h"

#include <array>
#include <map>
#include <utility>

namespace frobscope::correspondences {

using namespace curves;

namespace {

/// At j = 0 and j = 1728 the automorphisms of an ordinary curve generate the maximal order.
bool hasExtraAutomorphisms(const FiniteField& field, const FieldElement& j) {
    return j.code == 0 || j.code == ZZ(1728) % field.characteristic();
}

class Volcano {
public:
    Volcano(const FiniteField& field, long prime, const Progress& progress)
        : field_(field), polynomial_(modularPolynomial(prime, field.characteristic(), progress)), progress_(progress) {}

    /// The roots of Phi(j, y). Only a curve on the floor has a single one.
    [[nodiscard]] std::vector<FieldElement> neighbours(const FieldElement& j) const {
        progress_.poll();
        return roots(field_,
                     withArithmetic(field_,
                                    [&]<class F>(std::type_identity<F>) {
                                        std::vector<FieldElement> values;
                                        for (const Poly<F>& row : load<F>(polynomial_))
                                            values.push_back(store(NTL::eval(row, load<F>(j))));
                                        return FqPolynomial(std::move(values));
                                    }),
                     progress_);
    }

private:
    const FiniteField& field_;
    BivariatePolynomial polynomial_;
    const Progress& progress_;
};

/// The ideal (norm, pi - eigenvalue), and its conjugate.
struct SplitPrime {
    long norm = 0;
    std::array<long, 2> eigenvalues{};
};

using Relation = std::vector<long>; ///< An exponent for each of the primes.

/// How a walk along isogenies ends. It is lost if an isogeny on the way is not found.
enum class Walk { Closed, Open, Lost };

class Relations {
public:
    Relations(const OrdinaryCurve& curve, const Progress& progress)
        : curve_(curve), conductor_(curve.conductor()), progress_(progress) {
        constexpr std::size_t mostPrimes = 12;
        const FiniteField& field = curve.model.field;
        NTL::PrimeSeq sequence;
        sequence.reset(3);
        for (long r = sequence.next(); primes_.size() < mostPrimes && r < 250 && r + 4 < field.characteristic();
             r = sequence.next()) {
            // A prime r splits if Frobenius has two eigenvalues modulo r. IsogenyFinder needs r + 4 < p.
            std::vector<long> zeros;
            for (long x = 1; x < r; ++x)
                if ((x * x - curve.trace * x + field.size()) % r == 0)
                    zeros.push_back(x);
            if (zeros.size() == 2)
                primes_.push_back({r, {zeros[0], zeros[1]}});
        }
    }

    /// One that holds in the order of the first conductor and fails in that of the second. It is the difference of two
    /// products with exponents from 0 to 2 that fall in one class.
    [[nodiscard]] std::optional<Relation> separating(const ZZ& holds, const ZZ& fails) const {
        std::map<FormClass, long> seen;
        std::vector products{FormClass::one(curve_.discriminant * holds * holds)};
        seen.emplace(products[0], 0);
        long failures = 0;
        for (const SplitPrime& prime : primes_) {
            const FormClass factor = classOf(prime, holds);
            for (long i = 0, size = std::ssize(products); i < 2 * size && failures < 100; ++i) {
                progress_.poll();
                products.push_back(products[i] * factor);
                const auto [earlier, isNew] = seen.emplace(products.back(), size + i);
                if (isNew)
                    continue;
                if (Relation relation = difference(size + i, earlier->second); !holdsIn(relation, fails))
                    return relation;
                ++failures;
            }
        }
        return std::nullopt;
    }

    /// The ideal (r, pi - e) acts on curves by the isogeny on whose kernel Frobenius is e. A product of ideals fixes
    /// the curve exactly if it is principal in End.
    [[nodiscard]] Walk walk(const Relation& relation) const {
        WeierstrassModel reached = curve_.model.shortened();
        for (std::size_t i = 0; i < relation.size(); ++i) {
            if (relation[i] == 0)
                continue;
            IsogenyFinder finder(reached.field, primes_[i].norm, progress_);
            const long wanted = primes_[i].eigenvalues.at(relation[i] > 0 ? 0 : 1);
            for (long step = 0; step < std::abs(relation[i]); ++step) {
                const auto isogeny = finder.find(reached, [&](long eigenvalue) { return eigenvalue == wanted; });
                if (!isogeny)
                    return Walk::Lost;
                reached = isogeny->target;
            }
        }
        return reached.jInvariant() == curve_.model.jInvariant() ? Walk::Closed : Walk::Open;
    }

private:
    /// The ideal is (r, (-b + sqrt D)/2), for the b with the parity of D that sqrt D is modulo it. And sqrt D is 2 pi -
    /// t, scaled by the ratio of the conductors.
    [[nodiscard]] FormClass classOf(const SplitPrime& prime, const ZZ& conductor) const {
        const ZZ discriminant = curve_.discriminant * conductor * conductor;
        const long r = prime.norm;
        const long b = (2 * prime.eigenvalues[0] - curve_.trace) * conductor * NTL::InvMod(conductor_ % r, r) % r;
        return {ZZ(r), ZZ(b % 2 == discriminant % 2 ? b : b + r), discriminant};
    }

    /// Of the digits in base 3.
    static Relation difference(long first, long second) {
        Relation relation;
        for (; first > 0; first /= 3, second /= 3)
            relation.push_back(first % 3 - second % 3);
        return relation;
    }

    [[nodiscard]] bool holdsIn(const Relation& relation, const ZZ& conductor) const {
        FormClass product = FormClass::one(curve_.discriminant * conductor * conductor);
        for (std::size_t i = 0; i < relation.size(); ++i) {
            const FormClass factor = classOf(primes_[i], conductor);
            for (long step = 0; step < std::abs(relation[i]); ++step)
                product = product * (relation[i] > 0 ? factor : factor.inverse());
        }
        return product.isOne();
    }

    const OrdinaryCurve& curve_;
    ZZ conductor_;
    const Progress& progress_;
    std::vector<SplitPrime> primes_;
};

} // namespace

// Each level of the volcano has one more factor l in the conductor, down to that of Z[pi] on the floor. Of three
// neighbours at least one lies lower, and a path that has gone down once and never turns back keeps falling. So the
// first of three paths to reach the floor gives the distance.
long exponentByVolcano(const OrdinaryCurve& curve, long prime, const Progress& progress) {
    const FiniteField& field = curve.model.field;
    const long depth = valuation(curve.conductor(), ZZ(prime));
    const FieldElement start = curve.model.jInvariant();
    if (depth == 0 || hasExtraAutomorphisms(field, start))
        return 0;
    const Volcano volcano(field, prime, progress);
    std::vector<std::pair<FieldElement, FieldElement>> paths; // the last two curves of each
    for (const FieldElement& j : volcano.neighbours(start))
        if (paths.size() < 3)
            paths.emplace_back(start, j);
    if (paths.size() == 1)
        return depth;
    for (long distance = 1;; ++distance) {
        ensure(distance <= depth, "a volcano is as deep as the conductor of Frobenius says");
        // Such a curve lies at the top, so the path to it has not gone down.
        std::erase_if(paths, [&](const auto& path) { return hasExtraAutomorphisms(field, path.second); });
        for (auto& [previous, last] : paths) {
            const std::vector<FieldElement> next = volcano.neighbours(last);
            if (next.size() == 1)
                return depth - distance;
            previous = std::exchange(last, next.at(next.at(0) == previous ? 1 : 0));
        }
    }
}

std::optional<long> exponentByRelations(const OrdinaryCurve& curve, const ZZ& prime, const Progress& progress) {
    constexpr long mostBitsOfHopefulDiscriminant = 40;
    const long depth = valuation(curve.conductor(), prime);
    if (depth == 0 || hasExtraAutomorphisms(curve.model.field, curve.model.jInvariant()))
        return 0;
    const Relations relations(curve, progress);
    const ZZ multiple = curve.conductor() / partSharedWith(curve.conductor(), curve.settledPrimes) * curve.settledPart;
    // The reduction of a curve with complex multiplication has a small conductor, however large that of Frobenius is.
    // So first a short relation is tried, from the largest order that is still possible. If its walk closes, it holds
    // in End, and the prime is not in the conductor. If not, that shows nothing.
    if (multiple / NTL::power(prime, depth) != curve.settledPart &&
        NTL::NumBits(curve.discriminant * NTL::sqr(curve.settledPart)) <= mostBitsOfHopefulDiscriminant)
        if (const auto relation = relations.separating(curve.settledPart, prime);
            relation && relations.walk(*relation) == Walk::Closed)
            return 0;
    for (long exponent = 0; exponent < depth; ++exponent) {
        // A relation passes to every larger order. If the conductor of End has at most this exponent, End holds the
        // first order and the walk closes. If not, End lies in the second and it cannot.
        const auto relation =
            relations.separating(multiple / NTL::power(prime, depth - exponent), NTL::power(prime, exponent + 1));
        const Walk walk = relation ? relations.walk(*relation) : Walk::Lost;
        if (walk == Walk::Lost)
            return std::nullopt;
        if (walk == Walk::Closed)
            return exponent;
    }
    return depth;
}

} // namespace frobscope::correspondences
