#pragma once

#include "core/bounds/bound_table.h"
#include "core/report/report.h"

namespace frobscope {

Report tableReport(const BoundTable& table);

} // namespace frobscope
