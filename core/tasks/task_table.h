#pragma once

#include "core/jobs/task.h"

// The rows of the table of tasks. Each is defined in a file of its own.
namespace frobscope::tasks {

jobs::Task zetaTask();
jobs::Task satoTateTask();
jobs::Task galoisTask();
jobs::Task frobeniusTask();
jobs::Task galoisPrimesTask();
jobs::Task censusTask();
jobs::Task jacobianEndTask();
jobs::Task correspondenceTask();
jobs::Task drinfeldEndTask();
jobs::Task boundTask();
jobs::Task boundTableTask();
jobs::Task weilTask();

jobs::Subject curveSubject();
jobs::Subject drinfeldSubject();
jobs::Subject boundsSubject();

} // namespace frobscope::tasks
