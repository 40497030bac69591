#include "core/tasks/drinfeld/endomorphisms/drinfeld_end_report.h"

#include "core/notation/algebraic_functions.h"
#include "core/notation/printing.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/common/rings.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace notation;
using namespace report;

namespace {

Text baseField(const EndomorphismRequest& request) {
    const Formula constants = print(request.field());
    if (request.place)
        return Text::of("${}[u]/({})$", constants, print(request.field(), *request.place, "u"));
    if (request.extension)
        return Text::of("${}(u)[w]/({})$", constants, print(*request.extension, "w"));
    return Text::of(request.twoVariables ? "${}(u, v)$" : "${}(u)$", constants);
}

Report emptyReport(const EndomorphismRequest& request) {
    const std::string second = secondLetter(request);
    Report report{"The endomorphism ring of a Drinfeld module",
                  {{"Constants", describe(request.field())},
                   {Text::of("Base field $K$"), baseField(request)},
                   {Formula("phi_T"), print(request.phi, second)}},
                  {}};
    if (request.psi)
        report.input.push_back({Formula("psi_T"), print(*request.psi, second)});
    report.references = {"N. Kuhn, Computing the endomorphism ring of a Drinfeld module in generic characteristic, "
                         "Master's thesis, ETH Zürich, 2016."};
    return report;
}

Facts factsOn(const FiniteField& field, const EndomorphismRing& ring) {
    Facts facts{{"Rank", ring.table.rank()},
                {Text::of("Degrees in $tau$"), listOf(ring.table.degrees)},
                {"Discriminant", print(field, ring.discriminant, "T")}};
    if (ring.order) {
        facts.insert(facts.end(), {{"Index", print(field, ring.order->index, "T")},
                                   {"Conductor", print(field, ring.order->conductor, "T")},
                                   {"Genus", ring.order->genus},
                                   {"Constants", Text::of("of degree {}", ring.order->constantDegree)}});
        if (ring.order->inseparableDegree > 1)
            facts.push_back({"Inseparable", Text::of("of degree {}", ring.order->inseparableDegree)});
    } else {
        facts.push_back({"Centre", Text::of("of rank {}; the ring is not commutative", ring.centreDegree)});
    }
    if (ring.maximality != Maximality::NotComputed)
        facts.push_back({"Maximal", ring.maximality == Maximality::Maximal ? "yes" : "no"});
    return facts;
}

void addBasis(const EndomorphismRequest& request, const EndomorphismRing& ring, const Text& title,
              std::vector<Block>& blocks) {
    const FiniteField& field = request.field();
    blocks.emplace_back(Heading{title});
    for (long i = 0; i < ring.table.rank(); ++i)
        blocks.emplace_back(Paragraph{
            Text::of("$b_{} = {}$", i + 1, print(ring.basis[i], secondLetter(request))) +
            (i == 0 ? Text() : Text::of(", a root of {}", printCharpoly(field, ring.minimalPolynomials[i])))});
    if (ring.table.rank() > 1)
        blocks.emplace_back(multiplicationTable(ring.table.rank(), 1, [&](long i, long j, long k) {
            return print(field, ring.table.products[i][j][k], "T");
        }));
}

Figure chainOf(const EndomorphismRequest& request, const Endomorphisms& found, Report& report) {
    const FiniteField& field = request.field();
    const auto inT = [&](const FqPolynomial& f) { return print(field, f, "T").folded(22); };
    const auto maximalOrder = [&](const EndomorphismRing& ring) {
        return ChainLink{keys::ring("maximal"),
                         "a maximal order",
                         {ring.order                                   ? Text::of("index {}", inT(ring.order->index))
                          : ring.maximality == Maximality::NotComputed ? "index not computed"
                          : ring.maximality == Maximality::Maximal     ? "index 1"
                                                                       : "index above 1"}};
    };
    std::vector<ChainLink> chain{{keys::ring("A"), Formula("A"), {"rank 1"}}};
    if (found.frobenius)
        chain.push_back({keys::ring("frobenius"),
                         Formula("A[pi]"),
                         {Text::of("rank {}", request.rank() * request.rank() / found.ring.table.rank())}});
    chain.push_back({keys::ring("rational"), Formula("End_K"), {Text::of("rank {}", found.ring.table.rank())}, true});
    report.details[keys::ring("rational")] = {Text::of("The endomorphisms over $K$"), {factsOn(field, found.ring)}};
    if (found.frobenius && found.frobenius->index)
        chain.back().lines.push_back(Text::of("index {} over $A[pi]$", inT(*found.frobenius->index)));
    if (!found.frobenius)
        chain.push_back(
            {keys::ring("geometric"),
             "the geometric ring",
             {Text::of("rank {}", found.geometricRank), Text::of("over a field of degree {}", found.fieldDegree)},
             true});
    if (found.geometricRing)
        report.details[keys::ring("geometric")] = {"The endomorphisms over the algebraic closure",
                                                   {factsOn(field, *found.geometricRing)}};
    chain.push_back(maximalOrder(found.frobenius ? found.ring : found.geometricRing.value()));
    return chainFigure(chain);
}

Text answerOf(const EndomorphismRequest& request, const Endomorphisms& found) {
    const long rank = found.ring.table.rank();
    if (found.geometricRank == 1)
        return Text::of("The module has no endomorphism outside $A$, even over the algebraic closure.");
    const char* const kind = request.place ? ""
                             : found.geometricRank == request.rank()
                                 ? "The module has complex multiplication. "
                                 : "The module has partial complex multiplication. ";
    return Text::of("{}$End_K$ has rank {}{}", kind, rank, found.ring.order ? "" : " and is not commutative") +
           (found.fieldDegree == 1
                ? Text(", and holds all endomorphisms.")
                : Text::of("; over an extension of degree {} the rank is {}.", found.fieldDegree, found.geometricRank));
}

void addCertificate(const EndomorphismRequest& request, const Endomorphisms& found, std::vector<Block>& blocks) {
    const FiniteField& field = request.field();
    const std::string second = secondLetter(request);
    blocks.emplace_back(Heading{"Why there is no more"});
    if (found.frobenius) {
        blocks.emplace_back(Paragraph{Text::of("Frobenius has the polynomial {}, which fixes the rank. The basis is "
                                               "the start of all solutions of $f*phi_T = phi_T*f$, by rising degree.",
                                               printCharpoly(field, found.frobenius->characteristicPolynomial))});
        return;
    }
    if (!found.certificate) {
        blocks.emplace_back(Paragraph{"The rank of the ring divides that of the module, and here it is equal."});
    } else {
        for (std::size_t i = 0; i < 2; ++i)
            blocks.emplace_back(Paragraph{Text::of("At {}, Frobenius has the polynomial {}.",
                                                   printPlace(field, found.certificate->places.at(i), second),
                                                   printCharpoly(field, found.certificate->polynomials.at(i)))});
        for (const RankCertificate::Exclusion& exclusion : found.certificate->exclusions)
            if (exclusion.rank > found.geometricRank && exclusion.rank % found.geometricRank == 0)
                blocks.emplace_back(
                    Paragraph{Text::of("Modulo {} their separable parts have factors of the degrees {} and {}. So the "
                                       "two fields share no subfield that a ring of rank {} would give.",
                                       print(field, exclusion.prime, "T"), listOf(exclusion.degrees[0]),
                                       listOf(exclusion.degrees[1]), exclusion.rank)});
    }
    if (found.liftedFrom)
        blocks.emplace_back(Paragraph{Text::of("At {} the basis reduces to the start of a reduced basis, so its span "
                                               "is saturated. Each element was commuted with $phi_T$.",
                                               printPlace(field, *found.liftedFrom, second))});
}

Section stepsSection(const EndomorphismRequest& request, const std::vector<SearchStep>& steps) {
    const auto r = static_cast<double>(request.rank());
    Plot plot{{"places tried", -0.3, static_cast<double>(steps.size()) + 0.3, true},
              {"geometric rank", 0.5, r + 0.5, true},
              {{Series::Kind::Line, "upper bound", {1}, {{0, r}}},
               {Series::Kind::Line, "rank lifted", {0}, {{0, 1}}},
               {Series::Kind::Points, {}, {0}}}};
    Table table{{"Place", "Height", "Degrees of short endomorphisms", "Candidates", "Rank", "Upper bound"}};
    for (const SearchStep& step : steps) {
        const auto x = static_cast<double>(table.rows.size() + 1);
        const Key key = keys::step(table.rows.size());
        const Formula place = printPlace(request.field(), step.place, secondLetter(request));
        Text candidates;
        for (const auto& [rank, outcome] : step.candidates)
            candidates += Text::of("{}rank {}: {}", candidates.empty() ? "" : "; ", rank,
                                   std::array{"no ring", "fails at a large place", "does not lift", "lifts"}.at(
                                       static_cast<std::size_t>(outcome)));
        table.rows.push_back({{{place, x},
                               {step.height ? Text(*step.height) : Text()},
                               {listOf(step.degrees)},
                               {candidates},
                               {step.rank},
                               {step.upper}},
                              {key}});
        plot.series[0].marks.push_back({x, static_cast<double>(step.upper)});
        plot.series[1].marks.push_back({x, static_cast<double>(step.rank)});
        plot.series[2].marks.push_back({x, static_cast<double>(step.rank), key, place});
    }
    Section section{views::ringSteps, "The search"};
    section.blocks = {Paragraph{
        steps.empty() ? "No place was needed."
                      : "At each place the short endomorphisms of the reduction are candidates to lift, which raises "
                        "the rank. Two Frobenius fields with a small common subfield lower the bound."}};
    if (!steps.empty()) {
        section.figures = {{figures::rankBounds, "The bounds close in",
                            "The rank of the ring that has been lifted, and the proved upper bound.",
                            still(std::move(plot)), table}};
        section.table = std::move(table);
    }
    return section;
}

Section isogenySection(const EndomorphismRequest& request, const Isogenies& hom, Report& report) {
    report.answer =
        hom.isogenous ? Text::of("The modules are isogenous over $K$; the least degree is {}.", hom.degree.value_or(0))
        : hom.geometricallyIsogenous
            ? Text::of("The modules are isogenous over the algebraic closure, but not over $K$.")
            : "The modules are not isogenous, even over the algebraic closure.";
    Facts facts{{Text::of("Over $K$"), hom.degree ? Text::of("isogenous, in degree {}", *hom.degree) : "not isogenous"},
                {"Geometrically", hom.geometricDegree ? Text::of("isogenous, in degree {}", *hom.geometricDegree)
                                  : hom.geometricallyIsogenous ? "isogenous"
                                                               : "not isogenous"}};
    if (hom.isogeny)
        facts.push_back({Text::of("Isogeny $f$"), print(*hom.isogeny, "")});
    if (hom.witness)
        facts.push_back({"Told apart at", printPlace(request.field(), *hom.witness, "")});
    report.summary.insert(report.summary.end(), facts.begin(), facts.end());
    return {views::isogeny,
            "Isogenies",
            {},
            {facts, Paragraph{Text::of("An isogeny has $f*phi_T = psi_T*f$, and its degree is that in $tau$; 0 means "
                                       "an isomorphism. Isogenous modules have the same Frobenius polynomials, and "
                                       "geometrically isogenous ones have eigenvalues that differ by roots of unity."),
                              true}}};
}

} // namespace

