#pragma once

// Tasks: each joins one piece of mathematics to the job interface. The table in task_table.cpp is all that the command
// line and the window know of them. A task lies in the folder of its subject, in up to three files:
//
//   NAME_task.cpp     its parameters, views and examples; reads the job, calls the mathematics, returns the Outcome
//   NAME_result.cpp   the JSON fields, where they are too many for the first file
//   NAME_report.cpp   the report, with a further file for each large section
//
//   curves/           zeta, sato_tate, isogeny_class, family
//   jacobians/        jacobian_end, correspondence
//   drinfeld/         frobenius; image/ galois, galois_primes; census/ census; endomorphisms/ drinfeld_end
//   bounds/           bound, bound_table, weil
//   common/           parts of reports that several subjects use
//   names.h           every name of a view, a figure or a key
//
// A Subject is a kind of object that people type. It has a workspace, whose tabs are the views of its tasks.

#include "core/jobs/task.h"

namespace frobscope::tasks {

jobs::Task zetaTask();
jobs::Task satoTateTask();
jobs::Task isogenyClassTask();
jobs::Task familyTask();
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
