#include "core/tasks/common/shares.h"

#include <cmath>

namespace frobscope::tasks {

using namespace report;

double share(long count, long total) {
    return total == 0 ? 0 : static_cast<double>(count) / static_cast<double>(total);
}

Text percent(double value) {
    return Text::of("{} %", rounded(100 * value, 2));
}

Figure ShareChart::figure(FigureName name, Text title, Text caption, const Text& axis) const {
    using Kind = Series::Kind;
    Plot plot{{axis}, {Text::of("share of {}", unit), 0, 0.01}, {{Kind::Bars, "observed", {0}}}};
    Table data{{axis, unit, "share"}};
    for (const Text& prediction : predictions) {
        plot.series.push_back({Kind::Bars, Text::of("in {}", prediction), {static_cast<int>(plot.series.size())}});
        data.columns.push_back(Text::of("density in {}", prediction));
    }
    for (const Group& group : groups) {
        const auto x = static_cast<double>(plot.x.categories.size());
        const double observed = share(group.count, total);
        plot.x.categories.push_back(group.label);
        plot.series[0].marks.push_back(
            {x, observed, group.key, Text::of("{}: {} {}, {}", group.label, group.count, unit, percent(observed))});
        data.rows.push_back({{{group.label}, {group.count}, {rounded(observed, 6)}}, {group.key}});
        for (std::size_t i = 0; i < predictions.size(); ++i) {
            plot.series[i + 1].marks.push_back({x, group.densities[i], group.key, percent(group.densities[i])});
            data.rows.back().cells.push_back({rounded(group.densities[i], 6)});
        }
    }
    for (const Series& series : plot.series)
        for (const Mark& mark : series.marks)
            plot.y.max = std::max(plot.y.max, std::min(1.0, std::ceil(mark.y * 21) / 20));
    return {std::move(name), std::move(title), std::move(caption), still(std::move(plot)), std::move(data)};
}

Detail ShareChart::detail(Text title, const Group& group) const {
    Facts facts{{"Seen", Text::of("{} {}", group.count, unit)}, {"Share", percent(share(group.count, total))}};
    for (std::size_t i = 0; i < predictions.size(); ++i)
        facts.push_back({Text::of("In {}", predictions[i]), percent(group.densities[i])});
    return {std::move(title), {facts}};
}

void ShareChart::keepFrequent(std::size_t most) {
    const auto weight = [&](const Group& group) {
        return share(group.count, total) + (group.densities.empty() ? 0 : group.densities[0]);
    };
    if (groups.size() > most) {
        std::vector<double> weights;
        std::ranges::transform(groups, std::back_inserter(weights), weight);
        std::ranges::sort(weights, std::greater());
        std::erase_if(groups, [&](const Group& group) { return weight(group) <= weights[most]; });
    }
    Group others{"others", {}, total, std::vector(predictions.size(), 1.0)};
    for (const Group& group : groups) {
        others.count -= group.count;
        for (std::size_t i = 0; i < predictions.size(); ++i)
            others.densities[i] = std::max(0.0, others.densities[i] - group.densities[i]);
    }
    if (weight(others) > 1e-9)
        groups.push_back(std::move(others));
}

} // namespace frobscope::tasks
