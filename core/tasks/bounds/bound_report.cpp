#include "core/tasks/bounds/bound_report.h"

#include "core/tasks/bounds/removal_text.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/names.h"
#include "core/weil/weil_roots.h"

namespace frobscope::tasks {

using namespace bounds;
using namespace notation;
using namespace report;

namespace {

Text counted(long count, const char* noun) {
    return Text::of("{} {}{}", count, noun, count == 1 ? "" : "s");
}

Facts inputOf(const BoundRequest& request) {
    return {{"Field", printFieldSize(request.q)}, {"Genus", request.genus}, {"Criteria", spoken(request.criteria)}};
}

Text verdictOn(const Candidate& candidate) {
    return candidate.removal ? explain(*candidate.removal)
                             : "No argument removes it. That does not show that a curve has it.";
}

Formula printPlaces(const Candidate& candidate) {
    std::string list;
    for (const ZZ& places : candidate.places)
        list.append(list.empty() ? "" : ", ").append(decimal(places));
    return Formula(list);
}

void cite(Report& report, const Text& reference) {
    if (std::ranges::find(report.references, reference) == report.references.end())
        report.references.push_back(reference);
}

/// One row for each candidate, and a frame of the Weil circle for the first few dozen.
void addCandidates(Report& report, const BoundRequest& request, const std::vector<const Candidate*>& candidates) {
    const std::size_t mostDrawn = request.genus > 20 ? 60 : 200;
    Table table{{"No.", Formula("N"), Formula("h"), "Removed by", "Places of degree 1, 2, …"}};
    Table data{{"Points", "Polynomial", "Places", "Argument", "Reason"}};
    Aspect circles;
    for (const Candidate* candidate : candidates) {
        const long number = std::ssize(table.rows) + 1;
        const Key key = keys::candidate(number);
        const ZZ points = request.genus == 0 ? ZZ(request.size() + 1) : candidate->places[0];
        const Formula h = printFactored(candidate->factors);
        const Text argument = candidate->removal ? spoken(candidate->removal->argument) : "survives";
        const Text verdict = verdictOn(*candidate);
        table.rows.push_back({{{number, static_cast<double>(number)},
                               {points, NTL::conv<double>(points)},
                               {h},
                               {argument},
                               {printPlaces(*candidate)}},
                              {key}});
        data.rows.push_back({{{points}, {h}, {printPlaces(*candidate)}, {argument}, {verdict}}});
        report.details[key] = {
            Text::of("Candidate {}, with {} points", number, points),
            {Paragraph{Text::of("$h = {}$", h)}, Paragraph{verdict}, Facts{{"Places", printPlaces(*candidate)}}}};
        if (circles.frames.size() < mostDrawn)
            circles.frames.push_back({weilCirclePlot(weil::fromRealWeilPolynomial(candidate->h, request.q)),
                                      Text::of("candidate {}: {}", number, argument), key});
        if (candidate->removal)
            cite(report, referenceFor(candidate->removal->argument));
    }
    Section section{views::candidates, "Candidates"};
    if (candidates.empty()) {
        section.blocks = {Paragraph{"There is no candidate to show."}};
    } else {
        section.figures = {
            {figures::candidates,
             "A candidate on the Weil circle",
             Text::of("The eigenvalues that a curve with this polynomial would have, marked by the factors of $L$."),
             {std::move(circles)},
             std::move(data)}};
        section.table = std::move(table);
    }
    if (candidates.size() == 1)
        section.blocks = report.details.at(keys::candidate(1)).blocks;
    else
        section.blocks.emplace_back(
            Paragraph{Text::of("A candidate is a real Weil polynomial $h$ with $N$ points and no negative number of "
                               "places up to degree $g$. In the window, select one to see why it is removed."),
                      true});
    report.sections.push_back(std::move(section));
}

Text tally(const Examination& examination) {
    Text list;
    for (const auto& [argument, count] : examination.removed)
        list += Text::of("{}{} by {}", list.empty() ? "" : ", ", count, spoken(argument));
    return list;
}

void addProofOf(const Examination& step, std::vector<Block>& blocks) {
    constexpr std::size_t mostSpelledOut = 40;
    blocks.emplace_back(Heading{Text::of("No curve has {} points", step.points)});
    const char* const search = step.byTables ? "The table of totally positive algebraic integers of small trace"
                                             : "The complete search through the coefficients";
    blocks.emplace_back(Paragraph{step.count == 0 ? Text::of("{} finds no candidate.", search)
                                                  : Text::of("{} finds {}. All are removed: {}.", search,
                                                             counted(step.count, "candidate"), tally(step))});
    const std::size_t shown = std::min(mostSpelledOut, step.candidates.size());
    for (std::size_t i = 0; i < shown; ++i)
        blocks.emplace_back(Paragraph{Text::of("{}. $h = {}$. {}", i + 1, printFactored(step.candidates[i].factors),
                                               verdictOn(step.candidates[i]))});
    if (static_cast<long>(shown) < step.count)
        blocks.emplace_back(
            Paragraph{Text::of("The data of the figure “candidates” holds the first {} with their reasons.",
                               step.candidates.size()),
                      true});
}

Figure descentFigure(const PointBound& bound) {
    const ClassicalBounds& classical = bound.classical;
    const std::vector<std::pair<const char*, long>> bounds{{"Weil", classical.weil},
                                                           {"Serre", classical.serre},
                                                           {"Ihara", classical.ihara},
                                                           {"Oesterlé", classical.oesterle},
                                                           {"proved here", bound.upper}};
    const auto top = static_cast<double>(std::max(classical.weil, classical.ihara));
    const auto bottom = static_cast<double>(bound.upper);
    const double margin = 1 + (top - bottom) / 8;
    Plot plot{{},
              {"points", bottom - margin, top + margin, true},
              {{Series::Kind::Points, {}, {0}}, {Series::Kind::Points, {}, {1}}}};
    Table data{{"Bound", "Points"}};
    for (const auto& [name, value] : bounds) {
        plot.series[data.rows.size() < 4 ? 0 : 1].marks.push_back({static_cast<double>(data.rows.size()),
                                                                   static_cast<double>(value),
                                                                   {},
                                                                   Text::of("{}: {}", name, value),
                                                                   value});
        plot.x.categories.emplace_back(name);
        data.rows.push_back({{{name}, {value}}});
    }
    return {figures::bounds, "The bounds", "The four classical bounds, and the bound that the search proves.",
            still(std::move(plot)), std::move(data)};
}

} // namespace

Report boundReport(const PointBound& bound) {
    const BoundRequest& request = bound.request;
    const ClassicalBounds& classical = bound.classical;
    const Text claim = Text::of("$N_{}({}) <= {}$", request.size(), request.genus, bound.upper);
    Report report{"An upper bound on the number of points",
                  inputOf(request),
                  Text::of("{}: no curve of genus {} over {} has more points.{}", claim, request.genus,
                           printFieldSize(request.q),
                           bound.witness ? "" : " This much is proved, but the search is unfinished."),
                  {{"Weil", classical.weil},
                   {"Serre", classical.serre},
                   {"Ihara", classical.ihara},
                   {"Oesterlé", classical.oesterle},
                   {"Proved", claim},
                   {"Search", bound.witness ? Text::of("finished: {} can do no better", spoken(request.criteria))
                                            : "unfinished"}}};
    report.references = {koehnleinReference()};
    Section overview{views::bound, "The bound", {descentFigure(bound)}, {report.summary}};
    Table steps{{Formula("N"), "Candidates", "Removed"}};
    Section proof{views::proof, "Proof"};
    proof.blocks = {Paragraph{
        Text::of("The least of the bounds of Weil, Serre, Ihara and Oesterlé is {}. A curve with $N$ points has a real "
                 "Weil polynomial $h$, monic of degree {} over $ZZ$, whose roots are real and at most $2*sqrt({})$ in "
                 "size, and which gives no negative number of places. Call such an $h$ a candidate.",
                 classical.least(), request.genus, request.size())}};
    std::vector<const Candidate*> candidates;
    const auto addStep = [&](long points, const Text& count, const Text& removed) {
        const Key key = keys::points(points);
        steps.rows.push_back({{{points, static_cast<double>(points)}, {count}, {removed}}, {key}});
        report.links[key] = {Text::of("All candidates with {} points", points),
                             views::candidates,
                             {{"points", std::to_string(points)}, {"h", ""}}};
    };
    for (const Examination& step : bound.eliminated) {
        addProofOf(step, proof.blocks);
        addStep(step.points, step.count, tally(step));
        for (const Candidate& candidate : step.candidates)
            candidates.push_back(&candidate);
    }
    addStep(bound.upper, bound.witness ? "at least 1" : "unknown", bound.witness ? "one survives" : "unfinished");
    proof.blocks.emplace_back(Heading{"Conclusion"});
    proof.blocks.emplace_back(
        Paragraph{Text::of("Hence {}. ", claim) +
                  (bound.witness ? Text::of("With {} points the candidate {} survives, so these arguments go no "
                                            "further. That does not show that such a curve exists.",
                                            bound.upper, printFactored(bound.witness->factors))
                                 : Text::of("The search at {} points is unfinished.", bound.upper))});
    if (bound.witness)
        candidates.push_back(&*bound.witness);
    overview.table = std::move(steps);
    report.sections = {std::move(overview), std::move(proof)};
    addCandidates(report, request, candidates);
    return report;
}

Report examinationReport(const BoundRequest& request, const Examination& examination) {
    Report report{"The candidates for one number of points",
                  inputOf(request),
                  Text::of("With {} points there {} {}{}; {}.", examination.points,
                           examination.count == 1 ? "is" : "are", counted(examination.count, "candidate"),
                           examination.finished ? "" : " so far",
                           examination.survivors > 0 ? Text::of("{} cannot be removed", examination.survivors)
                           : examination.finished    ? "no curve has that many"
                                                     : "none survives"),
                  {{"Candidates", examination.count}, {"Survivors", examination.survivors}}};
    report.input.push_back({"Points", examination.points});
    if (!examination.removed.empty())
        report.summary.push_back({"Removed", tally(examination)});
    report.references = {koehnleinReference()};
    std::vector<const Candidate*> candidates;
    candidates.reserve(examination.candidates.size());
    for (const Candidate& candidate : examination.candidates)
        candidates.push_back(&candidate);
    addCandidates(report, request, candidates);
    report.sections[0].blocks.insert(report.sections[0].blocks.begin(), report.summary);
    if (examination.finished && examination.survivors == 0)
        addProofOf(examination, report.sections.emplace_back(Section{views::proof, "Proof"}).blocks);
    return report;
}

Report candidateReport(const BoundRequest& request, const Candidate& candidate, const ZZ& points) {
    Report report{"One real Weil polynomial",
                  inputOf(request),
                  candidate.removal
                      ? Text::of("No curve has this polynomial, with its {} points: it is removed by {}.", points,
                                 spoken(candidate.removal->argument))
                      : Text::of("This polynomial, with its {} points, survives {}.", points, spoken(request.criteria)),
                  {{"Places", printPlaces(candidate)}, {"Verdict", verdictOn(candidate)}}};
    report.input.push_back({Formula("h"), printFactored(candidate.factors)});
    report.references = {koehnleinReference()};
    addCandidates(report, request, {&candidate});
    return report;
}

} // namespace frobscope::tasks
