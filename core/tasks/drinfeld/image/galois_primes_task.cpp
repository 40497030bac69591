#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_input.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/image/galois_primes_report.h"
#include "core/tasks/drinfeld/image/galois_result.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace report;

namespace {

long readDegree(const Job& job, const FiniteField& field) {
    constexpr long usualPrimes = 100;
    const long largest = degreeForPrimes(field, PrimeSurvey::mostPrimes);
    if (largest == 0)
        throw LimitExceeded("Over this field degree 1 alone has more than " + std::to_string(PrimeSurvey::mostPrimes) +
                            " primes.");
    return job.integerUpToLimit("max_degree", 1, largest).value_or(std::max(1L, degreeForPrimes(field, usualPrimes)));
}

Text echoSurvey(const Job& job, Progress& progress) {
    const DrinfeldModule module = readModule(job, progress);
    return Text::of("{}, at the primes up to degree {}", describe(module), readDegree(job, module.field()));
}

Outcome runSurvey(const Job& job, Progress& progress, const PartialSink& partial) {
    const DrinfeldModule module = readModule(job, progress);
    std::function<void(const PrimeSurvey&)> show;
    if (partial)
        show = [&](const PrimeSurvey& sofar) { partial(surveyReport(sofar)); };
    const PrimeSurvey survey = surveyPrimes(module, readDegree(job, module.field()), progress, show);
    QJsonArray primes;
    for (const PrimeSurvey::Entry& entry : survey.entries) {
        QJsonObject prime{{"l", toJson(notation::print(module.field(), entry.l, "T"))},
                          {"verdict", toJson(name(entry.verdict))},
                          {"det_index", toJson(entry.determinantIndex)}};
        if (entry.exact)
            prime["image"] = toJson(*entry.exact);
        primes.append(prime);
    }
    QJsonObject result = resultOn(module);
    result["max_degree"] = toJson(survey.degree);
    result["primes"] = primes;
    const bool undecided = std::ranges::count(survey.entries, Verdict::Undecided, &PrimeSurvey::Entry::verdict) > 0;
    return {undecided ? Proof::Undecided : Proof::Proved, result, [survey] { return surveyReport(survey); }};
}

} // namespace

Task galoisPrimesTask() {
    Task task;
    task.name = "galois_primes";
    task.summary = "the Galois image of one Drinfeld module at every prime l up to a degree";
    task.subject = "drinfeld";
    task.parameters = overFiniteField(
        {phiParameter(),
         {"max_degree", Parameter::Kind::Integer, Parameter::Role::Optional, Text::of("Degree of $l$ up to"),
          "the greatest degree of l (default: that of about 100 primes; at most that of 2000)"}});
    task.views = {{views::allPrimes, "All primes"}};
    task.figures = {figures::allPrimes};
    task.examples = {"frobscope galois_primes --q 3 --max-degree 3 'u + tau + u*tau^2'"};
    task.echo = echoSurvey;
    task.run = runSurvey;
    return task;
}

} // namespace frobscope::tasks
