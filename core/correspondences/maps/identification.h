#pragma once

#include "core/correspondences/maps/word_ring.h"

namespace frobscope::correspondences {

/// Finds which element of a lattice an atom is, from its action on classes of prime order. Those that act alike differ
/// by a sublattice; once that has no short vector, the one of small height is the atom.
class Identifier {
public:
    explicit Identifier(TorsionFinder& finder) : finder_(finder) {}

    /// \pre The lattice holds the atom, whose height is at most `height`. \throws LimitExceeded
    RationalMatrix identify(Atom& atom, const ZZ& height, const Lattice& lattice, const WordRing& words);

private:
    /// Appends groups from the next field.
    void findMore(const ZZ& avoided);

    TorsionFinder& finder_;
    std::vector<std::shared_ptr<const Torsion>> groups_;
    long degree_ = 0;
};

} // namespace frobscope::correspondences
