#pragma once

#include "app/arguments.h"

namespace frobscope {

/// `frobscope TASK ...`: prints the result, then writes the reports and figures asked for. Needs no display.
/// \throws UsageError
ExitStatus runSingleJob(const Task& task, const QStringList& arguments);

} // namespace frobscope
