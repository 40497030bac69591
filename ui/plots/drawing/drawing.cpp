#include "ui/plots/drawing/drawing.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

namespace frobscope::ui {

using namespace report;

QPointF Scale::toPage(QPointF value) const {
    return {area.left() + (value.x() - range.left()) / range.width() * area.width(),
            area.bottom() - (value.y() - range.top()) / range.height() * area.height()};
}

QPointF Scale::toValue(QPointF point) const {
    return {range.left() + (point.x() - area.left()) / area.width() * range.width(),
            range.top() + (area.bottom() - point.y()) / area.height() * range.height()};
}

QRectF centredOn(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

QRectF Drawing::write(Label label, QPointF centre, const QColor& colour, bool turned) {
    const QRectF box = centredOn(centre, turned ? label.size().transposed() : label.size());
    if (label.lineCount() > 0)
        labels.push_back({std::move(label), box, colour, Qt::AlignHCenter, turned});
    return box;
}

void Drawing::paint(QPainter& painter) const {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    for (const auto& layer : layers) {
        painter.save();
        layer(painter);
        painter.restore();
    }
    for (const PlacedLabel& placed : labels) {
        painter.save();
        painter.translate(placed.turned ? placed.box.bottomLeft() : placed.box.topLeft());
        painter.rotate(placed.turned ? -90 : 0);
        painter.scale(placed.magnification, placed.magnification);
        placed.label.draw(painter, {}, placed.colour, placed.align);
        painter.restore();
    }
}

const Target* Drawing::targetAt(QPointF point) const {
    constexpr double reach = 6;
    const auto rank = [point](const Target& target) {
        const QPointF offset = point - target.box.center();
        const double gap = std::hypot(std::max(0.0, std::abs(offset.x()) - target.box.width() / 2),
                                      std::max(0.0, std::abs(offset.y()) - target.box.height() / 2));
        return std::tuple(gap, std::round(target.box.width() * target.box.height()), offset.manhattanLength());
    };
    const auto best = std::ranges::min_element(targets, {}, rank);
    return best != targets.end() && std::get<0>(rank(*best)) <= reach ? &*best : nullptr;
}

Drawing layOut(const Picture& picture, const Sheet& sheet) {
    if (const auto* plot = std::get_if<Plot>(&picture))
        return layOutPlot(*plot, sheet);
    if (const auto* map = std::get_if<HeatMap>(&picture))
        return layOutHeatMap(*map, sheet);
    return layOutDiagram(std::get<Diagram>(picture), sheet);
}

} // namespace frobscope::ui
