#include "core/notation/printing.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/curves/zeta_report.h"
#include "core/tasks/names.h"

#include <cmath>

namespace frobscope::tasks {

using namespace curves;
using namespace notation;
using namespace report;
using namespace zeta;

namespace {

using Blocks = std::vector<Block>;

constexpr std::size_t largestMatrix = 10;

const char* spoken(ModelStep step) {
    switch (step) {
    case ModelStep::Descended:
        return "The coefficients lie in a subfield, so the work is done there and the eigenvalues are raised to a "
               "power.";
    case ModelStep::Swapped:
        return "The variables $x$ and $y$ are exchanged.";
    case ModelStep::Deflated:
        return "$y^p$ is replaced by $y$, which is purely inseparable and keeps the zeta function.";
    case ModelStep::DoubleCover:
        return "Riemann–Roch spaces give an equation of degree 2 in $y$.";
    case ModelStep::Solved:
        return "The equation can be solved for a variable, so the curve is a line.";
    case ModelStep::CompletedSquare:
        return "The square is completed.";
    case ModelStep::ClearedDenominator:
        return "The leading coefficient is taken into $y$.";
    case ModelStep::StrippedPowers:
        return "Powers on the right side are taken into $y$.";
    case ModelStep::Desingularised:
        return "Shifts of $y$ and divisions remove the singular points.";
    case ModelStep::FoundGenusZero:
        break;
    }
    return "The genus is 0, and over a finite field such a curve is a line.";
}

const char* spoken(Elimination::Test test) {
    return std::array{"The Weil bounds, and any known residues",
                      "$L(1)$ kills a random class: baby and giant steps",
                      "The roots lie on the circle",
                      "$L(1)$ kills a further random class",
                      "$L(-1)$ kills a random class of the twist",
                      "Frobenius on the kernels of isogenies (Schoof and Elkies)",
                      "With $j = 0$ or $j = 1728$, Frobenius is known up to a unit"}
        .at(static_cast<std::size_t>(test));
}

void addModel(Blocks& blocks, const SimplifiedCurve& curve) {
    blocks.emplace_back(Heading{"The model"});
    Text steps;
    for (const ModelStep step : curve.steps)
        steps += Text::of(spoken(step)) + " ";
    blocks.emplace_back(Paragraph{steps.empty() ? "The equation is used as it stands." : steps});
    const FiniteField& field = fieldOf(curve.model);
    Facts facts{{"Field", describe(field)}, {"Equation", printEquation(field, equationOf(curve.model))}};
    if (const auto* general = std::get_if<GeneralCurve>(&curve.model)) {
        Text weights;
        for (const long weight : general->weights)
            weights += (weights.empty() ? Text() : ", ") + Text(weight);
        facts.push_back({"Integral basis", Text::of("by Round 2; its weights at infinity are $e_i$ = {}", weights)});
        facts.push_back({"Genus", Text::of("the sum of the $e_i$, less {}", general->weights.size() - 1)});
    }
    blocks.emplace_back(std::move(facts));
}

void addChoice(Blocks& blocks, const ZetaFunction& zeta) {
    blocks.emplace_back(Heading{"The method"});
    Table table{{"Method", "Estimate on one core"}};
    for (const MethodEstimate& estimate : estimateMethods(zeta.curve.model)) {
        Text verdict = !estimate.obstacle.empty()        ? "does not apply: " + estimate.obstacle
                       : std::isfinite(estimate.seconds) ? roughDuration(estimate.seconds)
                                                         : "out of reach";
        if (estimate.method == zeta.method)
            verdict += zeta.forced ? " (asked for)" : " (chosen)";
        table.rows.push_back({{{std::string(name(estimate.method))}, {verdict}}});
    }
    blocks.emplace_back(std::move(table));
}

template <class Entry, class Print>
void addMatrix(Blocks& blocks, const Text& name, const std::vector<std::vector<Entry>>& entries, const Print& printed) {
    Matrix matrix{name, {}};
    for (std::size_t i = 0; i < std::min(entries.size(), largestMatrix); ++i) {
        matrix.rows.emplace_back();
        for (std::size_t j = 0; j < std::min(entries.size(), largestMatrix); ++j)
            matrix.rows.back().push_back(printed(entries[i][j]));
    }
    blocks.emplace_back(std::move(matrix));
    if (entries.size() > largestMatrix)
        blocks.emplace_back(
            Paragraph{Text::of("This is the upper left corner of a matrix of {} rows.", entries.size()), true});
}

void addFrobenius(Blocks& blocks, const PadicFrobenius& frobenius, const FiniteField& field) {
    blocks.emplace_back(Heading{"The Frobenius matrix"});
    blocks.emplace_back(Paragraph{Text::of(
        "$L$ modulo $p^{}$ determines $L$. The computation carried {} digits in base $p$. The columns of $M$ are the "
        "images of a basis of differentials under the $p$-th power Frobenius, here modulo $p^{}$. Then "
        "$det(1 - t*M*M^sigma*...)$ is $L$ times a known factor from the points at infinity.",
        frobenius.precision, frobenius.workingPrecision, frobenius.matrixPrecision)});
    addMatrix(blocks, frobenius.scale > 0 ? Text::of("$p^{}*M$", frobenius.scale) : Text::of("$M$"), frobenius.matrix,
              [](const NTL::ZZX& entry) { return print(std::vector<ZZ>(entry.rep.begin(), entry.rep.end()), "a"); });
    blocks.emplace_back(Facts{{Text::of("$L$ mod ${}^{}$", field.characteristic(), frobenius.precision),
                               Text::of("${}+...$", printL(frobenius.residues))}});
}

void addEliminations(Blocks& blocks, const ZetaSteps& steps) {
    blocks.emplace_back(Heading{"The candidates"});
    Table table{{"Test", "Left", "Survivors"}};
    for (const Elimination& elimination : steps.eliminations) {
        Text survivors;
        for (const weil::LPolynomial& l : elimination.survivors)
            survivors += Text::of(survivors.empty() ? "${}+...$" : "; ${}+...$",
                                  printL(std::span(l.coefficients()).first(l.genus() + 1)));
        table.rows.push_back({{{Text::of(spoken(elimination.test))}, {elimination.left}, {survivors}}});
    }
    blocks.emplace_back(std::move(table));
    blocks.emplace_back(Paragraph{
        steps.settledBy
            ? Text::of("The groups could not decide, so the method {} did.", std::string(name(*steps.settledBy)))
            : Text::of("The true $L$ passes every test, so the sole survivor is proved.")});
}

} // namespace

Text describe(const ZetaCheck& check, long genus) {
    Text clauses = genus == 0 ? "nothing to check in genus 0" : "the roots lie on the circle";
    if (check.countedDegree > 0)
        clauses += Text::of("; $N_{}$ agrees with a count", check.countedDegree);
    if (check.killsClass)
        clauses += Text::of("; $L(1)$ kills a random divisor class");
    if (genus > 0 && check.countedDegree == 0 && !check.killsClass)
        clauses += "; no independent check ran, since neither a count nor a divisor class is within reach";
    return clauses;
}

Text whyChosen(const ZetaFunction& zeta) {
    return zeta.forced ? "asked for" : zeta.l.genus() == 0 ? "a line needs none" : "the fastest by estimate";
}

Section stepsSection(const ZetaFunction& zeta) {
    const FiniteField& field = fieldOf(zeta.curve.model);
    const ZetaSteps& steps = zeta.steps;
    Section section{views::steps, "The steps"};
    Blocks& blocks = section.blocks;
    addModel(blocks, zeta.curve);
    if (zeta.l.genus() == 0)
        return section;
    addChoice(blocks, zeta);
    if (!steps.cartier.empty()) {
        blocks.emplace_back(Heading{"The Cartier matrix"});
        blocks.emplace_back(Paragraph{
            Text::of("Modulo $p$, $L$ is $det(1 - t*W*W^sigma*...)$. The $a$-number is $g$ less the rank of $W$.")});
        addMatrix(blocks, Formula("W"), steps.cartier, [&](const FieldElement& entry) { return print(field, entry); });
    }
    if (!steps.eliminations.empty())
        addEliminations(blocks, steps);
    if (steps.frobenius)
        addFrobenius(blocks, *steps.frobenius, field);
    if (!steps.counts.empty()) {
        blocks.emplace_back(Heading{"The counts"});
        Facts counts;
        for (const ZZ& count : steps.counts)
            counts.push_back({Text::of("$N_{}$", counts.size() + 1), count});
        blocks.emplace_back(std::move(counts));
        blocks.emplace_back(Paragraph{Text::of("Newton's identities turn these into the lower half of $L$, and the "
                                               "functional equation gives the rest.")});
    }
    blocks.emplace_back(Heading{"The check"});
    blocks.emplace_back(Paragraph{Text::of("Apart from the method: {}.", describe(zeta.check, zeta.l.genus()))});
    return section;
}

} // namespace frobscope::tasks