std::string secondLetter(const EndomorphismRequest& request) {
    return request.twoVariables ? "v" : request.extension ? "w" : "";
}

Text describe(const EndomorphismRequest& request) {
    return Text::of("$phi_T = {}$, of rank {} over {}", print(request.phi, secondLetter(request)), request.rank(),
                    baseField(request)) +
           (request.psi ? Text::of(", and $psi_T = {}$", print(*request.psi, "")) : Text());
}

Formula printPlace(const FiniteField& field, const ClosedPoint& place, const std::string& second) {
    const Formula prime = print(field, place.place, "u");
    return place.second ? Formula(prime.plain() + " = 0, " + second + " = " + print(field, *place.second, "u").plain())
                        : prime;
}

Report searchReport(const EndomorphismRequest& request, const std::vector<SearchStep>& steps) {
    Report report = emptyReport(request);
    report.answer =
        Text::of("The geometric rank is at least {} and at most {}.", steps.back().rank, steps.back().upper);
    report.sections = {stepsSection(request, steps)};
    return report;
}

Report endomorphismReport(const EndomorphismRequest& request, const Endomorphisms& found) {
    const FiniteField& field = request.field();
    const std::string second = secondLetter(request);
    Report report = emptyReport(request);
    report.answer = answerOf(request, found);
    report.summary = factsOn(field, found.ring);
    report.summary.push_back({"Geometric rank", found.geometricRank});
    if (found.fieldPolynomial && found.fieldDegree > 1)
        report.summary.push_back({"Defined over", Text::of("$K[e]/({})$", printInE(*found.fieldPolynomial, second))});
    if (found.frobenius)
        report.summary.insert(report.summary.end(),
                              {{"Frobenius", printCharpoly(field, found.frobenius->characteristicPolynomial)},
                               {"Height", found.frobenius->height}});
    if (found.coefficientRank)
        report.summary.push_back({"Operators", Text::of("generate a ring of rank {}", *found.coefficientRank)});
    for (std::size_t i = 0; i < found.lifts.size(); ++i) {
        const std::optional<Lift>& lift = found.lifts[i];
        report.summary.push_back({Text::of("Lift of {}", print(request.lift.value()[i], second).folded(20)),
                                  lift ? Text::of("{}, a root of {}", print(lift->endomorphism, second),
                                                  printCharpoly(field, lift->minimalPolynomial))
                                       : "none"});
    }
    Section ring{views::endomorphisms, "Endomorphisms", {chainOf(request, found, report)}, {report.summary}};
    addBasis(request, found.ring, Text::of("A basis of $End_K$"), ring.blocks);
    if (found.geometricRing && found.fieldDegree > 1)
        addBasis(request, *found.geometricRing, "A basis of the geometric ring", ring.blocks);
    addCertificate(request, found, ring.blocks);
    ring.wideBlocks = true;
    report.sections = {std::move(ring), stepsSection(request, found.steps)};
    if (found.hom)
        report.sections.push_back(isogenySection(request, *found.hom, report));
    return report;
}

} // namespace frobscope::tasks
