#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/image/galois_report.h"
#include "core/tasks/drinfeld/image/proof_text.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace groups;
using namespace notation;
using namespace report;

namespace {

using enum Statement;

struct Position {
    Statement statement;
    double x;
    double y;
};

constexpr double seen = 1.25;
constexpr double ruledOut = 2.5;
constexpr auto positions = std::to_array<Position>({
    {OrderP, 0, 2},
    {OddCharacteristic, 0, 5},
    {SizeTwo, 0, 5},
    {SizeThree, 0, 7.5},
    {SizeFive, 0, 7.5},
    {DeterminantOnto, 0, 10},
    {NonsplitElement, seen, 0},
    {NonsplitWithTrace, seen, 1},
    {OrderBeyondSplit, seen, 2},
    {OrderBeyondNonsplit, seen, 3},
    {SplitWithTrace, seen, 4},
    {TracesGenerate, seen, 5},
    {OrderAboveFour, seen, 6},
    {OrderAboveThree, seen, 7},
    {OrderFourOrAboveFive, seen, 8},
    {NonsquareDeterminant, seen, 9},
    {NotBorel, ruledOut, 0},
    {NotSplit, ruledOut, 1.5},
    {NotNonsplit, ruledOut, 3.5},
    {NotSubfield, ruledOut, 5},
    {NotS4, ruledOut, 6},
    {NotA4, ruledOut, 7},
    {NotA5, ruledOut, 8},
    {NotPsl, ruledOut, 9},
    {ProjectivelyOnto, 3.75, 7},
    {Surjective, 3.75, 10},
});

constexpr Statements ofTheField{OddCharacteristic, SizeTwo, SizeThree, SizeFive};

Key keyOf(Statement statement) {
    return keys::statement(static_cast<int>(statement));
}

Formula numberOf(Statement statement) {
    return Formula(std::string("v_").append(std::to_string(static_cast<int>(statement))));
}

/// Where the premises of a rule meet.
std::pair<double, double> junctionOf(const Rule& rule) {
    if (rule.conclusions.has(Surjective))
        return {3.125, 10};
    if (rule.conclusions.has(ProjectivelyOnto))
        return {3.75, 4.5};
    if (rule.premises.has(OrderP))
        return {0.6, 2.9};
    return {0.62, rule.premises.has(DeterminantOnto) ? 9.3 : 8.3};
}

Diagram graphAfter(const ProofStep& step) {
    Diagram diagram{{}, {}, {{Diagram::Tone::Settled, "on: proved"}, {Diagram::Tone::Open, "off"}}};
    const Statements never = ofTheField - step.on;
    std::map<Statement, std::size_t> nodes;
    for (const auto& [statement, x, y] : positions) {
        if (never.has(statement))
            continue;
        nodes[statement] = diagram.nodes.size();
        diagram.nodes.push_back({keyOf(statement),
                                 x,
                                 y,
                                 title(statement),
                                 {},
                                 step.on.has(statement) ? Diagram::Tone::Settled : Diagram::Tone::Open,
                                 step.fresh.has(statement),
                                 numberOf(statement)});
    }
    for (const Rule& rule : switchingRules()) {
        if (rule.premises - never != rule.premises)
            continue;
        const std::vector<Statement> premises = rule.premises.members();
        std::size_t source = nodes.at(premises[0]);
        if (premises.size() > 1) {
            source = diagram.nodes.size();
            const auto [x, y] = junctionOf(rule);
            diagram.nodes.push_back({.key = {}, .x = x, .y = y, .title = {}, .junction = true});
            for (const Statement premise : premises)
                diagram.edges.push_back({nodes.at(premise), source, false, step.on.has(premise)});
        }
        for (const Statement conclusion : rule.conclusions.members())
            diagram.edges.push_back({source, nodes.at(conclusion), true, step.on.hasAll(rule.premises)});
    }
    return diagram;
}

Text origin(const GaloisImage& image, const ProofStep& step) {
    return step.frobenius ? Text::of("the place {}", print(image.model.field(), step.frobenius->place, "u"))
                          : Text(spoken(step.argument));
}

} // namespace

void addSwitchingGraph(Report& report, const GaloisImage& image) {
    Table data{{"Node", "Statement", "On after"}};
    for (const Position& position : positions) {
        const Statement statement = position.statement;
        const auto step = std::ranges::find_if(image.steps, [&](const ProofStep& s) { return s.on.has(statement); });
        const bool on = step != image.steps.end();
        data.rows.push_back({{{numberOf(statement)}, {title(statement)}, {on ? origin(image, *step) : "never"}}});
        Detail detail{Text::of("{}: {}", numberOf(statement), title(statement)),
                      {Paragraph{on ? Text::of("On after {}.", origin(image, *step)) : "Off: not proved."}}};
        if (on && step->frobenius)
            detail.blocks.emplace_back(placeFacts(image.model.field(), *step->frobenius));
        report.details[keyOf(statement)] = std::move(detail);
    }
    Section section{views::switching, "Switching graph"};
    section.figures.push_back({figures::switchingGraph, "The switching graph",
                               "An arrow is a rule; it starts at a dot if it needs several statements.",
                               timeline(image, [&](std::size_t step) { return graphAfter(image.steps[step]); }),
                               std::move(data), Figure::Control::Timeline});
    section.blocks = {
        Paragraph{Text::of("Each node is a statement on the image $G$, and is on once it is proved. The second column "
                           "says what has been seen in $G$, the third which subgroups that rules out.")},
        Facts{{Formula("t, delta"), "the trace and the determinant of a Frobenius"},
              {Formula("o"), "its order in PGL(2)"},
              {Formula("p, r"), Text::of("the characteristic and the size of $FF_l$")}},
        Paragraph{"A family that does not occur starts on. Rules for other fields are left out.", true}};
    report.sections.push_back(std::move(section));
}

} // namespace frobscope::tasks
