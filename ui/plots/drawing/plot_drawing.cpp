#include "ui/plots/drawing/chart.h"
#include "ui/plots/drawing/legend.h"
#include "ui/plots/drawing/series_style.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frobscope::ui {

using namespace report;

namespace {

using Kind = Series::Kind;

constexpr double legendGap = 5;

/// The range of the axes, widened where a point would sit on the frame.
QRectF paddedRange(const Plot& plot) {
    const QRectF range = rangeOf(plot.x, plot.y);
    const QSizeF pad(range.width() * 0.03, range.height() * 0.05);
    QRectF padded = range;
    for (const Series& series : plot.series)
        for (const Mark& mark : series.marks)
            if (series.kind == Kind::Points && range.contains(mark.x, mark.y))
                padded |= centredOn({mark.x, mark.y}, 2 * (plot.equalScales ? QSizeF(1, 1) * pad.width() : pad));
    return padded;
}

std::vector<Legend::Entry> entriesOf(const Plot& plot, const Sheet& sheet) {
    std::vector<Legend::Entry> entries;
    for (const Series& series : plot.series)
        if (!series.name.empty())
            entries.push_back(
                {series.name, std::bind_front(&SeriesStyle::paintSample, SeriesStyle::of(series, plot, sheet))});
    return entries;
}

/// Adds the legend: beside a plot that leaves room there, else above it. Returns the axes that go with it.
Axes placeLegend(Drawing& drawing, const Plot& plot, const Sheet& sheet) {
    const std::vector<Legend::Entry> entries = entriesOf(plot, sheet);
    const QRectF inside = sheet.inside();
    const QRectF range = sheet.zoom.value_or(paddedRange(plot));
    const auto axesIn = [&](const QRectF& room) {
        return Axes({plot.x, plot.y, range, room, plot.equalScales}, sheet);
    };
    if (entries.empty())
        return axesIn(inside);
    if (plot.equalScales) {
        Axes axes = axesIn(inside);
        const double gap = sheet.small() ? legendGap : 3 * legendGap;
        const double spare = inside.width() - axes.extent().width() - gap;
        if (spare >= 11 * sheet.noteFace().size) {
            const Legend legend(entries, sheet.noteFace(), {spare, axes.scale().area.height()}, Qt::Vertical);
            axes.shift({-(legend.size().width() + gap) / 2, 0});
            legend.addTo(drawing, {axes.extent().right() + gap, axes.scale().area.top()}, sheet.theme);
            return axes;
        }
    }
    const Legend legend(entries, sheet.noteFace(), {inside.width(), 0.27 * inside.height()}, Qt::Horizontal);
    const QSizeF size = legend.size();
    Axes axes = axesIn(inside.adjusted(0, size.height() + legendGap / 2, 0, 0));
    const double left = std::min(axes.scale().area.center().x() - size.width() / 2, inside.right() - size.width());
    legend.addTo(drawing, {std::max(left, inside.left()), axes.extent().top() - size.height() - legendGap / 2},
                 sheet.theme);
    return axes;
}

struct PlacedMark {
    const Mark* mark = nullptr;
    Kind kind = Kind::Points;
    QRectF box;
};

/// The marks in view that are solid or have something to say.
std::vector<PlacedMark> placeMarks(const Plot& plot, const Scale& scale, const Sheet& sheet) {
    std::vector<PlacedMark> placed;
    const QRectF area = scale.area.adjusted(-0.5, -0.5, 0.5, 0.5);
    for (const Series& series : plot.series) {
        const std::vector<QRectF> bars = series.kind == Kind::Bars ? barsOf(series, plot) : std::vector<QRectF>();
        const double size = std::max(6.0, SeriesStyle::of(series, plot, sheet).markerSize);
        for (std::size_t i = 0; i < series.marks.size(); ++i) {
            const Mark& mark = series.marks[i];
            const QPointF point = scale.toPage({mark.x, mark.y});
            if (!std::isfinite(point.x() + point.y()))
                continue;
            const bool silent = mark.key.empty() && mark.tip.empty() && mark.label.empty();
            if (series.kind == Kind::Bars) {
                const QRectF bar(scale.toPage(bars[i].topLeft()), scale.toPage(bars[i].bottomRight()));
                if (const QRectF box = bar.normalized().adjusted(0, -0.5, 0, 0) & area; !box.isEmpty())
                    placed.push_back({&mark, series.kind, box});
            } else if (area.contains(point) && (series.kind == Kind::Points || !silent)) {
                placed.push_back({&mark, series.kind, centredOn(point, {size, size})});
            }
        }
    }
    return placed;
}

/// Sets each label at the first free place around its mark. One that finds none is left out.
void labelMarks(Drawing& drawing, const std::vector<PlacedMark>& marks, const Scale& scale, bool outwards,
                const Sheet& sheet) {
    std::vector<QRectF> taken;
    taken.reserve(marks.size());
    for (const PlacedMark& placed : marks)
        taken.push_back(placed.box);
    const auto isFree = [&](const QRectF& box) {
        return scale.area.contains(box) &&
               std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); });
    };
    for (const PlacedMark& placed : marks) {
        if (placed.mark->label.empty())
            continue;
        const Label label(placed.mark->label.folded(24), sheet.noteFace());
        const QSizeF reach = (placed.box.size() + label.size()) / 2 + QSizeF(2, 0.5);
        const QPointF away = placed.box.center() - scale.area.center();
        const double first = outwards ? std::atan2(away.y(), away.x()) : -std::numbers::pi / 2;
        for (const int eighths : {0, 4, 1, -1, 2, -2, 3, -3}) {
            const double angle = first + eighths * std::numbers::pi / 4;
            const QPointF way(std::cos(angle), std::sin(angle));
            const double length = 1 / std::max(std::abs(way.x()) / reach.width(), std::abs(way.y()) / reach.height());
            const QPointF centre = placed.box.center() + length * way;
            if (isFree(centredOn(centre, label.size()))) {
                taken.push_back(drawing.write(label, centre, sheet.theme.text));
                break;
            }
            if (placed.kind == Kind::Bars)
                break;
        }
    }
}

} // namespace

Drawing layOutPlot(const Plot& plot, const Sheet& sheet) {
    Drawing drawing;
    const Axes axes = placeLegend(drawing, plot, sheet);
    drawing.scale = axes.scale();
    drawing.layers.push_back(chartLayer(plot, axes, sheet));
    axes.addTo(drawing, sheet.theme);

    const std::vector<PlacedMark> marks = placeMarks(plot, axes.scale(), sheet);
    labelMarks(drawing, marks, axes.scale(), plot.equalScales, sheet);
    for (const PlacedMark& placed : marks)
        if (!placed.mark->key.empty() || !placed.mark->tip.empty())
            drawing.targets.push_back(
                {&placed.mark->key, &placed.mark->tip, placed.box, placed.kind == Kind::Bars ? 0 : placed.box.width()});
    return drawing;
}

} // namespace frobscope::ui
