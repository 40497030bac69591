#pragma once

#include "core/notation/curve_family.h"
#include "core/report/report.h"
#include "core/zeta/statistics/family.h"

namespace frobscope::tasks {

struct FamilyJob {
    notation::CurveFamily family;
    notation::Values values; ///< Of the other parameters.
    Shard shard;
    bool sharded = false; ///< The job names a shard, if only the one of one.
    long bins = 40;
    long listed = 100;
};

report::Report familyReport(const FamilyJob& job, const zeta::FamilyValues& values);

} // namespace frobscope::tasks
