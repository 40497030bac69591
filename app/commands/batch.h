#pragma once

#include "app/arguments.h"

namespace frobscope::app {

/// `frobscope batch FILE`: one job a line in, one result a line out. Blank lines are skipped.
/// \throws UsageError; std::runtime_error if the file cannot be read
ExitStatus runBatch(const QStringList& arguments);

} // namespace frobscope::app
