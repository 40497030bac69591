#pragma once

#include "core/algebra/fields/field_extension.h"
#include "core/drinfeld/minimal_model.h"
#include "core/groups/small_groups.h"

// The Galois image over a small F_l, by Stauduhar's descent through maximal subgroups.
namespace frobscope::drinfeld {

/// A rational root of a resolvent: Delta^power times the sum of x^i y^j over (x, y) = (v, w) h, h in the subgroup.
struct ResolventRoot {
    long i = 0;
    long j = 0;
    long power = 0;
    FqPolynomial value;
};

/// One step down. No other coset of the subgroup has the same sums as it.
struct ResolventStep {
    long order = 0;
    std::vector<groups::SmallGroups::Matrix> generators;
    std::vector<ResolventRoot> roots;
};

struct ResolvedImage {
    groups::SmallGroups::Group group;
    groups::SmallGroups::Group projective;
    Place place; ///< At which the torsion was expanded.
    std::vector<ResolventStep> descents;
    bool complete = true; ///< Else `group` only contains the image.
};

/// With `firstStepOnly`, stops at the first proper subgroup. \pre F_l has at most SmallGroups::largestField elements.
ResolvedImage resolveImage(const MinimalModel& model, const TorsionPrime& l, const SimpleExtension& torsionField,
                           bool firstStepOnly, const Progress& progress);

} // namespace frobscope::drinfeld
