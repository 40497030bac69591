#include "core/tasks/curves/histograms.h"

#include "core/groups/symplectic.h"
#include "core/tasks/common/shares.h"
#include "core/tasks/names.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace frobscope::tasks {

using namespace groups;
using namespace report;

namespace {

std::vector<double> grid(double low, double high) {
    constexpr int pieces = 160;
    std::vector<double> points;
    for (int i = 0; i <= pieces; ++i)
        points.push_back(low + (high - low) * i / pieces);
    return points;
}

/// Counts in equal bins, scaled to a density, under the curve through `expected` at grid(). Many bins are merged.
Figure histogram(Axis axis, const std::vector<long>& counts, const std::vector<double>& expected, long genus) {
    const long bins = std::ssize(counts);
    const long merged = (bins + 199) / 200;
    const long total = std::accumulate(counts.begin(), counts.end(), 0L);
    const double width = (axis.max - axis.min) / static_cast<double>(bins);
    const auto edge = [&](long bin) { return axis.min + width * static_cast<double>(bin); };
    Plot plot{
        axis,
        {"density", 0, 0.01},
        {{Series::Kind::Bars, "observed", {0}},
         {Series::Kind::Line, genus == 1 ? Text("Sato–Tate") : Text::of("Katz–Sarnak, USp({})", 2 * genus), {1}}}};
    Table data{{"From", "To", "Count"}};
    for (long bin = 0; bin < bins; ++bin)
        data.rows.push_back({{{rounded(edge(bin), 6)}, {rounded(edge(bin + 1), 6)}, {counts[bin]}}});
    for (long bin = 0; bin < bins; bin += merged) {
        const long count = std::accumulate(counts.begin() + bin, counts.begin() + std::min(bins, bin + merged), 0L);
        plot.series[0].marks.push_back(
            {(edge(bin) + edge(bin + merged)) / 2,
             share(count, total) / (width * static_cast<double>(merged)),
             {},
             Text::of("{} from {} to {}", count, rounded(edge(bin), 3), rounded(edge(bin + merged), 3))});
    }
    const std::vector<double> points = grid(axis.min, axis.max);
    for (std::size_t i = 0; i < points.size(); ++i)
        plot.series[1].marks.push_back({points[i], expected[i]});
    for (const Series& series : plot.series)
        for (const Mark& mark : series.marks)
            plot.y.max = std::max(plot.y.max, std::ceil(mark.y * 10.5) / 10);
    return {{}, {}, {}, still(std::move(plot)), std::move(data)};
}

} // namespace

Figure traceHistogram(const Text& axis, const std::vector<long>& counts, long genus) {
    const auto reach = static_cast<double>(2 * genus);
    Figure figure = histogram({axis, -reach, reach}, counts, traceDensity(genus, grid(-reach, reach)), genus);
    figure.name = figures::traces;
    figure.title = "Traces of Frobenius";
    return figure;
}

Figure angleHistogram(const std::vector<long>& counts, long genus) {
    std::vector<double> expected = grid(0, std::numbers::pi);
    for (double& value : expected)
        value = angleDensity(genus, value);
    Figure figure = histogram({"angle in radians", 0, std::numbers::pi}, counts, expected, genus);
    figure.name = figures::angles;
    figure.title = "Angles of Frobenius";
    return figure;
}

Table momentsTable(const std::vector<double>& moments, long genus) {
    Table table{{"Moment", "Observed", "Generic"}};
    for (const double moment : moments) {
        const long k = std::ssize(table.rows) + 1;
        table.rows.push_back({{{Text::of("$M_{}$", k)}, {rounded(moment, 3)}, {genericMoment(genus, k)}}});
    }
    return table;
}

} // namespace frobscope::tasks
