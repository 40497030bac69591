#include "core/tasks/drinfeld/frobenius_report.h"

#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace notation;
using namespace report;

namespace {

Facts factsModulo(const FiniteField& field, const FrobeniusResult::ModL& reduced) {
    Facts facts{{Text::of("Mod $l$"), printCharpoly(field, reduced.charpoly)}};
    if (reduced.conjugacy) {
        facts.push_back({"Type", spoken(reduced.conjugacy->type)});
        if (reduced.order)
            facts.push_back({"Order in GL", *reduced.order});
        facts.push_back({"Order in PGL", printOrder(*reduced.conjugacy)});
    }
    return facts;
}

Matrix motiveMatrix(const FrobeniusResult& result) {
    Matrix matrix{Formula("Pi"), {}};
    for (const auto& row : result.matrix) {
        matrix.rows.emplace_back();
        for (const BivariatePolynomial& entry : row) {
            std::vector<Formula> coefficients;
            for (const FqPolynomial& c : entry.coefficients())
                coefficients.push_back(print(result.module.field(), c, "theta"));
            matrix.rows.back().push_back(printSum(coefficients, "T"));
        }
    }
    return matrix;
}

} // namespace

Report frobeniusReport(const FrobeniusResult& result) {
    const FiniteField& field = result.module.field();
    const Formula place = print(field, result.place, "u");
    const Formula charpoly = printCharpoly(field, result.charpoly);
    Report report{"Frobenius of a Drinfeld module", moduleFacts(result.module),
                  Text::of("At the place {} Frobenius has the characteristic polynomial {}.", place.folded(40),
                           charpoly.folded(90))};
    report.input.push_back({"Place", place});
    const Text reduction = result.isSupersingular() ? "supersingular" : result.height == 1 ? "ordinary" : "mixed";
    report.summary = {{"Polynomial", charpoly},
                      {"Rank", result.module.rank()},
                      {"Degree of the place", result.place.degree()},
                      {"Characteristic", print(field, result.characteristic, "T")},
                      {"Height", Text::of("{} ({})", result.height, reduction)}};
    if (result.modL) {
        report.input.push_back({"Prime", Text::of("$l = {}$", print(field, result.modL->l, "T"))});
        for (Fact& fact : factsModulo(field, *result.modL))
            report.summary.push_back(std::move(fact));
    }
    report.summary.push_back({"Checked by", Text::of("the degree bounds, and $phi_m$ kills a random element of the "
                                                     "residue field, where $m$ is the value at $X = 1$")});

    Section section{views::frobenius, "Frobenius at one place"};
    section.blocks = {report.summary, Heading{"The steps"},
                      Paragraph{Text::of("Let $theta$ be $u$ modulo the place. Frobenius acts on the motive of the "
                                         "reduction by a matrix $Pi$ over $FF_q(theta)[T]$, and the polynomial is "
                                         "$det(X - Pi)$. Its constant term is a power of the characteristic, up to a "
                                         "unit. The other coefficients have degrees so low that their values at "
                                         "$T = theta$ fix them.")}};
    if (result.matrix.empty())
        section.blocks.emplace_back(Paragraph{"At this place the matrix is too large to show.", true});
    else
        section.blocks.emplace_back(motiveMatrix(result));
    report.sections.push_back(std::move(section));
    report.references = {gebhardtReference()};
    return report;
}

} // namespace frobscope::tasks
