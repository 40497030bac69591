#pragma once

#include "core/curves/elliptic/weierstrass_model.h"

#include <optional>

// The endomorphisms of an ordinary elliptic curve are an order in an imaginary quadratic field. Walks along isogenies
// find the exponent of a prime in its conductor, with no extension of the field.
namespace frobscope::correspondences {

struct OrdinaryCurve {
    /// That of Z[pi].
    [[nodiscard]] ZZ conductor() const { return NTL::SqrRoot((trace * trace - 4 * model.field.size()) / discriminant); }

    curves::WeierstrassModel model;
    ZZ trace;
    ZZ discriminant;          ///< Of the field.
    ZZ settledPrimes = ZZ(1); ///< The product of those at which End is known,
    ZZ settledPart = ZZ(1);   ///< and their part of its conductor.
};

/// From the distance to the floor of the volcano of isogenies of that degree (Kohel). \pre The prime is not p.
long exponentByVolcano(const OrdinaryCurve& curve, long prime, const Progress& progress);

/// From products of small ideals that are principal in one order and not in the next: the walk along their isogenies
/// closes exactly if End is the larger (Bisson and Sutherland). Empty if no such walk is found. \pre The prime is not
/// p.
std::optional<long> exponentByRelations(const OrdinaryCurve& curve, const ZZ& prime, const Progress& progress);

} // namespace frobscope::correspondences
