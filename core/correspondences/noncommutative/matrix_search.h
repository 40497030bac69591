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

/// The search of the thesis's Algorithm 8: tries each map of J(F_(q^k)) that commutes with Frobenius and has a
/// quadratic minimal polynomial, and interpolates it. Ends when `take` returns true, or after about a minute's work.
void searchMatrices(ClassGroups& groups, const std::function<bool(const FoundCorrespondence&)>& take);

} // namespace frobscope::correspondences
