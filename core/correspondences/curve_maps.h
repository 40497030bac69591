#pragma once

#include "core/correspondences/action.h"

namespace frobscope {

// Endomorphisms that can be written down as maps of a hyperelliptic one-point model to itself.

/// Generators of its automorphisms over F_q. In characteristic 2, only for a supersingular elliptic curve.
std::vector<CurveMap> automorphisms(const OnePointModel& model, const Progress& progress);
/// Powers of the p-th power Frobenius, followed by an isomorphism from the conjugate curve. \pre p is odd.
std::vector<CurveMap> twistedFrobenius(const OnePointModel& model, const Progress& progress);
/// Short cycles in the graph of isogenies of degree 2 or 3 (Kohel).
/// \pre The genus is 1, p >= 5, and Frobenius is an integer.
std::vector<CurveMap> isogenyCycles(const OnePointModel& model, long degree, std::size_t count,
                                    const Progress& progress);

} // namespace frobscope
