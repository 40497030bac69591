#include "core/tasks/jacobians/jacobian_report.h"

#include "core/notation/printing.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/common/rings.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/names.h"

#include <cmath>

namespace frobscope::tasks {

using namespace correspondences;
using namespace notation;
using namespace report;

namespace {

Report emptyReport(const char* title, const FiniteField& field, const BivariatePolynomial& equation) {
    Report report{title, {{"Field", describe(field)}, {"Curve", printEquation(field, equation)}}, {}};
    report.references = {
        "J. Tate, Endomorphisms of abelian varieties over finite fields, Invent. Math. 2, 1966.",
        "M. Deuring, Arithmetische Theorie der Korrespondenzen algebraischer Funktionenkörper, 1937 and 1940."};
    return report;
}

Text idealText(const FiniteField& field, const CorrespondenceIdeal& ideal, bool constant = false) {
    return "⟨" + listOf(printIdeal(field, ideal, constant)) + "⟩";
}

Table decompositionOf(const FrobeniusAlgebra& algebra) {
    Table table{{Text::of("Factor $h$"), "Dimension", "Copies", "Division algebra", "Discriminant of the centre"}};
    for (const SimpleFactor& factor : algebra.factors) {
        std::vector<Formula> invariants;
        for (const long invariant : factor.invariants)
            invariants.push_back(printFraction(ZZ(invariant), ZZ(algebra.l.primePower().exponent)));
        table.rows.push_back({{{print(factor.h, "t")},
                               {factor.dimension()},
                               {factor.multiplicity()},
                               {factor.divisionDegree == 1
                                    ? Text("a field")
                                    : Text::of("degree {}; at $p$: {}", factor.divisionDegree, listOf(invariants))},
                               {factor.centre.discriminant}}});
    }
    return table;
}

Figure chainOf(const JacobianRing& ring) {
    std::vector<ChainLink> chain{{keys::order("powers"), Formula("ZZ[pi]"), {}},
                                 {keys::order("frobenius"), Formula("ZZ[pi, q/pi]"), {}},
                                 {keys::order("centre"), Formula("End ∩ K"), {"not known yet"}, true, true},
                                 {keys::order("maximal"), Formula("O_K"), {}}};
    if (const auto& orders = ring.orders) {
        ZZ open(1);
        for (const JacobianRing::Undecided& undecided : orders->undecided)
            open *= partSharedWith(orders->frobeniusInMaximal, undecided.prime);
        const auto index = [&](const ZZ& least) {
            return (open == 1 ? Text::of("index {}", least) : Text::of("index from {} to {}", least, least * open))
                .folded(20);
        };
        chain[1].lines = {Text::of("index {}", orders->powersInFrobenius).folded(20)};
        chain[2] = {chain[2].key, chain[2].title, {index(orders->overFrobenius)}, true, !orders->undecided.empty()};
        chain[3].lines = {index(orders->frobeniusInMaximal / orders->overFrobenius / open)};
    }
    return chainFigure(chain);
}

/// For an order in an imaginary quadratic field.
Figure latticeOf(const JacobianRing& ring, const ZZ& conductor) {
    constexpr long largestDrawn = 14;
    const ZZ& discriminant = ring.algebra.factors[0].centre.discriminant;
    const double rise = std::sqrt(-NTL::conv<double>(discriminant)) / 2;
    const auto f = NTL::conv<double>(conductor);
    const double reach = std::max(3.3, 1.15 * f * rise);
    Plot plot{
        {"real part", -reach, reach},
        {"imaginary part", -reach, reach},
        {{Series::Kind::Points, Text::of("$O_K$ only"), {Ink::guide}}, {Series::Kind::Points, "endomorphisms", {0}}},
        true};
    Table data{{"Real part", "Imaginary part", "Endomorphism"}};
    const double rowStep = reach > largestDrawn ? f : 1;
    const long rows = std::lround(std::floor(reach / rise / rowStep));
    const long columns = std::min(150L, std::lround(std::floor(std::min(reach, 1e3))));
    for (long j = -rows; j <= rows; ++j)
        for (long i = -columns; i <= columns; ++i) {
            const double row = static_cast<double>(j) * rowStep;
            const double x =
                static_cast<double>(i) + (NTL::IsOdd(discriminant) != 0 ? std::abs(std::fmod(row, 2)) / 2 : 0);
            const bool inside = std::fmod(row, f) == 0;
            if (x < reach)
                plot.series[inside ? 1 : 0].marks.push_back({x, row * rise});
            data.rows.push_back({{{rounded(x, 1)}, {rounded(row * rise, 6)}, {inside ? "yes" : "no"}}});
        }
    if (plot.series[0].marks.empty())
        plot.series.erase(plot.series.begin());
    return {figures::ringLattice, "The ring in the plane",
            Text::of("The order of conductor {} in the field of discriminant {}.", conductor, discriminant),
            still(std::move(plot)), std::move(data)};
}

Text answerOf(const JacobianRing& ring) {
    const FrobeniusAlgebra& algebra = ring.algebra;
    if (algebra.rank == 0)
        return "In genus 0 the Jacobian is trivial, and so is its ring of endomorphisms.";
    const Text start =
        Text::of("The Jacobian is {}, and End has rank {}{}", algebra.isSimple() ? "simple" : "not simple",
                 algebra.rank, algebra.isCommutative() ? "" : " and is not commutative");
    if (!ring.orders)
        return start + ".";
    if (!ring.ringIsSettled())
        return start + Text::of("; its index is undecided at the prime {}.", ring.orders->undecided[0].prime);
    return start + (ring.orders->index == 1 ? Text("; it is a maximal order.")
                                            : Text::of("; it has index {} in a maximal order.", ring.orders->index));
}

/// Empty unless there are ideals, and they are written on another equation than the given one.
std::optional<Formula> otherModel(const JacobianRing& ring) {
    if (!ring.hasIdeals())
        return std::nullopt;
    const curves::OnePointModel& model = ring.model.value();
    const auto given = curves::OnePointModel::of(ring.field, ring.equation, model.genus());
    return given && given->equation == model.equation ? std::nullopt
                                                      : std::optional(printEquation(ring.field, model.equation));
}

Facts summaryOf(const JacobianRing& ring) {
    const FrobeniusAlgebra& algebra = ring.algebra;
    Facts facts{{"Frobenius", print(algebra.chi, "t")}, {"Rank", algebra.rank}};
    if (algebra.rank > 0)
        facts.push_back(
            {"Geometrically",
             Text::of("rank {}, {}, {}", algebra.geometricRank, algebra.geometricallySimple ? "simple" : "not simple",
                      algebra.geometricDegree == 1
                          ? Text("with no extension needed")
                          : Text::of("over the extension of degree {}", algebra.geometricDegree))});
    if (ring.orders && ring.ringIsSettled())
        facts.insert(facts.end(), {{"Index", ring.orders->index},
                                   {"Discriminant", algebra.maximalDiscriminant() * NTL::sqr(ring.orders->index)}});
    if (ring.basis && !ring.basis->theta.empty())
        facts.push_back({"Theta series", listOf(ring.basis->theta)});
    if (const auto model = otherModel(ring))
        facts.push_back({"Model", Text::of("the ideals are written on the isomorphic curve {}", *model)});
    if (ring.obstacle)
        facts.push_back({"Out of reach", *ring.obstacle});
    return facts;
}

void addPrimes(const JacobianRing::Orders& orders, std::vector<Block>& blocks) {
    Table table{{"Prime", "Index", "Settled by", "Degree of the field"}};
    for (const LocalRing& local : orders.primes)
        table.rows.push_back({{{local.prime},
                               {local.index},
                               {spoken(local.method)},
                               {local.fieldDegree == 0 ? Text() : Text(local.fieldDegree)}}});
    for (const JacobianRing::Undecided& undecided : orders.undecided)
        table.rows.push_back({{{undecided.prime}, {"undecided"}, {undecided.reason}, {}}});
    blocks.emplace_back(Heading{"Prime by prime"});
    blocks.push_back(table.rows.empty()
                         ? Block(Paragraph{Text::of("$ZZ[pi, q/pi]$ is already maximal, so no prime is in doubt.")})
                         : Block(std::move(table)));
}

void addBasis(const JacobianRing::Basis& basis, const FiniteField& field, std::vector<Block>& blocks) {
    const long n = std::ssize(basis.elements);
    blocks.emplace_back(Heading{"A basis"});
    Matrix gram{"Gram matrix", {}};
    for (long i = 0; i < n; ++i) {
        blocks.emplace_back(
            Paragraph{Text::of("$b_{} = {}$, with the adjoint {}", i, print(basis.elements[i]),
                               combination(n, 0, [&](long k) { return Formula(decimal(basis.rosati[i][k])); }))});
        gram.rows.emplace_back();
        for (const ZZ& entry : basis.gram[i])
            gram.rows.back().emplace_back(decimal(entry));
    }
    for (const JacobianRing::Named& named : basis.names)
        blocks.emplace_back(Paragraph{Text::of("Here {} is {}.", Formula(named.name), idealText(field, named.ideal))});
    blocks.emplace_back(
        multiplicationTable(n, 0, [&](long i, long j, long k) { return Formula(decimal(basis.products[i][j][k])); }));
    blocks.emplace_back(std::move(gram));
}

Section generatorsOf(const JacobianRing& ring, const std::vector<JacobianRing::Generator>& generators) {
    Section section{views::generators, "Generators"};
    section.blocks = {Paragraph{generators.empty()
                                    ? Text::of("Frobenius $pi$ and its adjoint $q/pi$ generate the ring.")
                                    : Text::of("With $pi$ and $q/pi$, these generate the ring. Each ideal gives the "
                                               "points $(X, Y)$ to which a generic point $(x, y)$ goes.")}};
    const std::optional<Formula> model = otherModel(ring);
    if (model)
        section.blocks.emplace_back(Paragraph{Text::of("The points are those of the isomorphic curve {}.", *model)});
    for (const JacobianRing::Generator& generator : generators) {
        section.blocks.emplace_back(
            Heading{Text::of("{}: height {}, bidegree ({}, {})", print(generator.element), generator.height,
                             generator.ideal.degree(), generator.secondDegree)});
        std::string definition;
        for (const Formula& line : printIdeal(ring.field, generator.ideal)) {
            section.blocks.emplace_back(Paragraph{line});
            definition.append(definition.empty() ? "G: " : ", ").append(line.plain());
        }
        section.links.push_back({Text::of("Calculate with {}", print(generator.element).folded(40)),
                                 views::calculator,
                                 {{"define", definition}, {"expression", "G"}, {"pair_with", ""}, {"target", ""}}});
        if (model)
            section.links.back().fields["curve"] = model->plain();
    }
    return section;
}

} // namespace

std::string spoken(LocalRing::Method method) {
    return std::array{"theory: it is maximal there",
                      "Frobenius on the torsion",
                      "Kedlaya's matrix",
                      "the Cartier matrix, and the torsion",
                      "interpolating correspondences",
                      "the level in the isogeny volcano",
                      "walks along isogenies, by relations in class groups",
                      "known maps, such as automorphisms, generate the maximal order"}
        .at(static_cast<std::size_t>(method));
}

Report jacobianReport(const JacobianRing& ring) {
    Report report = emptyReport("The endomorphism ring of a Jacobian", ring.field, ring.equation);
    report.answer = answerOf(ring);
    report.summary = summaryOf(ring);
    Section section{views::jacobianRing, "Endomorphisms", {}, {report.summary}};
    section.wideBlocks = true;
    if (ring.algebra.rank > 0) {
        const Table decomposition = decompositionOf(ring.algebra);
        section.figures = {chainOf(ring),
                           {figures::decomposition, "The simple factors",
                            "The eigenvalues of Frobenius, marked by simple factor as on the Weil circle.",
                            still(weilCirclePlot(ring.algebra.l)), decomposition}};
        section.blocks.emplace_back(Heading{"Up to isogeny"});
        section.blocks.emplace_back(decomposition);
    }
    if (ring.orders)
        addPrimes(*ring.orders, section.blocks);
    if (ring.orders && ring.ringIsSettled() && ring.algebra.rank == 2)
        section.figures.push_back(latticeOf(ring, ring.orders->index));
    if (ring.basis)
        addBasis(*ring.basis, ring.field, section.blocks);
    report.sections = {std::move(section)};
    if (ring.generators)
        report.sections.push_back(generatorsOf(ring, *ring.generators));
    else if (ring.obstacle)
        report.sections.push_back({views::generators, "Generators", {}, {Paragraph{*ring.obstacle}}});
    return report;
}

Report correspondenceReport(const CorrespondenceRequest& request, const CorrespondenceValue& value) {
    const FiniteField& field = request.curve.field;
    Report report = emptyReport("A correspondence", field, request.curve.equation);
    const Formula expression = print(request.expression);
    if (request.target)
        report.input.push_back({"Target", printEquation(field, request.target->equation)});
    for (const auto& [name, ideal] : request.names)
        report.input.push_back({Formula(name), idealText(field, ideal)});
    report.input.push_back({"Expression", expression});
    if (request.divisor)
        report.input.push_back({"Divisor", idealText(field, *request.divisor, true)});
    report.answer = value.image ? Text::of("{} carries the divisor to {}.", expression.folded(60),
                                           idealText(field, *value.image, true).folded(60))
                                : Text::of("{} is no endomorphism.", expression.folded(60));
    Facts& facts = report.summary;
    if (const auto& found = value.invariants) {
        report.answer =
            Text::of("{} is an endomorphism of trace {} and degree {}.", expression.folded(60),
                     Text(found->trace).folded(30), Text(NTL::ConstTerm(found->characteristicPolynomial)).folded(30));
        facts = {{"Height", found->height},
                 {"Characteristic polynomial", print(found->characteristicPolynomial, "t")},
                 {"Minimal polynomial", print(found->minimalPolynomial, "t")},
                 {Text::of("In $pi$"),
                  found->inFrobenius
                      ? Text(print(spelled(*found->inFrobenius, powersOfFrobenius(found->inFrobenius->columns()))))
                      : "it is not in the centre"}};
        if (found->ideal)
            facts.insert(facts.end(),
                         {{"Normal form", idealText(field, *found->ideal)},
                          {"Bidegree", Text::of("({}, {})", found->ideal->degree(), found->secondDegree)}});
        for (std::size_t i = 0; i < found->pairings.size(); ++i)
            facts.push_back(
                {Text::of("With {}", print(request.pairWith[i]).folded(24)),
                 Text::of("pairing {}", found->pairings[i]) +
                     (found->ideal ? Text::of(", intersection number {}", found->intersections[i]) : Text())});
    }
    if (value.image)
        facts.push_back({"Image of the divisor", idealText(field, *value.image, true)});
    report.sections = {{views::calculator, "The value", {}, {facts}}};
    report.sections[0].blocks.emplace_back(
        Paragraph{Text::of("An expression has integers, pi, defined names, + − * ^, division by an integer and "
                           "rosati(…); $A*B$ applies $B$ first. Under Options, define names as in “I: X + x, Y - 2*y”, "
                           "and give a divisor as in “x - 2, y”."),
                  true});
    return report;
}

} // namespace frobscope::tasks
