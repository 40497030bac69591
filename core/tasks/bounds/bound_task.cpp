#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/tasks/bounds/bound_report.h"
#include "core/tasks/bounds/bounds_input.h"
#include "core/tasks/bounds/removal_text.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"
#include "core/weil/isogeny_class.h"
#include "core/weil/weil_roots.h"

#include <limits>

namespace frobscope::tasks {

using namespace bounds;
using namespace jobs;
using namespace report;

namespace {

/// A list of coefficients, constant term first, or a formula in any letter.
NTL::ZZX readCandidate(const Job& job, const BoundRequest& request, const Progress& progress) {
    NTL::ZZX h = job.integerPolynomial("h", progress);
    if (request.genus > 0 && NTL::deg(h) == 2 * request.genus)
        h = weil::realWeilPolynomial(weil::lFromEitherPolynomial({h.rep.begin(), h.rep.end()}, request.q));
    if (NTL::deg(h) != request.genus || NTL::IsOne(NTL::LeadCoeff(h)) == 0)
        throw InvalidInput("The polynomial h must be monic of degree " + std::to_string(request.genus) +
                           ", the genus; or a Frobenius polynomial or L-polynomial of twice that degree. A list starts "
                           "with the constant term.");
    if (NTL::MaxBits(h) > request.genus * (NTL::NumBits(request.size()) / 2 + 3) + 1 ||
        !weil::isRealWeilPolynomial(h, ZZ(request.size()), progress))
        throw InvalidInput(
            "This h is no real Weil polynomial: not all its roots are real and at most 2 sqrt(q) in size.");
    return h;
}

struct BoundJob {
    BoundJob(const Job& job, const Progress& progress)
        : request{job.read("q", readBoundedFieldSize), readGenus(job), readCriteria(job), job.positiveNumber("budget")},
          points(job.integerIn("points", -(1L << 60), 1L << 60)) {
        request.mostCandidates = job.integerUpToLimit("max_candidates", 0, std::numeric_limits<long>::max())
                                     .value_or(request.mostCandidates);
        if (job.has("h"))
            h = blaming("h", [&] {
                if (points)
                    throw InvalidInput("Give either a number of points or a polynomial h, not both.");
                return readCandidate(job, request, progress);
            });
    }

