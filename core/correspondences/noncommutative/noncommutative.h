#pragma once

#include "core/correspondences/maps/word_ring.h"

namespace frobscope::correspondences {

struct WholeRing {
    WordRing words; ///< Its algebra is all of End (x) Q.
    Lattice ring;
};

/// Gathers maps of the curve, and then searches for correspondences, until they span the algebra. Reads their pairings
/// from torsion, and saturates until the discriminant is the known one, which proves the result.
/// \throws LimitExceeded if what is found does not suffice.
WholeRing noncommutativeRing(const FrobeniusAlgebra& algebra, const Lattice& centre, const ZZ& discriminant,
                             TorsionFinder& finder);

} // namespace frobscope::correspondences
