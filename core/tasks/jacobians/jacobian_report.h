#pragma once

#include "core/correspondences/calculator.h"
#include "core/report/report.h"

namespace frobscope::tasks {

/// How a prime was settled.
std::string spoken(correspondences::LocalRing::Method method);
/// With `running`, deeper levels are still to come.
report::Report jacobianReport(const correspondences::JacobianRing& ring);
report::Report correspondenceReport(const correspondences::CorrespondenceRequest& request,
                                    const correspondences::CorrespondenceValue& value);

} // namespace frobscope::tasks
