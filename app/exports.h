#pragma once

#include "app/arguments.h"

// The files that --report and --figure ask for.
namespace frobscope {

/// Refuses before a long computation what could only fail after it. \throws UsageError
void checkDestinations(const TaskCommand& command);

/// Writes all that it can, and names on standard error what it could not.
ExitStatus writeExports(const TaskCommand& command, const Outcome& outcome);

} // namespace frobscope
