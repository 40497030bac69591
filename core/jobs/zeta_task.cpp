#include "core/jobs/job.h"
#include "core/jobs/task_table.h"

namespace frobscope {

Task zetaTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "zeta";
    task.summary = "the zeta function of a curve over a finite field";
    task.subject = "curve";
    task.parameters = overFiniteField({
        {"curve", Kind::Formula, Role::Object, "Curve", "an equation in x, y, or a homogeneous one in x, y, z"},
        {"method",
         Kind::Choice,
         Role::Optional,
         "Method",
         "the algorithm",
         {"auto", "count", "kedlaya", "harvey", "cartier", "group", "trace"}},
        {"terms", Kind::Integer, Role::Optional, "Point counts",
         "how many point counts to give, 0 to 1000 (default: the genus)"},
    });
    task.views = {{"weil", "Weil circle"}, {"points", "Point counts"}, {"steps", "Show the steps"}};
    task.figures = {"weil-circle", "newton-polygon", "point-counts"};
    task.echo = [](const Job&, Progress&) -> Text { throw Unsupported("This task is not built yet."); };
    task.run = [](const Job&, Progress&, const PartialSink&) -> Outcome {
        throw Unsupported("This task is not built yet.");
    };
    return task;
}

} // namespace frobscope
