#pragma once

#include "core/bounds/point_bound.h"
#include "core/report/report.h"

namespace frobscope {

/// Reads as a proof of the bound.
Report boundReport(const PointBound& bound);
Report examinationReport(const BoundRequest& request, const Examination& examination);
Report candidateReport(const BoundRequest& request, const Candidate& candidate, const ZZ& points);

} // namespace frobscope
