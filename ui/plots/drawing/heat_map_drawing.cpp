#include "ui/plots/drawing/axes.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr double barWidth = 10;
constexpr double barGap = 8;
constexpr double scaleLabelGap = 4;

struct Patch {
    QRectF box;
    QColor colour;
};

/// Lightness changes steadily with the value. Zero is the background, and stands well apart from all else.
QColor shade(double value, Interval values, const Theme& theme) {
    if (value == 0)
        return theme.background;
    const double share = std::abs(value) / std::max(-values.min, values.max);
    return theme.tint(theme.colour(Ink{value > 0 ? 0 : 1}), 0.12 + 0.88 * std::min(share, 1.0));
}

/// The axis of the colour scale.
Axis valueAxis(const HeatMap& map) {
    Axis axis{map.valueTitle, 0, 0, true};
    for (const HeatMap::Tile& tile : map.tiles)
        if (std::isfinite(tile.value)) {
            axis.min = std::min(axis.min, tile.value);
            axis.max = std::max(axis.max, tile.value);
            axis.integers = axis.integers && tile.value == std::round(tile.value);
        }
    return axis;
}

void addPatches(Drawing& drawing, std::vector<Patch> patches) {
    drawing.layers.emplace_back([patches = std::move(patches)](QPainter& painter) {
        painter.setPen(Qt::NoPen);
        for (const Patch& patch : patches) {
            painter.setBrush(patch.colour);
            painter.drawRect(patch.box);
        }
    });
}

void addColourBar(Drawing& drawing, const Scale& bar, const Ticks& ticks, const Theme& theme) {
    constexpr int steps = 48;
    const Interval values{bar.range.top(), bar.range.bottom()};
    std::vector<Patch> patches;
    patches.reserve(steps);
    // Each step reaches to the top and is covered by the next, so that no seams show.
    for (int i = 0; i < steps; ++i)
        patches.push_back({bar.area.adjusted(0, 0, 0, -bar.area.height() * i / steps),
                           shade(values.min + values.length() * (i + 0.5) / steps, values, theme)});
    for (const Ticks::Tick& tick : ticks.ticks) {
        const QPointF at = bar.toPage({1, tick.value});
        patches.push_back({QRectF(at.x(), at.y() - 0.4, 2.5, 0.8), theme.mutedText});
        drawing.write(tick.label, at + QPointF(scaleLabelGap + tick.label.width() / 2, 0), theme.mutedText);
    }
    addPatches(drawing, std::move(patches));
}

void addTiles(Drawing& drawing, const HeatMap& map, const Scale& scale, const Axis& valueAxis, const Sheet& sheet) {
    const Interval values = intervalOf(valueAxis);
    const QSizeF cell(scale.area.width() / scale.range.width(), scale.area.height() / scale.range.height());
    const double seam = std::min(cell.width(), cell.height()) > 9 ? 1 : -0.3;
    const Face face = sheet.noteFace();
    const auto numeral = [&](double value) { return Label(rounded(value, valueAxis.integers ? 0 : 2), face); };
    double widest = std::max(numeral(values.min).width(), numeral(values.max).width());
    const bool tall = cell.height() >= 1.15 * face.size;
    for (const HeatMap::Tile& tile : map.tiles)
        if (tall && !tile.label.empty())
            widest = std::max(widest, Label(tile.label, face).width());
    const bool numbered = tall && cell.width() >= widest + 5;
    std::vector<Patch> patches;
    for (const HeatMap::Tile& tile : map.tiles) {
        if (!scale.range.contains(tile.column, tile.row) || !std::isfinite(tile.value))
            continue;
        const QRectF box = centredOn(scale.toPage(QPointF(tile.column, tile.row)), cell - QSizeF(seam, seam));
        const QColor colour = shade(tile.value, values, sheet.theme);
        patches.push_back({box, colour});
        drawing.targets.push_back({&tile.key, &tile.tip, box});
        if (numbered && (tile.value != 0 || !tile.label.empty()))
            drawing.write(tile.label.empty() ? numeral(tile.value) : Label(tile.label, face), box.center(),
                          qGray(colour.rgb()) < 135 ? Qt::white : Qt::black);
    }
    std::ranges::sort(drawing.targets, {},
                      [](const Target& target) { return std::pair(target.box.y(), target.box.x()); });
    addPatches(drawing, std::move(patches));
}

} // namespace

Drawing layOutHeatMap(const HeatMap& map, const Sheet& sheet) {
    const Axis axis = valueAxis(map);
    const Interval values = intervalOf(axis);
    const QRectF inside = sheet.inside().adjusted(0, 2, 0, 0);
    const auto ticksAlong = [&](double length) {
        return chooseTicks(axis, values, {Qt::Vertical, length, 0, sheet.noteFace()});
    };
    const Label title(map.valueTitle.folded(48), sheet.titleFace(), inside.height());
    const double depth = std::max(ticksAlong(inside.height()).depth, ticksAlong(inside.height() / 2).depth);
    const double scaleWidth = barGap + barWidth + 2 * scaleLabelGap + depth + title.height();
    const Axes axes({map.x, map.y, rangeOf(map.x, map.y), inside.adjusted(0, 0, -scaleWidth, 0)}, sheet);
    const QRectF area = axes.scale().area;

    Drawing drawing;
    addTiles(drawing, map, axes.scale(), axis, sheet);
    axes.addTo(drawing, sheet.theme);
    const Scale bar{{0, values.min, 1, values.length()},
                    {axes.extent().right() + barGap, area.top(), barWidth, area.height()}};
    addColourBar(drawing, bar, ticksAlong(area.height()), sheet.theme);
    drawing.write(title,
                  {inside.right() - title.height() / 2, std::max(area.center().y(), inside.top() + title.width() / 2)},
                  sheet.theme.text, true);
    return drawing;
}

} // namespace frobscope::ui
