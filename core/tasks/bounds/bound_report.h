#pragma once

#include "core/bounds/point_bound.h"
#include "core/report/report.h"

namespace frobscope::tasks {

/// Reads as a proof of the bound.
report::Report boundReport(const bounds::PointBound& bound);
report::Report examinationReport(const bounds::BoundRequest& request, const bounds::Examination& examination);
report::Report candidateReport(const bounds::BoundRequest& request, const bounds::Candidate& candidate,
                               const ZZ& points);

} // namespace frobscope::tasks
