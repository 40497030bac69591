#pragma once

#include "core/drinfeld/census/census.h"
#include "core/report/report.h"

namespace frobscope::tasks {

/// Counts that do not cover the whole shard give an unfinished report.
report::Report censusReport(const drinfeld::CensusRequest& request, const drinfeld::CensusCounts& counts);

} // namespace frobscope::tasks