    BoundRequest request;
    std::optional<long> points;
    std::optional<NTL::ZZX> h;
};

QJsonObject removalJson(const Removal& removal) {
    QJsonObject detail{{"reason", toJson(name(removal.argument))}, {"text", toJson(explain(removal).plain())}};
    QJsonArray parts;
    for (const NTL::ZZX& part : removal.parts)
        parts.append(toJson(part));
    if (!parts.isEmpty())
        detail["parts"] = parts;
    if (removal.degree != 0)
        detail["degree"] = toJson(removal.degree);
    if (removal.value != 0)
        detail["value"] = toJson(removal.value);
    QJsonArray companions;
    for (const Companion& companion : removal.companions)
        companions.append(
            QJsonObject{{"h", toJson(companion.h)},
                        {"detail", companion.removal ? QJsonValue(removalJson(*companion.removal)) : QJsonValue()}});
    if (!companions.isEmpty())
        detail["companions"] = companions;
    return detail;
}

QJsonObject candidateJson(const Candidate& candidate) {
    QJsonArray factors;
    for (const IntegerFactor& factor : candidate.factors)
        factors.append(QJsonArray{toJson(factor.prime), toJson(factor.multiplicity)});
    const QJsonObject detail = candidate.removal ? removalJson(*candidate.removal) : QJsonObject();
    return {{"h", toJson(candidate.h)},
            {"factors", factors},
            {"places", toJson(candidate.places)},
            {"reason", candidate.removal ? detail["reason"] : QJsonValue()},
            {"detail", detail}};
}

QJsonObject examinationJson(const Examination& examination) {
    QJsonArray candidates;
    for (const Candidate& candidate : examination.candidates)
        candidates.append(candidateJson(candidate));
    return {{"points", toJson(examination.points)}, {"count", toJson(examination.count)}, {"candidates", candidates}};
}

Outcome judgeOne(const BoundRequest& request, const NTL::ZZX& h, const Progress& progress) {
    const Candidate candidate = Judge(request.q, request.criteria, progress).judge(h);
    const ZZ points = placesOf(h, request.q, 1)[0];
    QJsonObject result = candidateJson(candidate);
    result["points"] = toJson(points);
    return {Proof::Proved, result, [=] { return candidateReport(request, candidate, points); }};
}

Outcome examineOne(const BoundRequest& request, long points, Progress& progress, const PartialSink& partial) {
    const Examination found = examine(request, points, progress, [&](const Examination& sofar) {
        if (partial)
            partial(examinationReport(request, {sofar.points, sofar.count, sofar.survivors, {}, sofar.removed}));
    });
    QJsonObject result = examinationJson(found);
    result["survivors"] = toJson(found.survivors);
    result["finished"] = found.finished;
    return {found.finished ? Proof::Proved : Proof::Unfinished, result,
            [=] { return examinationReport(request, found); }};
}

Outcome walkDown(const BoundRequest& request, Progress& progress, const PartialSink& partial) {
    const PointBound bound = pointBound(request, progress, [&](const PointBound& sofar) {
        if (partial)
            partial(boundReport(sofar));
    });
    QJsonArray eliminated;
    for (const Examination& step : bound.eliminated)
        eliminated.append(examinationJson(step));
    return {bound.witness ? Proof::Proved : Proof::Unfinished,
            {{"upper", toJson(bound.upper)},
             {"finished", bound.witness.has_value()},
             {"witness", bound.witness ? QJsonValue(toJson(bound.witness->h)) : QJsonValue()},
             {"eliminated", eliminated}},
            [=] { return boundReport(bound); }};
}

Outcome runBound(const Job& job, Progress& progress, const PartialSink& partial) {
    const BoundJob read(job, progress);
    const BoundRequest& request = read.request;
    Outcome outcome = read.h        ? judgeOne(request, *read.h, progress)
                      : read.points ? examineOne(request, *read.points, progress, partial)
                                    : walkDown(request, progress, partial);
    addClassicalBounds(outcome.fields, request.size(), request.genus, {request.size(), request.genus});
    return outcome;
}

Text echoBound(const Job& job, Progress& progress) {
    const BoundJob read(job, progress);
    return Text::of("Curves of genus {} over {}{}, by {}", read.request.genus, printFieldSize(read.request.q),
                    read.h        ? Text::of(" with $h = {}$", notation::print(*read.h, "x"))
                    : read.points ? Text::of(" with {} points", *read.points)
                                  : Text(),
                    spoken(read.request.criteria));
}

} // namespace

Task boundTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "bound";
    task.summary = "an upper bound on the number of points of a curve of genus g over F_q, with its proof";
    task.subject = "bounds";
    task.parameters = {
        fieldSizeParameter(),
        genusParameter(),
        criteriaParameter(),
        {"points", Kind::Integer, Role::Optional, "Points",
         "list all candidates with this many points, instead of walking down"},
        {"h", Kind::Formula, Role::Optional, Text::of("Polynomial $h$"),
         "judge this one real Weil polynomial, Frobenius polynomial or L-polynomial: a formula, or its coefficients, "
         "constant first"},
        {"budget", Kind::Number, Role::Optional, "Budget", "after this many seconds, give what is proved so far"},
        {"max_candidates", Kind::Integer, Role::Optional, "Candidates shown",
         "how many to give for each number of points (default 1000)"},
    };
    const QJsonObject single{{"points", 0}, {"h", 0}};
    task.views = {
        {views::bound, "Bound", {}, single}, {views::proof, "Proof", {}, single}, {views::candidates, "Candidates"}};
    task.figures = {figures::bounds, figures::candidates};
    task.examples = {"frobscope bound --q 2 --g 7", "frobscope bound --q 4 --g 6 --points 20 --json",
                     "frobscope bound --q 3 --g 2 --h '(x+2)*(x+3)'"};
    task.echo = echoBound;
    task.run = runBound;
    return task;
}

} // namespace frobscope::tasks
