#pragma once

#include "core/correspondences/algebra/rosati_algebra.h"
#include "core/correspondences/torsion/torsion.h"

namespace frobscope::correspondences {

/// Orders of the centre K, on the powers of Frobenius.
struct CentreOrders {
    CentreOrders(const FrobeniusAlgebra& algebra, const RosatiAlgebra& centre);

    Lattice frobenius; ///< Z[pi, q/pi].
    Lattice maximal;
};

/// What End is at one prime.
struct LocalRing {
    enum class Method { Maximal, Torsion, Kedlaya, Cartier, Interpolation, Volcano, Relations, Automorphisms };

    ZZ prime;
    Lattice centre;   ///< Z[pi, q/pi], enlarged at this prime to End ∩ K.
    ZZ index = ZZ(1); ///< Of End in a maximal order.
    Method method = Method::Maximal;
    long fieldDegree = 0; ///< The greatest k for which torsion over F_(q^k) was used.
};

enum class Membership { Endomorphism, NoEndomorphism, Undecided };

/// What the curve can tell about the prime p.
struct CrystalOracle {
    /// Frobenius on the crystalline cohomology modulo p^digits; empty where that is not to be had.
    std::function<std::optional<NTL::mat_ZZ>(long digits)> frobenius;
    std::optional<long> aNumber;
    /// Of an element of O_K.
    std::function<Membership(const RationalMatrix& element)> membership;
};

/// By Tate's theorem, End at a prime is the commutant of Frobenius. \throws LimitExceeded if it stays undecided.
LocalRing localRing(const ZZ& prime, const FrobeniusAlgebra& algebra, const RosatiAlgebra& centre,
                    const CentreOrders& orders, TorsionFinder& finder, const CrystalOracle& crystal);

} // namespace frobscope::correspondences
