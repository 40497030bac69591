#pragma once

#include "core/correspondences/maps/ideals.h"
#include "core/correspondences/torsion/class_groups.h"

#include <functional>

namespace frobscope::correspondences {

/// It lies on the curve, and its height is exact.
struct FoundCorrespondence {
    CorrespondenceIdeal ideal;
    long height = 0;
};

/// Whether the search takes the model: y^2 = f in genus 2.
bool canSearchMatrices(const curves::OnePointModel& model);

/// Tries each map of a small group J(F_(q^k)) that commutes with Frobenius and has a quadratic minimal polynomial, and
/// keeps those whose values on the points of the curve are rational functions of low degree (after section 4.8 of the
/// thesis). Ends when `take` returns true, or after about a minute's work.
void searchMatrices(ClassGroups& groups, const std::function<bool(const FoundCorrespondence&)>& take);

} // namespace frobscope::correspondences
