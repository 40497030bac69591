#include "ui/plots/drawing/series_style.h"

#include <QPainter>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace frobscope::ui {

using namespace report;

namespace {

using Kind = Series::Kind;
using Marker = SeriesStyle::Marker;

/// With a corner at the top; every second corner lies at `inner` times the radius.
QPolygonF regularPolygon(QPointF centre, double radius, int corners, double inner = 1) {
    QPolygonF polygon;
    for (int i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * i / corners;
        polygon << centre + radius * (i % 2 == 0 ? 1 : inner) * QPointF(std::sin(angle), -std::cos(angle));
    }
    return polygon;
}

void paintMarker(QPainter& painter, Marker marker, const QRectF& box) {
    const double radius = box.width() / 2;
    if (marker == Marker::Circle)
        painter.drawEllipse(box);
    else if (marker == Marker::Square)
        painter.drawRect(box);
    else if (marker == Marker::Triangle)
        painter.drawPolygon(QPolygonF({box.bottomLeft(), box.bottomRight(), {box.center().x(), box.top()}}));
    else if (marker == Marker::Star)
        painter.drawPolygon(regularPolygon(box.center(), radius, 10, 0.5));
    else
        painter.drawPolygon(regularPolygon(box.center(), radius, marker == Marker::Diamond ? 4 : 5));
}

bool isNamedLine(const Series& series) {
    return series.kind == Kind::Line && !series.name.empty() && series.ink.index != Ink::guide;
}

double markerSizeOf(const Plot& plot, const Sheet& sheet, Marker marker) {
    std::size_t points = 0;
    for (const Series& series : plot.series)
        points += series.kind == Kind::Points ? series.marks.size() : 0;
    const double size = (points > 300 ? 4 : points > 60 ? 7 : 10) * (sheet.small() ? 0.8 : 1);
    // So that all shapes look equally heavy.
    return std::round(size * (marker == Marker::Square ? 0.9 : marker == Marker::Circle ? 1 : 1.2));
}

} // namespace

SeriesStyle SeriesStyle::of(const Series& series, const Plot& plot, const Sheet& sheet) {
    const Theme& theme = sheet.theme;
    const QColor colour = theme.colour(series.ink);
    const bool guide = series.ink.index < 0;
    const double width = guide ? 1.2 : sheet.small() ? 1.5 : 1.8;
    SeriesStyle style{series.kind, QPen(colour, width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin), colour,
                      static_cast<Marker>(std::max(0, series.ink.index) % 6)};
    switch (series.kind) {
    case Kind::Points:
        style.pen.setWidthF(0.6);
        style.markerSize = markerSizeOf(plot, sheet, style.marker);
        break;
    case Kind::Line:
        if (isNamedLine(series) && std::ranges::count_if(plot.series, isNamedLine) > 1)
            style.markerSize = markerSizeOf(plot, sheet, style.marker) - 2;
        break;
    case Kind::DashedLine:
        style.pen.setWidthF(1.2);
        style.pen.setDashPattern({4, 3});
        break;
    case Kind::Bars:
        // Neighbours differ in lightness too.
        style.pen.setWidthF(1);
        style.brush = theme.tint(colour, guide ? 0.25 : series.ink.index % 2 == 0 ? 0.85 : 0.3);
        break;
    case Kind::Band:
        style.pen = QPen(Qt::NoPen);
        style.brush = QColor(colour.red(), colour.green(), colour.blue(), 56);
        break;
    }
    return style;
}

void SeriesStyle::paintSample(QPainter& painter, const QRectF& box) const {
    painter.setPen(pen);
    painter.setBrush(brush);
    if (kind == Kind::Bars || kind == Kind::Band)
        painter.drawRect(centredOn(box.center(), box.size() * 0.7));
    else if (kind != Kind::Points)
        painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()));
    if (markerSize > 0) {
        painter.setPen(QPen(pen.color(), 0.6));
        paintMarker(painter, marker, centredOn(box.center(), QSizeF(1, 1) * std::max(markerSize, 6.0)));
    }
}

std::vector<QRectF> barsOf(const Series& series, const Plot& plot) {
    double width = 0;
    double offset = 0;
    if (plot.x.categories.empty()) {
        for (std::size_t i = 1; i < series.marks.size(); ++i)
            if (const double gap = std::abs(series.marks[i].x - series.marks[i - 1].x); gap > 0)
                width = width == 0 ? gap : std::min(width, gap);
        width = width > 0 ? width : plot.x.integers ? 1 : std::abs(plot.x.max - plot.x.min) / 10;
        offset = -width / 2;
    } else {
        const auto isBars = [](const Series& other) { return other.kind == Kind::Bars; };
        width = barGroupWidth / static_cast<double>(std::ranges::count_if(plot.series, isBars));
        offset = width * static_cast<double>(std::count_if(plot.series.data(), &series, isBars)) - barGroupWidth / 2;
    }
    std::vector<QRectF> bars;
    bars.reserve(series.marks.size());
    for (const Mark& mark : series.marks)
        bars.emplace_back(mark.x + offset, 0, width, mark.y);
    return bars;
}

} // namespace frobscope::ui
