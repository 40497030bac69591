#include "ui/plots/drawing/diagram_layout.h"
#include "ui/plots/drawing/legend.h"

#include <QPainter>
#include <algorithm>

namespace frobscope::ui {

using namespace report;

namespace {

using Tone = Diagram::Tone;

constexpr double cornerRadius = 6;
constexpr double signRadius = 6;

/// A disc with a tick, a question mark, an exclamation mark or a dash. They are strokes, so they need no font.
void paintSign(QPainter& painter, Tone tone, QPointF centre, const Theme& theme) {
    if (tone == Tone::Neutral)
        return;
    painter.save();
    painter.translate(centre);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.colour(tone));
    painter.drawEllipse(QPointF(), signRadius, signRadius);
    const QColor ink = tone == Tone::Open ? Qt::black : Qt::white;
    painter.setPen(QPen(ink, 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    if (tone == Tone::Settled) {
        painter.drawPolyline(QPolygonF({{-2.8, 0.2}, {-0.8, 2.3}, {2.8, -2.2}}));
    } else if (tone == Tone::Absent) {
        painter.drawLine(QLineF(-2.6, 0, 2.6, 0));
    } else {
        painter.drawPolyline(
            tone == Tone::Found
                ? QPolygonF(QList<QPointF>{{0, -3.3}, {0, 0.7}})
                : QPolygonF(
                      {{-1.8, -2}, {-1.2, -3.1}, {0, -3.5}, {1.3, -3.1}, {1.8, -2}, {1.3, -0.9}, {0, 0.1}, {0, 0.8}}));
        painter.drawLine(QLineF(0, 3.1, 0, 3.2));
    }
    painter.restore();
}

void paintBox(QPainter& painter, Tone tone, const QRectF& box, const Theme& theme) {
    const QColor colour = theme.colour(tone);
    QPen outline(colour, tone == Tone::Found ? 2.6 : 1.2, Qt::SolidLine, Qt::FlatCap);
    if (tone == Tone::Open)
        outline.setDashPattern({4, 2});
    if (tone == Tone::Absent)
        outline.setDashPattern({1, 2});
    const double radius = std::min(cornerRadius, box.height() / 4);
    painter.setPen(outline);
    painter.setBrush(theme.tint(colour, tone == Tone::Absent ? 0 : tone == Tone::Found ? 0.22 : 0.12));
    painter.drawRoundedRect(box, radius, radius);
}

void paintNode(QPainter& painter, const Diagram::Node& node, const QRectF& box, const Theme& theme) {
    painter.setPen(Qt::NoPen);
    if (node.fresh) {
        painter.setBrush(theme.tint(theme.colour(node.tone), 0.5));
        painter.drawRoundedRect(box.adjusted(-4, -4, 4, 4), cornerRadius + 4, cornerRadius + 4);
    }
    if (node.junction) {
        painter.setBrush(node.tone == Tone::Settled ? theme.colour(node.tone) : theme.tint(theme.text, 0.5));
        painter.drawEllipse(box);
        return;
    }
    paintBox(painter, node.tone, box, theme);
    paintSign(painter, node.tone, box.topLeft() + QPointF(3, 0.5), theme);
}

void paintEdge(QPainter& painter, QPolygonF path, bool arrow, bool active, const Theme& theme) {
    constexpr double headLength = 7;
    const QColor colour = theme.tint(theme.text, active ? 0.66 : 0.24);
    if (arrow) {
        const QPointF tip = path.back();
        while (path.size() > 1 && QLineF(path.back(), tip).length() < headLength)
            path.removeLast();
        QLineF axis(tip, path.back());
        axis.setLength(headLength);
        const QPointF aside = QPointF(-axis.dy(), axis.dx()) * 0.42;
        path << axis.pointAt(0.8);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawPolygon(QPolygonF({tip, axis.p2() + aside, axis.p2() - aside}));
    }
    painter.setPen(QPen(colour, active ? 1.2 : 0.9, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
    painter.drawPolyline(path);
}

void paintGraph(QPainter& painter, const Diagram& diagram, const DiagramLayout& layout, const QRectF& room,
                const Theme& theme) {
    painter.translate(room.topLeft());
    painter.scale(layout.magnification, layout.magnification);
    const QRectF bounds({}, room.size() / layout.magnification);
    for (const bool active : {false, true})
        for (const Diagram::Edge& edge : diagram.edges)
            if (edge.active == active && edge.from != edge.to && std::max(edge.from, edge.to) < layout.boxes.size())
                paintEdge(painter, routeEdge(edge, layout.boxes, bounds), edge.arrow, active, theme);
    for (std::size_t i = 0; i < layout.boxes.size(); ++i)
        paintNode(painter, diagram.nodes[i], layout.boxes[i].rect, theme);
}

/// Adds the legend at the foot of the sheet, and returns the room above it.
QRectF placeLegend(Drawing& drawing, const Diagram& diagram, const Sheet& sheet) {
    std::vector<Legend::Entry> entries;
    entries.reserve(diagram.legend.size());
    for (const Diagram::LegendEntry& entry : diagram.legend)
        entries.push_back(
            {entry.meaning, [tone = entry.tone, theme = sheet.theme](QPainter& painter, const QRectF& box) {
                 paintBox(painter, tone, box.adjusted(0, -0.5, 0, 0.5), theme);
                 painter.translate(box.center());
                 painter.scale(box.height() / 17, box.height() / 17);
                 paintSign(painter, tone, {}, theme);
             }});
    const QRectF inside = sheet.inside();
    const Legend legend(entries, sheet.noteFace(), {inside.width(), inside.height() / 4}, Qt::Horizontal);
    const QSizeF size = legend.size();
    legend.addTo(drawing, {inside.center().x() - size.width() / 2, inside.bottom() - size.height()}, sheet.theme);
    return inside.adjusted(0, 0, 0, entries.empty() ? 0 : -size.height() - 6);
}

} // namespace

Drawing layOutDiagram(const Diagram& diagram, const Sheet& sheet) {
    Drawing drawing;
    const Theme& theme = sheet.theme;
    const QRectF room = placeLegend(drawing, diagram, sheet);
    DiagramLayout layout = layOutNodes(diagram, room.size());
    const double factor = layout.magnification;
    const QTransform toSheet(factor, 0, 0, factor, room.left(), room.top());
    for (std::size_t i = 0; i < layout.boxes.size(); ++i) {
        const Diagram::Node& node = diagram.nodes[i];
        const DiagramLayout::Box& box = layout.boxes[i];
        double top = box.rect.center().y() - box.textHeight() / 2;
        for (const Label& label : box.labels) {
            const bool strong = &label == box.labels.data() && node.tone != Tone::Absent;
            const QRectF place(QPointF(box.rect.center().x() - label.width() / 2, top), label.size());
            drawing.labels.push_back({label, toSheet.mapRect(place), strong ? theme.text : theme.mutedText,
                                      Qt::AlignHCenter, false, factor});
            top += label.height();
        }
        drawing.targets.push_back({&node.key, &node.tip, toSheet.mapRect(box.rect), cornerRadius * factor});
    }
    drawing.layers.emplace_back([&diagram, layout = std::move(layout), room, theme](QPainter& painter) {
        paintGraph(painter, diagram, layout, room, theme);
    });
    return drawing;
}

} // namespace frobscope::ui
