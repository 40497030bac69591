#pragma once

#include "core/bounds/bound_table.h"
#include "core/report/report.h"

namespace frobscope::tasks {

report::Report tableReport(const bounds::BoundTable& table);

} // namespace frobscope::tasks
