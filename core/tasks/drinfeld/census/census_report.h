#pragma once

#include "core/drinfeld/census/census.h"
#include "core/report/report.h"

namespace frobscope {

/// Counts that do not cover the whole shard give an unfinished report.
Report censusReport(const CensusRequest& request, const CensusCounts& counts);

} // namespace frobscope
