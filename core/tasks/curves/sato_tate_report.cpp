#include "core/tasks/curves/sato_tate_report.h"

#include "core/notation/printing.h"
#include "core/tasks/common/shares.h"
#include "core/tasks/curves/histograms.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/names.h"

#include <cmath>
#include <numbers>
#include <utility>

namespace frobscope::tasks {

using namespace groups;
using namespace notation;
using namespace report;
using namespace zeta;

namespace {

using Kind = Series::Kind;

Figure tracesFigure(const SatoTate& result) {
    Figure figure = traceHistogram(Formula("t_p/sqrt(p)"), result.histogram, result.genus);
    figure.caption =
        Text::of("The scaled traces at {} good primes, under the density for a generic curve.", result.goodCount);
    return figure;
}

Figure anglesFigure(const SatoTate& result) {
    Figure figure = angleHistogram(result.angleHistogram, result.genus);
    figure.caption = "The angles of the eigenvalues at all these primes together.";
    return figure;
}

Formula printType(const FactorType& type) {
    std::string text;
    for (const auto& [degree, multiplicity] : type) {
        text.append(text.empty() ? "" : "*").append(std::to_string(degree));
        if (multiplicity > 1)
            text.append("^").append(std::to_string(multiplicity));
    }
    return Formula(text);
}

Figure typesFigure(Report& report, const SatoTate& result, const ZZ& ell,
                   const std::map<FactorType, Density>& densities) {
    ShareChart chart{"primes", 0, {}};
    std::map<FactorType, long> counts = result.factorTypes;
    for (const auto& entry : densities)
        counts.try_emplace(entry.first);
    if (!densities.empty())
        chart.predictions = {Text::of("$GSp({}, FF_{})$", 2 * result.genus, ell)};
    for (const auto& [type, count] : counts) {
        chart.total += count;
        chart.groups.push_back({printType(type), keys::type(printType(type).plain()), count, {}});
        if (!densities.empty())
            chart.groups.back().densities = {densities.at(type).value()};
    }
    const Table all = chart.figure({}, {}, {}, "type").data;
    chart.keepFrequent(8);
    for (const ShareChart::Group& group : chart.groups)
        if (!group.key.empty())
            report.details[group.key] = chart.detail(Text::of("Factorisation type {}", group.label), group);
    Figure figure =
        chart.figure(figures::factorTypes, Text::of("Factorisation mod {}", ell),
                     Text::of("The degrees of the factors of the Frobenius polynomial; exponents are multiplicities.{}",
                              densities.empty() ? " The group is too large for exact densities." : ""),
                     "type");
    figure.data = all;
    return figure;
}

Section primesSection(Report& report, const SatoTate& result) {
    constexpr std::size_t mostRows = 5000;
    constexpr std::size_t mostMarks = 600;
    const auto reach = static_cast<double>(2 * result.genus);
    Plot plot{{Formula("p"), 0, 10, true}, {Formula("t_p/sqrt(p)"), -reach, reach}, {{Kind::Points, {}, {0}}}};
    Table table{{Formula("p"), "Points", Formula("t_p"), Formula("t_p/sqrt(p)")}};
    if (result.request.full)
        table.columns.emplace_back(Formula("L_p"));
    for (const PrimeFrobenius& prime : std::span(result.listed).first(std::min(mostRows, result.listed.size()))) {
        const Key key = keys::prime(prime.p);
        const auto p = static_cast<double>(prime.p);
        const auto t = static_cast<double>(prime.trace);
        table.rows.push_back({{{prime.p, p},
                               {prime.p + 1 - prime.trace, p - t},
                               {prime.trace, t},
                               {rounded(t / std::sqrt(p), 4), t / std::sqrt(p)}},
                              {key}});
        if (result.request.full && prime.l)
            table.rows.back().cells.push_back({printL(prime.l->coefficients())});
        report.links[key] = {Text::of("Open the Weil circle at {}", prime.p),
                             views::weil,
                             {{"q", std::to_string(prime.p)}, {"modulus", ""}, {"method", ""}}};
        if (table.rows.size() <= mostMarks) {
            plot.series[0].marks.push_back({p, t / std::sqrt(p), key, Text::of("$t_{} = {}$", prime.p, prime.trace)});
            plot.x.max = std::max(plot.x.max, 1.02 * p);
        }
    }
    Section section{views::primes, "The first primes"};
    section.figures.push_back({figures::primes, "Prime by prime", "The scaled trace at the first good primes.",
                               still(std::move(plot)), table});
    section.blocks = {Paragraph{Text::of(
        "The curve has $p + 1 - t_p$ points over $FF_p$. In the window, a click on a prime opens its Weil circle.")}};
    section.table = std::move(table);
    return section;
}

Text badPrimesOf(const SatoTate& result) {
    constexpr std::size_t mostShown = 40;
    Text list;
    for (std::size_t i = 0; i < std::min(mostShown, result.badPrimes.size()); ++i)
        list += (i == 0 ? Text() : ", ") + Text(result.badPrimes[i]);
    return list.empty() ? "none" : result.badPrimes.size() > mostShown ? list + ", …" : list;
}

} // namespace

Formula printRationalEquation(const std::vector<NTL::ZZX>& rows) {
    const long sign = rows.empty() ? 1 : NTL::sign(NTL::LeadCoeff(rows.back()));
    std::vector<Formula> coefficients;
    for (const NTL::ZZX& row : rows) {
        const NTL::ZZX moved = row * (coefficients.empty() ? -sign : sign);
        coefficients.push_back(print(std::vector<ZZ>(moved.rep.begin(), moved.rep.end()), "x"));
    }
    const Formula right = coefficients.empty() ? Formula("0") : std::exchange(coefficients[0], Formula("0"));
    return Formula(printSum(coefficients, "y").plain() + " = " + right.plain());
}

Report satoTateReport(const RationalCurve& curve, const SatoTate& result,
                      const std::map<FactorType, Density>& densities) {
    const SatoTateRequest& request = result.request;
    const std::vector<double> moments = result.moments();
    Report report{
        "Frobenius across primes",
        {{"Curve", Text::of("{} over $QQ$", printRationalEquation(curve.equation()))}, {"Bound", request.bound}},
        moments.empty()
            ? Text::of("The curve has genus {}, and no good prime up to {}.", result.genus, result.reached)
            : Text::of(
                  "In genus {}, at {} good primes up to {}, the moments $M_2$, $M_4$ are {}, {}; generically {}, {}.",
                  result.genus, result.goodCount, result.reached, rounded(moments[1], 3), rounded(moments[3], 3),
                  genericMoment(result.genus, 2), genericMoment(result.genus, 4))};
    const char* method =
        std::array{"baby and giant steps at each prime", "accumulating remainder trees", "prime by prime"}.at(
            static_cast<std::size_t>(methodFor(curve, request)));
    report.summary = {
        {"Genus",
         curve.errorBound() ? Text::of("{}, that of large random reductions", result.genus) : Text(result.genus)},
        {"Good primes", result.goodCount},
        {"Bad primes", badPrimesOf(result)},
        {"Trace 0", Text::of("{} ({})", result.zeroCount, percent(share(result.zeroCount, result.goodCount)))},
        {"Method", method}};
    Section section{views::across, "Frobenius across primes", {tracesFigure(result)}};
    if (request.full)
        section.figures.push_back(anglesFigure(result));
    if (request.ell)
        section.figures.push_back(typesFigure(report, result, *request.ell, densities));
    section.blocks = {
        report.summary, momentsTable(moments, result.genus),
        Paragraph{"A departure from the generic law suggests extra endomorphisms, and proves nothing.", true}};
    report.sections.push_back(std::move(section));
    report.sections.push_back(primesSection(report, result));
    report.references = {"D. Harvey and A. V. Sutherland, Computing Hasse–Witt matrices of hyperelliptic curves in "
                         "average polynomial time, LMS J. Comput. Math. 17, 2014.",
                         "N. M. Katz and P. Sarnak, Random matrices, Frobenius eigenvalues, and monodromy, 1999."};
    return report;
}

} // namespace frobscope::tasks
