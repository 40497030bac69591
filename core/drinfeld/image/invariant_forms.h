#pragma once

#include "core/algebra/fields/field_extension.h"
#include "core/drinfeld/minimal_model.h"

namespace frobscope::drinfeld {

/// A form of even degree k that the projective image keeps: f_0, ..., f_k in F_l(u), not all 0, for which the sum of
/// sigma(f_i) Delta^i ((lambda - u) x - g)^(k-i) is (Delta (u - lambda))^(k/2) times the sum of f_i x^i.
struct InvariantForm {
    std::vector<FqPolynomial> numerators; ///< Over F_l.
    FqPolynomial denominator;             ///< Over F_q.
};

/// Checked by substitution. Empty if there is none, or if it would be too large to look for.
std::optional<InvariantForm> invariantForm(const MinimalModel& model, const TorsionPrime& l,
                                           const SimpleExtension& torsionField, long k, const Progress& progress);

} // namespace frobscope::drinfeld
