#pragma once

#include "core/jobs/task.h"

// The rows of the table of tasks. Each is defined in a file of its own.
namespace frobscope {

Task zetaTask();
Task satoTateTask();
Task galoisTask();
Task frobeniusTask();
Task galoisPrimesTask();
Task censusTask();

Subject curveSubject();
Subject drinfeldSubject();

} // namespace frobscope
