#pragma once

#include "core/algebra/fields/field_extension.h"
#include "core/drinfeld/minimal_model.h"

// The lines of the l-torsion that Galois keeps, which are the kernels of rational isogenies of degree l.
namespace frobscope::drinfeld {

/// Solutions y in F_l(u) of y (Delta sigma(y) - g) = lambda - u, where sigma is u -> u^q. Each is checked by
/// substitution. There are 0, 1 or 2, or else r + 1, of which three are given. Empty if that cannot be decided.
std::optional<std::vector<RationalFunction>> stableLines(const MinimalModel& model, const SimpleExtension& torsionField,
                                                         const Progress& progress);

/// Of the characters by which Galois acts on a stable line and on its quotient.
struct LineCharacters {
    ZZ jointOrder; ///< Of the group that they generate.
    ZZ ratioOrder;
};

/// Empty if that needs the factors of a huge r - 1.
std::optional<LineCharacters> lineCharacters(const MinimalModel& model, const SimpleExtension& torsionField,
                                             const RationalFunction& line, const Progress& progress);

} // namespace frobscope::drinfeld
