#pragma once

#include "core/correspondences/local/local_rings.h"
#include "core/correspondences/maps/identification.h"
#include "core/zeta/zeta_function.h"

namespace frobscope::correspondences {

/// All that has been found out about the endomorphisms of one Jacobian. Each member works out what it needs, once.
/// All may throw LimitExceeded.
class EndomorphismSolver {
public:
    /// Ideals are those of `model`. The references must outlive the solver. \pre The genus is positive.
    EndomorphismSolver(const zeta::ZetaFunction& zeta, std::optional<curves::OnePointModel> model,
                       const FrobeniusAlgebra& algebra, Progress& progress);
    EndomorphismSolver(const EndomorphismSolver&) = delete;
    EndomorphismSolver& operator=(const EndomorphismSolver&) = delete;

    [[nodiscard]] const CentreOrders& orders() const { return orders_; }
    [[nodiscard]] ClassGroups& groups() { return groups_; }
    /// Those at which Z[pi, q/pi] is not maximal, and p if End is not commutative. At any other, End is maximal.
    [[nodiscard]] std::vector<ZZ> doubtfulPrimes() const;
    const LocalRing& at(const ZZ& prime);

    /// The centre K at first, and all of End (x) Q after widen(). Elements below are written in it.
    [[nodiscard]] const RosatiAlgebra& algebra() const { return words_.algebra(); }
    /// Settles every prime, and finds the whole ring.
    void widen();
    /// The endomorphisms that are known so far.
    [[nodiscard]] const Lattice& ring() const { return ring_; }
    /// Settles only the primes that matter.
    bool isEndomorphism(const RationalMatrix& element);

    // These need a one-point model.

    /// Whether an element of O_K is an endomorphism, by looking for its normal form. Undecided unless the ring is
    /// commutative.
    Membership testByInterpolation(const RationalMatrix& element);
    /// \pre The ring is commutative, or has been widened.
    RationalMatrix identify(const CorrespondenceIdeal& ideal);
    /// \pre Here and below, the element is in ring().
    CorrespondenceIdeal normalForm(const RationalMatrix& element);
    CorrespondenceIdeal image(const RationalMatrix& element, const CorrespondenceIdeal& divisor);

private:
    RationalMatrix identify(const std::shared_ptr<Atom>& atom, const ZZ& height);
    /// Makes short elements of the ring into atoms, as long as `wanted` holds for their height.
    void learn(const std::function<bool(const ZZ&)>& wanted);
    std::optional<NTL::mat_ZZ> crystallineFrobenius(long digits);
    /// Empty unless this is an ordinary elliptic curve, and isogenies reach the prime.
    std::optional<LocalRing> byIsogenies(const ZZ& prime);
    /// Empty unless this is a supersingular elliptic curve with p > 3, and the prime is 2.
    [[nodiscard]] std::optional<LocalRing> byTwoTorsion(const ZZ& prime) const;
    /// Empty unless the ring is commutative, and the automorphisms of the curve make it maximal at the prime.
    std::optional<LocalRing> byAutomorphisms(const ZZ& prime);
    /// Z[pi, q/pi], enlarged at the prime by all of O_K times prime^exponent.
    [[nodiscard]] Lattice enlarged(const ZZ& prime, long exponent) const;
    void learnAutomorphisms();

    const zeta::ZetaFunction& zeta_;
    const FrobeniusAlgebra& frobenius_;
    Progress& progress_;
    RosatiAlgebra centre_;
    CentreOrders orders_;
    ClassGroups groups_;
    TorsionFinder finder_;
    Identifier identifier_;
    WordRing words_;
    Lattice ring_;
    std::map<ZZ, LocalRing> primes_;
    bool widened_ = false;
    bool triedAutomorphisms_ = false;
};

/// The class of a divisor over F_q in a group over an extension, and back.
curves::DivisorClass classOf(const CorrespondenceIdeal& divisor, const ClassGroup& classes);
CorrespondenceIdeal divisorOf(const curves::DivisorClass& a, const ClassGroup& classes);

} // namespace frobscope::correspondences
