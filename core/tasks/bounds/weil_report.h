#pragma once

#include "core/report/report.h"
#include "core/weil/weil_count.h"

namespace frobscope::tasks {

report::Report weilReport(const weil::WeilRequest& request, const weil::WeilCount& count);

} // namespace frobscope::tasks
