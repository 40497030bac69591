#include "core/tasks/drinfeld/image/galois_primes_report.h"

#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/image/proof_text.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace notation;
using namespace report;

Report surveyReport(const PrimeSurvey& survey) {
    const FiniteField& field = survey.module.field();
    const auto counted = [&](Verdict verdict) {
        return std::ranges::count(survey.entries, verdict, &PrimeSurvey::Entry::verdict);
    };
    const long undecided = counted(Verdict::Undecided);
    Report report{"The Galois image at all small primes",
                  moduleFacts(survey.module),
                  Text::of("Of the {} primes up to degree {}, the image is surjective at {} and smaller at {}.",
                           survey.primes, survey.degree, counted(Verdict::Surjective), counted(Verdict::NotSurjective)),
                  {{"Surjective", counted(Verdict::Surjective)},
                   {"Not surjective", counted(Verdict::NotSurjective)},
                   {"Undecided", undecided}}};
    Plot plot{{Text::of("primes $l$, in standard order"), 0, static_cast<double>(survey.primes + 1), true},
              {Text::of("degree of $l$"), 0.5, static_cast<double>(survey.degree) + 0.5, true}};
    for (const Verdict verdict : {Verdict::Surjective, Verdict::NotSurjective, Verdict::Undecided})
        plot.series.push_back({Series::Kind::Points, spoken(verdict), {static_cast<int>(verdict)}});
    Table table{{Formula("l"), "Verdict", "Index", "The image"}};
    Text exceptional;
    for (const PrimeSurvey::Entry& entry : survey.entries) {
        const Formula l = print(field, entry.l, "T");
        const Key key = keys::torsionPrime(l.plain());
        const auto position = static_cast<double>(table.rows.size() + 1);
        table.rows.push_back({{{l, position},
                               {spoken(entry.verdict)},
                               entry.exact ? Cell{entry.exact->index, NTL::log(entry.exact->index)} : Cell{},
                               {entry.exact ? spoken(entry.exact->type) : Text()}},
                              {key}});
        plot.series[static_cast<std::size_t>(entry.verdict)].marks.push_back(
            {position, static_cast<double>(entry.l.degree()), key, Text::of("{}: {}", l, spoken(entry.verdict))});
        report.links[key] = {Text::of("Open $l = {}$", l.folded(24)), views::subgroups, {{"l", l.plain()}}};
        if (entry.verdict == Verdict::NotSurjective && counted(entry.verdict) <= 12)
            exceptional += (exceptional.empty() ? Text() : ", ") + l;
    }
    if (!exceptional.empty())
        report.summary.push_back({"Smaller at", exceptional});
    Section section{
        views::allPrimes,
        "All primes",
        {{figures::allPrimes, "The verdict at each prime",
          "Without complex multiplication, only finitely many primes are exceptions.", still(std::move(plot)), table}}};
    section.blocks = {report.summary, Paragraph{"In the window, a click on a prime opens its subgroups.", true}};
    section.table = std::move(table);
    report.sections.push_back(std::move(section));
    report.references = {gebhardtReference()};
    return report;
}

} // namespace frobscope::tasks
