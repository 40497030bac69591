#pragma once

#include "core/jobs/task.h"

namespace frobscope::app {

/// The text of --help, for the program, for `batch` and for a task.
std::string programHelp();
std::string batchHelp();
std::string mergeHelp();
std::string taskHelp(const jobs::Task& task);

} // namespace frobscope::app
