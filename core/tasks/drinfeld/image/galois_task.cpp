#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/tasks/drinfeld/drinfeld_input.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/image/galois_report.h"
#include "core/tasks/drinfeld/image/galois_result.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace notation;

namespace {

std::optional<FqPolynomial> readLevel(const Job& job, const FiniteField& field, const Progress& progress) {
    if (!job.has("level"))
        return std::nullopt;
    return job.read("level", [&](const std::string& text) {
        FqPolynomial level = readPolynomial(job.setting(progress), text, progress);
        checkLevel(field, level);
        return level;
    });
}

struct GaloisRequest {
    DrinfeldModule module;
    std::optional<FqPolynomial> level;
    TorsionPrime l; ///< Without one, the first prime of the level.
    long maxPlaces;
    std::optional<long> statistics;

    GaloisRequest(const Job& job, const Progress& progress)
        : module(readModule(job, progress)), level(readLevel(job, module.field(), progress)),
          l(level && !job.has("l") ? levelFactors(module.field(), *level, progress)[0].prime
                                   : readTorsionPrime(job, module.field(), progress)),
          maxPlaces(job.integerUpToLimit("max_places", 0, mostWitnessPlaces).value_or(usualWitnessPlaces)),
          statistics(job.integerUpToLimit("statistics", 0, FrobeniusStatistics::mostPlaces)) {}
};

report::Text echoGalois(const Job& job, Progress& progress) {
    const GaloisRequest request(job, progress);
    return report::Text::of("{}, and $l = {}$", describe(request.module),
                            print(request.module.field(), request.l, "T"));
}

Outcome runGalois(const Job& job, Progress& progress, const PartialSink& partial) {
    const GaloisRequest request(job, progress);
    const auto image =
        std::make_shared<const GaloisImage>(galoisImage(request.module, request.l, request.maxPlaces, progress));
    QJsonObject result = toJson(*image);
    std::optional<LevelImage> level;
    if (request.level)
        result["level"] =
            toJson(request.module.field(),
                   level.emplace(levelImage(request.module, *request.level, request.maxPlaces, progress)));
    std::shared_ptr<const FrobeniusStatistics> statistics;
    if (request.statistics) {
        std::function<void(const FrobeniusStatistics&)> show;
        if (partial)
            show = [&](const FrobeniusStatistics& sofar) { partial(galoisReport(*image, level, &sofar)); };
        statistics = std::make_shared<const FrobeniusStatistics>(
            frobeniusStatistics(image->model, request.l, *request.statistics, progress, show));
        result["statistics"] = toJson(request.module.field(), *statistics);
    }
    const bool undecided = image->verdict == Verdict::Undecided || (level && level->verdict == Verdict::Undecided);
    return {undecided ? report::Proof::Undecided : report::Proof::Proved, result,
            [image, level, statistics] { return galoisReport(*image, level, statistics.get()); }};
}

} // namespace

Task galoisTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "galois";
    task.summary = "the image of Galois on the l-torsion of a Drinfeld module of rank 2";
    task.subject = "drinfeld";
    task.parameters = overFiniteField({
        phiParameter(),
        {"l", Kind::Formula, Role::Required, Formula("l"), "a prime of F_q[T]"},
        {"level", Kind::Formula, Role::Optional, "Level",
         "also decide surjectivity modulo this power of a prime, or square-free polynomial"},
        {"max_places", Kind::Integer, Role::Optional, "Witness places",
         "how many good places to try as witnesses (default 400)"},
        {"statistics", Kind::Integer, Role::Optional, "Places for statistics",
         "count Frobenius classes over this many places"},
    });
    const QJsonObject sample{{"statistics", 5000}};
    task.views = {{views::subgroups, "Subgroups", {}, sample},
                  {views::switching, "Switching graph", {}, sample},
                  {views::statistics, "Frobenius statistics", sample},
                  {views::places, "Places", sample}};
    task.figures = {figures::subgroups, figures::orbits, figures::switchingGraph, figures::classes,
                    figures::traceDet,  figures::orders, figures::convergence};
    task.examples = {"frobscope galois --q 3 --l 'T^2+1' 'u + tau + u*tau^2'",
                     "frobscope galois --q 5 --l 'T+1' --statistics 1000 --json 'u + u*tau + (u^2+2)*tau^2'"};
    task.echo = echoGalois;
    task.run = runGalois;
    return task;
}

} // namespace frobscope::tasks
