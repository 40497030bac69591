#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_input.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/frobenius_report.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace notation;
using namespace report;

namespace {

struct FrobeniusRequest {
    Setting setting;
    DrinfeldModule module;
    Place place;
    std::optional<TorsionPrime> l;

    FrobeniusRequest(const Job& job, const Progress& progress)
        : setting(settingOfFiniteModule(job, progress)), module(readAnyModule(job, setting, progress)) {
        const std::optional<FqPolynomial> named = readPlace(job, setting, progress);
        place = blaming(named && !job.has("place") ? "phi" : "place",
                        [&] { return checkedPlace(setting, module, named, progress); });
        if (job.has("l"))
            l = readTorsionPrime(job, module.field(), progress);
    }
};

QJsonObject resultOf(const FrobeniusResult& found) {
    const FiniteField& field = found.module.field();
    QJsonObject result = resultOn(found.module);
    result["place"] = toJson(print(field, found.place, "u"));
    result["rank"] = toJson(found.module.rank());
    result["degree"] = toJson(found.place.degree());
    result["charpoly"] = toJson(field, found.charpoly);
    result["characteristic"] = toJson(print(field, found.characteristic, "T"));
    result["height"] = toJson(found.height);
    result["supersingular"] = found.isSupersingular();
    if (const auto& reduced = found.modL) {
        QJsonObject modL{{"charpoly", toJson(field, reduced->charpoly)}};
        if (const auto& conjugacy = reduced->conjugacy) {
            modL["type"] = toJson(name(conjugacy->type));
            if (conjugacy->projectiveOrder)
                modL["projective_order"] = toJson(*conjugacy->projectiveOrder);
        }
        if (reduced->order)
            modL["order"] = toJson(*reduced->order);
        result["l"] = toJson(print(field, reduced->l, "T"));
        result["mod_l"] = modL;
    }
    return result;
}

Text echoFrobenius(const Job& job, Progress& progress) {
    const FrobeniusRequest request(job, progress);
    const FiniteField& field = request.module.field();
    return Text::of("{}, at the place {}", describe(request.module), print(field, request.place, "u")) +
           (request.l ? Text::of(", modulo $l = {}$", print(field, *request.l, "T")) : Text());
}

Outcome runFrobenius(const Job& job, Progress& progress, const PartialSink&) {
    const FrobeniusRequest request(job, progress);
    const FrobeniusResult found = blaming(job.has("place") ? "place" : "phi", [&] {
        return frobeniusAt(request.module, request.place, request.l, progress);
    });
    return {report::Proof::Proved, resultOf(found), [found] { return frobeniusReport(found); }};
}

} // namespace

Task frobeniusTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "frobenius";
    task.summary = "the characteristic polynomial of Frobenius of a Drinfeld module at one place";
    task.subject = "drinfeld";
    task.parameters = overFiniteField({
        phiParameter(),
        {"place", Kind::Formula, Role::Required, "Place",
         "a prime of F_q[u] of good reduction; not needed for a module over a finite field"},
        {"l", Kind::Formula, Role::Optional, Formula("l"), "a prime of F_q[T], for the class mod l"},
    });
    std::ranges::find(task.parameters, "place", &Parameter::name)->mayBeImplied = mayImplyPlace;
    task.views = {{views::frobenius, "One place"}};
    task.examples = {"frobscope frobenius --q 5 --place 'u^2+2' --l 'T+2' 'u + u*tau + (u+2)*tau^2'",
                     "frobscope frobenius --q 4 --place 'u+a' --json 'u + tau + u*tau^3'",
                     "frobscope frobenius --q 5 'T |--> (z3 + 1)*t^2 + 2*t + z3'"};
    task.echo = echoFrobenius;
    task.run = runFrobenius;
    return task;
}

} // namespace frobscope::tasks
