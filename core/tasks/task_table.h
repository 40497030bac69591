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
Task jacobianEndTask();
Task correspondenceTask();
Task drinfeldEndTask();
Task boundTask();
Task boundTableTask();
Task weilTask();

Subject curveSubject();
Subject drinfeldSubject();
Subject boundsSubject();

} // namespace frobscope
