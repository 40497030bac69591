#include "core/jobs/job.h"
#include "core/jobs/task_table.h"

namespace frobscope {

Task galoisTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "galois";
    task.summary = "the image of Galois on the l-torsion of a Drinfeld module of rank 2";
    task.subject = "drinfeld";
    task.parameters = overFiniteField({
        {"phi", Kind::Formula, Role::Object, Formula("phi_T"), "the Drinfeld module, a polynomial in tau over F_q(u)"},
        {"l", Kind::Formula, Role::Required, Formula("l"), "a prime of F_q[T]"},
        {"max_places", Kind::Integer, Role::Optional, "Witness places",
         "how many good places to try as witnesses (default 400)"},
        {"statistics", Kind::Integer, Role::Optional, "Places for statistics",
         "count Frobenius classes over this many places"},
    });
    const QJsonObject sample{{"statistics", 5000}};
    task.views = {{"subgroups", "Subgroups", {}, sample},
                  {"switching", "Switching graph", {}, sample},
                  {"statistics", "Frobenius statistics", sample},
                  {"places", "Places", sample}};
    task.figures = {"subgroups", "switching-graph", "classes", "trace-det", "orders", "convergence"};
    task.echo = [](const Job&, Progress&) -> Text { throw Unsupported("This task is not built yet."); };
    task.run = [](const Job&, Progress&, const PartialSink&) -> Outcome {
        throw Unsupported("This task is not built yet.");
    };
    return task;
}

} // namespace frobscope
