#include "core/jobs/job.h"
#include "core/jobs/task_table.h"

namespace frobscope {

Task frobeniusTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "frobenius";
    task.summary = "the characteristic polynomial of Frobenius of a Drinfeld module at one place";
    task.subject = "drinfeld";
    task.parameters = overFiniteField({
        {"phi", Kind::Formula, Role::Object, Formula("phi_T"), "the Drinfeld module, a polynomial in tau over F_q(u)"},
        {"place", Kind::Formula, Role::Required, "Place", "a prime of F_q[u] of good reduction"},
        {"l", Kind::Formula, Role::Optional, Formula("l"), "a prime of F_q[T], for the class mod l"},
    });
    task.views = {{"frobenius", "One place"}};
    task.echo = [](const Job&, Progress&) -> Text { throw Unsupported("This task is not built yet."); };
    task.run = [](const Job&, Progress&, const PartialSink&) -> Outcome {
        throw Unsupported("This task is not built yet.");
    };
    return task;
}

} // namespace frobscope
