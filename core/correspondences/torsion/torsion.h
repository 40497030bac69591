#pragma once

#include "core/algebra/linear/rational_matrix.h"
#include "core/correspondences/torsion/class_groups.h"
#include "core/correspondences/torsion/primary_group.h"

#include <functional>
#include <tuple>

namespace frobscope::correspondences {

/// A part of the Tate module at a prime: where Frobenius is a root of `residue` modulo that prime.
struct Component {
    /// Those of a monic polynomial, without the one where Frobenius is 0.
    static std::vector<Component> of(const NTL::ZZX& f, long prime);
    /// The monic factor of f over Z_l that belongs here, modulo prime^precision.
    [[nodiscard]] NTL::ZZX factorOf(const NTL::ZZX& f, long precision) const;
    /// The multiplicative order of t modulo the residue.
    [[nodiscard]] ZZ order() const;

    long prime = 2;
    NTL::ZZX residue; ///< Squarefree modulo the prime. If it is zero, the component is everything.
};

/// A free module over Z/prime^e of divisor classes that every endomorphism keeps.
class Torsion {
public:
    Torsion(const ClassGroup& classes, std::shared_ptr<const PrimaryGroup> group, long prime, long e);

    /// Row i is the image of the i-th element of the basis.
    [[nodiscard]] NTL::mat_ZZ
    matrixOf(const std::function<curves::DivisorClass(const curves::DivisorClass&)>& map) const;

    const ClassGroup& classes;
    ZZ modulus;
    NTL::mat_ZZ frobenius;

private:
    std::shared_ptr<const PrimaryGroup> group_;
    std::vector<ZZ> scales_;
    std::vector<curves::DivisorClass> basis_;
};

/// Finds groups of torsion. Each is proved complete by its order, which the polynomial of Frobenius gives.
class TorsionFinder {
public:
    explicit TorsionFinder(ClassGroups& groups);

    [[nodiscard]] ClassGroups& groups() const { return groups_; }
    /// All torsion of the component that prime^e kills; null if it is not rational over that usable degree.
    std::shared_ptr<const Torsion> whole(const Component& component, long e, long degree);
    /// The same over the first of degree, prime degree, prime^2 degree, ... that has it. \throws LimitExceeded
    std::shared_ptr<const Torsion> wholeFrom(const Component& component, long e, ZZ degree, bool roomy);
    /// All classes of that prime order over that usable degree.
    std::shared_ptr<const Torsion> rational(long prime, long degree);

private:
    std::shared_ptr<const PrimaryGroup> sylow(const Component& component, long degree);
    /// The exponent of the prime in its order.
    long sizeOf(const Component& component, long degree);

    ClassGroups& groups_;
    NTL::ZZX chi_;
    Random random_;
    std::map<std::tuple<long, long, std::string>, std::shared_ptr<const PrimaryGroup>> known_;
};

/// f modulo a monic polynomial and an integer.
NTL::ZZX reducedInQuotient(const NTL::ZZX& f, const NTL::ZZX& polynomial, const ZZ& modulus);
/// t^exponent likewise. \pre exponent > 0
NTL::ZZX powerOfT(const ZZ& exponent, const NTL::ZZX& polynomial, const ZZ& modulus);

} // namespace frobscope::correspondences
