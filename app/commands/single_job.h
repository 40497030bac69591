#pragma once

#include "app/arguments.h"

namespace frobscope::app {

/// `frobscope TASK ...`: prints the result, then writes the reports and figures asked for. Needs no display.
/// \throws UsageError
ExitStatus runSingleJob(const jobs::Task& task, const QStringList& arguments);

} // namespace frobscope::app
