#pragma once

#include "core/correspondences/maps/action.h"

namespace frobscope::correspondences {

// Endomorphisms that can be written down as maps of a one-point model to itself.

/// Generators of its automorphisms over F_q: all for y^2 + hy = f with p odd, and otherwise those of affineMaps().
std::vector<CurveMap> automorphisms(const curves::OnePointModel& model, const Progress& progress);
/// A power of the p-th power Frobenius, followed by such an isomorphism from the conjugate curve.
std::vector<CurveMap> twistedFrobenius(const curves::OnePointModel& model, const Progress& progress);
/// Short cycles in the graph of isogenies of degree 2 or 3 (Kohel).
/// \pre The genus is 1, p >= 5, and Frobenius is an integer.
std::vector<CurveMap> isogenyCycles(const curves::OnePointModel& model, long degree, std::size_t count,
                                    const Progress& progress);

} // namespace frobscope::correspondences
