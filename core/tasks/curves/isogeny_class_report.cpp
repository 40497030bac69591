#include "core/tasks/curves/isogeny_class_report.h"

#include "core/base/unicode.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace report;
using namespace weil;

namespace {

Text overExtension(long degree) {
    return degree == 1 ? Text::of("over $FF_q$") : Text::of("over $FF_(q^{})$", degree);
}

Text sentenceOn(const Comparison& comparison) {
    if (comparison.isogenousOver == 1)
        return "The two are isogenous.";
    return (comparison.isogenousOver ? Text::of("The two are not isogenous, but first become so {}.",
                                                overExtension(*comparison.isogenousOver))
                                     : Text("The two are isogenous over no extension.")) +
           (comparison.commonDimension > 0
                ? Text::of(" They share a factor of dimension {}.", comparison.commonDimension)
                : Text());
}

Text sentenceOn(const IsogenyClass& found) {
    const LPolynomial& l = found.l;
    if (l.genus() == 0)
        return "In genus 0 the Jacobian is trivial.";
    return Text::of("The class {} is {}{}, of angle rank {}{}.", abridged(l.lmfdbLabel().value_or("")),
                    l.pRank() == l.genus() ? "ordinary and "
                    : l.isSupersingular()  ? "supersingular and "
                                           : "",
                    found.geometricallySimple ? Text("geometrically simple")
                    : found.isSimple() ? Text::of("simple, but splits {}", overExtension(found.endomorphismDegree))
                                       : Text("not simple"),
                    found.angles.rank, found.angles.proved ? "" : " by numerical evidence");
}

/// The eigenvalues of both, in two inks.
Plot bothCircles(const LPolynomial& first, const LPolynomial& second) {
    Plot plot = weilCirclePlot(first);
    plot.series.resize(1);
    for (const LPolynomial* l : {&first, &second}) {
        Series both{Series::Kind::Points, l == &first ? "this class" : "the other", {l == &first ? 0 : 1}};
        for (const Series& factor : weilCirclePlot(*l).series)
            if (factor.kind == Series::Kind::Points)
                both.marks.insert(both.marks.end(), factor.marks.begin(), factor.marks.end());
        plot.series.push_back(std::move(both));
    }
    return plot;
}

} // namespace

Report isogenyClassReport(Facts input, const IsogenyClass& found, const std::optional<OtherClass>& other) {
    const LPolynomial& l = found.l;
    Report report{"An isogeny class of abelian varieties",
                  std::move(input),
                  other ? sentenceOn(other->comparison) : sentenceOn(found),
                  {{notation::Formula("L(t)"), printL(l.coefficients())}, {"Dimension", l.genus()}}};
    if (l.genus() > 0)
        report.summary.insert(
            report.summary.end(),
            {{"LMFDB", l.lmfdbLabel().value_or("")},
             {"Slopes", slopesOf(l)},
             {"Simple", found.geometricallySimple ? "over every extension"
                        : found.isSimple()        ? "but not geometrically"
                                                  : "no"},
             {"Endomorphisms", Text::of("all are defined {}", overExtension(found.endomorphismDegree))},
             {"Angle rank",
              Text::of(found.angles.proved ? "{}" : "at least {}, and numerically equal to it", found.angles.rank)}});
    Figure circle = weilCircle(l, weilFactors(l), 1, report.details);
    if (other) {
        report.summary.push_back({Text::of("The other $L$"), printL(other->l.coefficients())});
        circle.aspects.insert(circle.aspects.begin(), {"Both", {{bothCircles(l, other->l)}}});
    }
    Table factors{{"Simple factor", "Dimension", "Multiplicity", notation::Formula("L(t)")}};
    for (const IsogenyClass::Factor& factor : found.factors)
        factors.rows.push_back({{{abridged(factor.l.lmfdbLabel().value_or(""))},
                                 {factor.l.genus()},
                                 {factor.multiplicity},
                                 {printL(factor.l.coefficients())}}});
    report.sections = {{views::isogenyClass,
                        "The isogeny class",
                        {std::move(circle), newtonPolygonFigure(l)},
                        {report.summary},
                        std::move(factors)}};
    report.references = {
        "J. Tate, Endomorphisms of abelian varieties over finite fields, Invent. Math. 2, 1966.",
        "T. Honda, Isogeny classes of abelian varieties over finite fields, J. Math. Soc. Japan 20, 1968."};
    return report;
}

} // namespace frobscope::tasks
