#include "core/tasks/curves/zeta_report.h"

#include "core/bounds/classical_bounds.h"
#include "core/notation/printing.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/names.h"
#include "core/weil/weil_count.h"

namespace frobscope::tasks {

using namespace notation;
using namespace report;
using namespace weil;
using namespace zeta;

namespace {

const char* kindOf(const LPolynomial& l) {
    return l.pRank() == l.genus() ? " (ordinary)" : l.isSupersingular() ? " (supersingular)" : "";
}

Facts summaryOf(const ZetaFunction& zeta, const std::vector<WeilFactor>& factors, const ZZ& points) {
    const LPolynomial& l = zeta.l;
    Facts facts{{Formula("L(t)"), printL(l.coefficients())}};
    if (l.genus() > 0)
        facts.push_back({"Factored", factors.size() == 1 && factors[0].multiplicity == 1 ? Text("irreducible")
                                                                                         : printFactored(factors)});
    facts.insert(facts.end(),
                 {{"Genus", l.genus()}, {"Points", points}, {"Jacobian", Text::of("{} points", l.jacobianOrder())}});
    if (const auto label = l.lmfdbLabel())
        facts.insert(facts.end(),
                     {{Text::of("$p$-rank"), Text::of("{}{}", l.pRank(), kindOf(l))},
                      {Text::of("$a$-number"), zeta.aNumber ? Text(*zeta.aNumber) : "not computed: too costly"},
                      {"Slopes", slopesOf(l)},
                      {"LMFDB", *label}});
    facts.push_back({"Method", Text::of("{}: {}", std::string(name(zeta.method)), whyChosen(zeta))});
    facts.push_back({"Checked", describe(zeta.check, l.genus())});
    return facts;
}

void compareWithBounds(const LPolynomial& l, const ZZ& points, Facts& facts, std::vector<Link>& links) {
    if (l.genus() == 0 || l.genus() > WeilRequest::largestGenus || l.q() > NTL::power2_ZZ(WeilRequest::mostFieldBits))
        return;
    const long bound = bounds::ClassicalBounds(NTL::conv<long>(l.q()), l.genus()).least();
    facts.push_back({"Point bound",
                     points == bound ? Text::of("reached: no curve of this genus has more than {}", bound)
                                     : Text::of("{} short of {}, the least classical bound", bound - points, bound)});
    std::map<std::string, std::string> fields{
        {"q", decimal(l.q())}, {"g", std::to_string(l.genus())}, {"points", ""}, {"h", ""}};
    links.push_back({"Sharpen the point bound", views::bound, fields});
    fields["h"] = print(realWeilPolynomial(l), "x").plain();
    links.push_back({"Judge its polynomial", views::candidates, fields});
}

std::vector<Text> referencesFor(ZetaMethod method) {
    std::vector<Text> references{boettleReference()};
    if (method == ZetaMethod::Kedlaya || method == ZetaMethod::Harvey)
        references.emplace_back("K. S. Kedlaya, Counting points on hyperelliptic curves using Monsky–Washnitzer "
                                "cohomology, J. Ramanujan Math. Soc. 16, 2001.");
    if (method == ZetaMethod::Harvey)
        references.emplace_back("D. Harvey, Kedlaya's algorithm in larger characteristic, IMRN, 2007.");
    if (method == ZetaMethod::Cartier)
        references.emplace_back(
            "A. Bostan, P. Gaudry and É. Schost, Linear recurrences with polynomial coefficients "
            "and application to integer factorization and Cartier–Manin operator, SIAM J. Comput. 36, 2007.");
    if (method == ZetaMethod::Trace)
        references.emplace_back("D. Harvey, Computing zeta functions of arithmetic schemes, Proc. LMS 111, 2015.");
    return references;
}

} // namespace

Text boettleReference() {
    return "M. Böttle, Berechnung von Zetafunktionen algebraischer Kurven über endlichen Körpern, Diplomarbeit, "
           "TU Berlin, 2008.";
}

Report zetaReport(const ZetaFunction& zeta, std::vector<ZZ> counts) {
    constexpr long leastShown = 12;
    constexpr long mostPlotted = 40;
    const LPolynomial& l = zeta.l;
    if (std::ssize(counts) < leastShown)
        counts = l.pointCounts(leastShown);
    const std::vector<WeilFactor> factors = weilFactors(l);
    Report report{"The zeta function of a curve",
                  {{"Field", describe(zeta.field)}, {"Curve", printEquation(zeta.field, zeta.equation)}},
                  Text::of("The curve, of genus {}, has {} {} over {}; $L(t) = {}$.", l.genus(),
                           Text(counts[0]).folded(30), counts[0] == 1 ? "point" : "points", print(zeta.field),
                           printL(l.coefficients()).folded(56)),
                  summaryOf(zeta, factors, counts[0])};
    // Raising to powers gets slow with the size of L.
    const long extensions = l.genus() * l.genus() * NTL::NumBits(l.q()) < 5000 ? leastShown : 3;
    Section circle{views::weil, "The Weil circle"};
    circle.figures = {weilCircle(l, factors, extensions, report.details), newtonPolygonFigure(l),
                      pointCountsFigure(l, std::span(counts).first(std::min(mostPlotted, std::ssize(counts))))};
    compareWithBounds(l, counts[0], report.summary, circle.links);
    circle.blocks = {report.summary};
    Section points{views::points, "Point counts"};
    points.table = pointCountsFigure(l, counts).data;
    points.blocks = {Paragraph{Text::of("$N_n$ is the number of points of the smooth projective model over $FF_(q^n)$. "
                                        "It is $q^n+1$ less the sum of the $n$-th powers of the eigenvalues.")},
                     Paragraph{Text::of("The scaled deviation is $(N_n-q^n-1)/q^(n/2)$."), true}};
    for (long n = 1; n <= std::min(mostPlotted, std::ssize(counts)); ++n)
        report.details[keyOfExtension(n)] = {Text::of("Over $FF_(q^{})$", n), {Facts{{"Points", counts[n - 1]}}}};
    report.sections = {std::move(circle), std::move(points), stepsSection(zeta)};
    report.references = referencesFor(zeta.method);
    return report;
}

} // namespace frobscope::tasks
