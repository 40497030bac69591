#include "core/tasks/curves/family_report.h"

#include "core/notation/printing.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/curves/histograms.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/names.h"

#include <cmath>
#include <set>

namespace frobscope::tasks {

using namespace notation;
using namespace report;
using namespace zeta;

namespace {

constexpr std::size_t mostMembersShown = 2000;

Formula valueAtCode(const FamilyJob& job, long code) {
    return print(job.family.field, FieldElement{ZZ(code)});
}

Text someValues(const FamilyJob& job, const std::vector<long>& codes) {
    constexpr std::size_t mostNamed = 8;
    Text list;
    for (std::size_t i = 0; i < std::min(mostNamed, codes.size()); ++i)
        list += (i == 0 ? Text::of("${} = $", Formula(job.family.parameter)) : ", ") + Text(valueAtCode(job, codes[i]));
    return codes.empty()              ? "none"
           : codes.size() > mostNamed ? list + Text::of(" and {} more", codes.size() - mostNamed)
                                      : list;
}

/// Members at equal steps, and those that hold a record.
std::vector<std::pair<long, const weil::LPolynomial*>> sampleOf(const FamilyStatistics& found, std::size_t size) {
    std::vector<std::pair<long, const weil::LPolynomial*>> sample;
    const std::size_t step = (found.members.size() + size - 1) / size;
    for (std::size_t i = 0; i < found.members.size(); ++i)
        if (const long value = found.members[i].first;
            i % step == 0 || value == found.most.at[0] || value == found.fewest.at[0])
            sample.push_back(found.members[i]);
    return sample;
}

Figure pointsAgainstValue(Report& report, const FamilyJob& job, const FamilyStatistics& found) {
    const Formula letter(job.family.parameter);
    const auto q = NTL::conv<double>(job.family.field.size());
    const double reach = 2 * static_cast<double>(found.genus) * std::sqrt(q);
    const double left = -0.02 * q - 0.5;
    const double right = 1.02 * q - 0.5;
    Plot plot{
        {job.family.field.degree() == 1 ? Text(letter) : Text::of("{}, in standard order", letter), left, right, true},
        {Text::of("points $N$"), q + 1 - 1.1 * reach, q + 1 + 1.1 * reach, true},
        {{Series::Kind::Band,
          "Hasse–Weil band",
          {Ink::guide},
          {{left, q + 1 + reach}, {right, q + 1 + reach}},
          {{left, q + 1 - reach}, {right, q + 1 - reach}}},
         {Series::Kind::Points, {}, {0}}}};
    std::string others;
    for (const auto& [name, value] : job.values)
        others.append(", ").append(name).append("=").append(value);
    Table data{{letter, "Points", Formula("L(t)")}};
    const auto sample = sampleOf(found, mostMembersShown);
    for (const auto& [code, l] : sample) {
        const Key key = keys::value(code);
        const Formula value = valueAtCode(job, code);
        const ZZ points = l->pointCounts(1)[0];
        const auto x = static_cast<double>(code);
        plot.series[1].marks.push_back(
            {x, NTL::conv<double>(points), key, Text::of("${} = {}$: {} points", letter, value, points)});
        data.rows.push_back({{{value, x}, {points, NTL::conv<double>(points)}, {printL(l->coefficients())}}, {key}});
        report.links[key] = {Text::of("Open the curve at ${} = {}$", letter, value),
                             views::weil,
                             {{"let", letter.plain() + "=" + value.plain() + others}}};
    }
    return {figures::familyPoints, "Points of each member",
            Text(sample.size() < found.members.size() ? "For members at equal steps. " : "") +
                "In the window, a click opens that curve.",
            still(std::move(plot)), std::move(data)};
}

Figure allEigenvalues(const FamilyStatistics& found) {
    Plot plot = weilCirclePlot(*found.members[0].second);
    plot.series.resize(1);
    plot.series.push_back({Series::Kind::Points, {}, {0}});
    const double radius = plot.series[0].marks[0].x;
    Table data{{"Angle in radians"}};
    std::set<std::string> drawn;
    for (const auto& [code, l] : sampleOf(found, mostMembersShown / 4 / found.genus + 1))
        if (drawn.insert(l->lmfdbLabel().value_or("")).second)
            for (const weil::WeilFactor& factor : weilFactors(*l))
                for (const double angle : factor.angles) {
                    data.rows.push_back({{{rounded(angle, 12)}}});
                    for (const double side : {1, -1})
                        plot.series[1].marks.push_back({radius * std::cos(angle), side * radius * std::sin(angle)});
                }
    return {
        figures::familyCircle, "All eigenvalues",
        Text::of("The eigenvalues of {} of the {} isogeny classes, on one circle.", drawn.size(), found.isogenyClasses),
        still(std::move(plot)), std::move(data)};
}

Figure polygonsThatOccur(const FamilyStatistics& found) {
    const auto g = static_cast<double>(found.genus);
    Plot plot{{Text::of("power of $t$"), -0.1 * g, 2.1 * g, true}, {"valuation", -0.1 * g, 1.1 * g, true}};
    std::map<std::string, std::pair<const weil::LPolynomial*, long>> polygons;
    for (const auto& [code, l] : found.members)
        ++polygons.try_emplace(slopesOf(*l).plain(), l, 0).first->second.second;
    Table data{{"Slopes", "Members"}};
    for (const auto& [slopes, polygon] : polygons) {
        const auto& [l, count] = polygon;
        plot.series.push_back({Series::Kind::Line,
                               Text::of(count == 1 ? "{} member" : "{} members", count),
                               {static_cast<int>(plot.series.size())},
                               cornersOf(*l)});
        data.rows.push_back({{{slopesOf(*l)}, {count}}});
    }
    return {figures::newtonPolygons, "Newton polygons", "Those that occur in the family.", still(std::move(plot)),
            std::move(data)};
}

} // namespace

Report familyReport(const FamilyJob& job, const FamilyValues& values) {
    const FamilyStatistics found(values, job.bins);
    Report report{"A family of curves",
                  {{"Field", describe(job.family.field)}, {"Family", job.family.print()}},
                  found.members.empty()
                      ? Text::of("None of {} values of {} gives a curve.", values.size(), Formula(job.family.parameter))
                      : Text::of("{} of {} values of {} give genus {}, with {} to {} points.", found.members.size(),
                                 values.size(), Formula(job.family.parameter), found.genus, found.fewest.points,
                                 found.most.points),
                  {{"Degenerate", someValues(job, found.degenerate)}, {"Isogeny classes", found.isogenyClasses}}};
    if (job.shard.count > 1)
        report.input.push_back({"Shard", Text::of("{} of {}", job.shard.index, job.shard.count)});
    if (!found.members.empty())
        report.summary.insert(
            report.summary.begin(),
            {{"Most points", Text::of("{}, at {}", found.most.points, someValues(job, found.most.at))},
             {"Fewest points", Text::of("{}, at {}", found.fewest.points, someValues(job, found.fewest.at))}});
    report.summary.push_back(
        {"Checked", Text::of("one value in {}, as a single curve is", FamilyRequest::checkedOneIn)});
    Section section{views::family, "The family", {}, {report.summary}};
    if (found.genus > 0) {
        Figure traces = traceHistogram(Formula("(q+1-N)/sqrt(q)"), found.histogram, found.genus);
        traces.caption = "The scaled traces of the members, under the law of a family with the largest monodromy.";
        section.figures = {pointsAgainstValue(report, job, found), allEigenvalues(found), std::move(traces),
                           polygonsThatOccur(found)};
        section.blocks.emplace_back(momentsTable(found.moments, found.genus));
    }
    report.sections = {std::move(section)};
    report.references = {"N. M. Katz and P. Sarnak, Random matrices, Frobenius eigenvalues, and monodromy, 1999."};
    return report;
}

} // namespace frobscope::tasks
