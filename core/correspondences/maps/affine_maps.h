#pragma once

#include "core/correspondences/maps/action.h"

namespace frobscope::correspondences {

/// The maps of any one-point model to itself that are the p^power-th power followed by (ax + b, cy + s(x)): for power 0
/// generators of their group, and otherwise one. Past F_64, only b = 0 and roots of unity a are tried.
std::vector<CurveMap> affineMaps(const curves::OnePointModel& model, long power, const Progress& progress);

} // namespace frobscope::correspondences
