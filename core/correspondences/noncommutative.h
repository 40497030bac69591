#pragma once

#include "core/correspondences/word_ring.h"

namespace frobscope {

struct WholeRing {
    WordRing words; ///< Its algebra is all of End (x) Q.
    Lattice ring;
};

/// Gathers maps of the curve until they span the algebra, reads their pairings from torsion, and saturates until the
/// discriminant is the known one, which proves the result. \throws LimitExceeded if the maps do not suffice.
WholeRing noncommutativeRing(const FrobeniusAlgebra& algebra, const Lattice& centre, const ZZ& discriminant,
                             TorsionFinder& finder);

} // namespace frobscope
