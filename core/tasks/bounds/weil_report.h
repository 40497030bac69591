#pragma once

#include "core/report/report.h"
#include "core/weil/weil_count.h"

namespace frobscope {

Report weilReport(const WeilRequest& request, const WeilCount& count);

} // namespace frobscope
