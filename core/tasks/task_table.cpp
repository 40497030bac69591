#include "core/tasks/task_table.h"

namespace frobscope::jobs {

using namespace tasks;

std::span<const Task> allTasks() {
    static const std::vector<Task> table{zetaTask(),         jacobianEndTask(),  correspondenceTask(), satoTateTask(),
                                         isogenyClassTask(), familyTask(),       galoisTask(),         frobeniusTask(),
                                         drinfeldEndTask(),  galoisPrimesTask(), censusTask(),         boundTask(),
                                         boundTableTask(),   weilTask()};
    return table;
}

std::span<const Subject> subjects() {
    static const std::vector<Subject> table{curveSubject(), drinfeldSubject(), boundsSubject()};
    return table;
}

} // namespace frobscope::jobs
