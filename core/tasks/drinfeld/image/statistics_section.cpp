#include "core/groups/densities.h"
#include "core/notation/printing.h"
#include "core/tasks/common/shares.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/image/galois_report.h"
#include "core/tasks/drinfeld/image/statistics_keys.h"
#include "core/tasks/names.h"

#include <cmath>

namespace frobscope::tasks {

using namespace drinfeld;
using namespace groups;
using namespace report;

namespace {

using Kind = Series::Kind;

/// What Chebotarev's theorem predicts if the image is a certain group.
struct Prediction {
    Text name;
    ProjectiveGroup group;
};

/// For GL(2), then for the proved image if its densities differ.
std::vector<Prediction> predictionsFor(const GaloisImage& image) {
    std::vector<Prediction> predictions{{"GL(2)", ProjectiveGroup::whole(image.size)}};
    if (image.exact && image.exact->projective.order() != image.size.projectiveGroupOrder())
        predictions.push_back({"the image", image.exact->projective});
    return predictions;
}

ShareChart emptyChart(const FrobeniusStatistics& statistics, const std::vector<Prediction>& predictions) {
    ShareChart chart{"places", statistics.types.total(), {}};
    for (const Prediction& prediction : predictions)
        chart.predictions.push_back(prediction.name);
    return chart;
}

Figure classesFigure(Report& report, const FrobeniusStatistics& statistics,
                     const std::vector<Prediction>& predictions) {
    constexpr std::array meanings{"A multiple of the identity.", "A double eigenvalue, but not a scalar.",
                                  "Two distinct eigenvalues in $FF_l$.", "No eigenvalue in $FF_l$."};
    ShareChart chart = emptyChart(statistics, predictions);
    for (const ClassType type : classTypes) {
        ShareChart::Group group{spoken(type), keyOf(type), statistics.types[type], {}};
        for (const Prediction& prediction : predictions)
            group.densities.push_back(prediction.group.typeDensity(type).value());
        Detail& detail = report.details[group.key] = chart.detail(Text::of("Type: {}", spoken(type)), group);
        detail.blocks.emplace_back(Paragraph{Text::of(meanings.at(chart.groups.size())), true});
        chart.groups.push_back(std::move(group));
    }
    return chart.figure(figures::classes, "Frobenius classes",
                        Text::of("The types of {} places, beside Chebotarev's densities.", chart.total), "class type");
}

Figure ordersFigure(Report& report, const FrobeniusStatistics& statistics, const std::vector<Prediction>& predictions) {
    ShareChart chart = emptyChart(statistics, predictions);
    for (const auto& [order, count] : statistics.projectiveOrders) {
        ShareChart::Group group{notation::Formula(decimal(order)).folded(8), keyOfOrder(order), count, {}};
        for (const Prediction& prediction : predictions)
            group.densities.push_back(prediction.group.orderDensity(order).value());
        report.details[group.key] = chart.detail(Text::of("Order {}", order), group);
        chart.groups.push_back(std::move(group));
    }
    chart.keepFrequent(10);
    return chart.figure(figures::orders, "Orders",
                        statistics.hasOrders ? Text("The most frequent orders of Frobenius in PGL(2).")
                                             : Text::of("Orders are not computed if $FF_l$ has over $2^64$ elements."),
                        "order in PGL(2)");
}

Figure traceDeterminantFigure(Report& report, const GaloisImage& image, const FrobeniusStatistics& statistics) {
    const FiniteField& field = image.model.field();
    const TileGrid grid(image.size.r);
    const auto element = [&](const ZZ& index) {
        return notation::print(field, FqPolynomial::atIndex(index, field.size()), "T");
    };
    const char* unit = grid.isExact() ? "" : ", in 32 ranges";
    HeatMap map{{Text::of("trace{}", unit)}, {Text::of("determinant{}", unit)}, "places"};
    for (int i = 0; i < grid.tiles(); ++i)
        map.x.categories.push_back(grid.isExact() ? Text(element(ZZ(i))) : Text(i + 1));
    map.y.categories = map.x.categories;
    Table data{{"Trace", "Determinant", "Type", "Places"}};
    std::map<Key, HeatMap::Tile> tiles;
    for (const auto& [invariants, tally] : statistics.classes) {
        const Key key = grid.keyOf(invariants.trace, invariants.determinant);
        const HeatMap::Tile empty{grid.tileOf(invariants.trace), grid.tileOf(invariants.determinant), 0, key};
        tiles.try_emplace(key, empty).first->second.value += static_cast<double>(tally.count);
        if (statistics.visited == statistics.asked || grid.isExact())
            data.rows.push_back({{{element(invariants.trace)},
                                  {element(invariants.determinant)},
                                  {spoken(tally.conjugacy.type)},
                                  {tally.count}}});
    }
    for (auto& [key, tile] : tiles) {
        const Text where =
            Text::of(grid.isExact() ? "Trace {}, determinant {}" : "Range {} of traces, {} of determinants",
                     map.x.categories[tile.column], map.y.categories[tile.row]);
        tile.tip = Text::of("{}: {} places", where, std::lround(tile.value));
        report.details[key] = {where, {Facts{{"Places", std::lround(tile.value)}}}};
        map.tiles.push_back(tile);
    }
    return {figures::traceDet, "Trace and determinant",
            Text::of("How many places have each trace and determinant mod $l$."), still(std::move(map)),
            std::move(data)};
}

Figure convergenceFigure(const FrobeniusStatistics& statistics, const Prediction& prediction) {
    const double last = std::max(1.0, std::log10(static_cast<double>(std::max(1L, statistics.asked))));
    Plot plot{{Text::of("$log_10$ of the places"), 0, last}, {"share", 0, 1}};
    Table data{{"Places"}};
    std::vector<TypeCounts> history = statistics.history;
    if (!history.empty() && history.back().total() < statistics.types.total())
        history.push_back(statistics.types);
    for (const TypeCounts& counts : history)
        data.rows.push_back({{{counts.total()}}});
    for (const ClassType type : classTypes) {
        const Ink ink{static_cast<int>(type)};
        const double limit = prediction.group.typeDensity(type).value();
        Series line{Kind::Line, spoken(type), ink};
        data.columns.emplace_back(spoken(type));
        for (std::size_t i = 0; i < history.size(); ++i) {
            line.marks.push_back({std::log10(history[i].total()), share(history[i][type], history[i].total())});
            data.rows[i].cells.push_back({history[i][type]});
        }
        plot.series.push_back({Kind::DashedLine, {}, ink, {{0, limit}, {last, limit}}});
        plot.series.push_back(std::move(line));
    }
    return {figures::convergence, "Convergence",
            Text::of("The shares as places are added. Level lines are the densities in {}.", prediction.name),
            still(std::move(plot)), std::move(data)};
}

} // namespace

void addStatistics(Report& report, const GaloisImage& image, const FrobeniusStatistics& statistics) {
    const std::vector<Prediction> predictions = predictionsFor(image);
    Section section{views::statistics, "Frobenius statistics"};
    section.figures = {classesFigure(report, statistics, predictions),
                       traceDeterminantFigure(report, image, statistics), ordersFigure(report, statistics, predictions),
                       convergenceFigure(statistics, predictions.back())};
    Facts facts{{"Good places", statistics.types.total()}};
    for (const ClassType type : classTypes)
        facts.push_back({spoken(type), Text::of("{} ({})", statistics.types[type],
                                                percent(share(statistics.types[type], statistics.types.total())))});
    report.summary.insert(report.summary.end(), facts.begin(), facts.end());
    section.blocks = {facts, Paragraph{"By Chebotarev's theorem, a class occurs as often among the places as its "
                                       "elements do in the Galois image."}};
    const MinimalModel::DeterminantIndex& index = image.determinantIndex;
    if (index.geometric != index.arithmetic || image.cm)
        section.blocks.emplace_back(
            Paragraph{Text::of("The torsion field {} new constants. The class of Frobenius then depends on the degree "
                               "of the place, and the shares need not settle.",
                               index.geometric != index.arithmetic ? "has" : "may have")});
    else if (!image.exact || image.exact->type > ImageType::ContainsSl2)
        section.blocks.emplace_back(Paragraph{"If the torsion field has new constants, the class depends on the degree "
                                              "of the place, and the shares need not settle.",
                                              true});
    report.sections.push_back(std::move(section));
}

} // namespace frobscope::tasks
