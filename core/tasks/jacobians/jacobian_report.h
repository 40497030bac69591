#pragma once

#include "core/correspondences/calculator.h"
#include "core/report/report.h"

namespace frobscope {

/// How a prime was settled.
std::string spoken(LocalRing::Method method);
/// With `running`, deeper levels are still to come.
Report jacobianReport(const JacobianRing& ring, bool running);
Report correspondenceReport(const CorrespondenceRequest& request, const CorrespondenceValue& value);

} // namespace frobscope
