#include "ui/plots/drawing/axes.h"

#include <QPainter>
#include <algorithm>

namespace frobscope::ui {
namespace {

constexpr double tickLength = 3;
constexpr double labelGap = 5; ///< From the frame to the labels of its ticks.
constexpr double titleGap = 3;
constexpr double leastSide = 12;

/// The centre nearest to `wanted` at which something of that length lies between the two ends.
double keptWithin(double wanted, double length, double from, double to) {
    return std::max(from + length / 2, std::min(wanted, to - length / 2));
}

} // namespace

QRectF rangeOf(const report::Axis& x, const report::Axis& y) {
    const Interval across = intervalOf(x);
    const Interval up = intervalOf(y);
    return {across.min, up.min, across.length(), up.length()};
}

Axes::Axes(const Request& request, const Sheet& sheet)
    : room_(request.room), xTitle_(request.x.title.folded(48), sheet.titleFace(), request.room.width()),
      yTitle_(request.y.title.folded(48), sheet.titleFace(), request.room.height()) {
    // Ticks depend on the area, and the area on their labels. Margins only grow, so this settles.
    margins_ = neededMargins();
    for (int round = 0; round < 8; ++round) {
        fitArea(request);
        const QRectF& range = scale_.range;
        xTicks_ = chooseTicks(request.x, {range.left(), range.right()},
                              {Qt::Horizontal, scale_.area.width(), 0.36 * room_.height(), sheet.noteFace()});
        yTicks_ = chooseTicks(request.y, {range.top(), range.bottom()},
                              {Qt::Vertical, scale_.area.height(), 0.3 * room_.width(), sheet.noteFace()});
        const QMarginsF needed = neededMargins() | margins_;
        if (needed == margins_)
            break;
        margins_ = needed;
    }
}

void Axes::fitArea(const Request& request) {
    const QRectF free = room_ - margins_;
    QSizeF size = free.size().expandedTo({leastSide, leastSide});
    scale_ = {request.range, {free.topLeft(), size}};
    if (!request.equalScales)
        return;
    const QSizeF& wanted = request.range.size();
    const double unit = std::min(size.width() / wanted.width(), size.height() / wanted.height());
    // A very thin range is widened rather than drawn as a strip.
    size = (wanted * unit).expandedTo(QSizeF(1, 1) * 0.6 * std::min(size.width(), size.height()));
    scale_ = {centredOn(request.range.center(), size / unit), centredOn(scale_.area.center(), size)};
}

QMarginsF Axes::neededMargins() const {
    const auto titled = [](const Label& title) { return title.lineCount() > 0 ? title.height() + titleGap : 0; };
    QMarginsF margins(titled(yTitle_) + yTicks_.depth + labelGap, 4, 4, titled(xTitle_) + xTicks_.depth + labelGap);
    for (const Ticks::Tick& tick : xTicks_.ticks) {
        const double half = (xTicks_.turned ? tick.label.height() : tick.label.width()) / 2;
        const double x = scale_.toPage({tick.value, 0}).x();
        margins.setLeft(std::max(margins.left(), std::ceil(scale_.area.left() - x + half)));
        margins.setRight(std::max(margins.right(), std::ceil(x + half - scale_.area.right())));
    }
    for (const Ticks::Tick& tick : yTicks_.ticks) {
        const double top = scale_.toPage({0, tick.value}).y() - tick.label.height() / 2;
        margins.setTop(std::max(margins.top(), std::ceil(scale_.area.top() - top)));
    }
    return margins;
}

void Axes::addTo(Drawing& drawing, const Theme& theme) const {
    const QRectF area = scale_.area;
    QList<QLineF> strokes;
    QRectF corner; // The first label of the x axis, which the first of the y axis must clear.
    for (const Ticks::Tick& tick : xTicks_.ticks) {
        const double x = scale_.toPage({tick.value, 0}).x();
        const double depth = xTicks_.turned ? tick.label.width() : tick.label.height();
        strokes.append({x, area.bottom(), x, area.bottom() + tickLength});
        const QRectF box =
            drawing.write(tick.label, {x, area.bottom() + labelGap + depth / 2}, theme.mutedText, xTicks_.turned);
        corner = corner.isNull() ? box : corner;
    }
    for (const Ticks::Tick& tick : yTicks_.ticks) {
        const double y = scale_.toPage({0, tick.value}).y();
        QRectF box = centredOn({area.left() - labelGap - tick.label.width() / 2, y}, tick.label.size());
        if (box.intersects(corner))
            box.moveBottom(corner.top());
        strokes.append({area.left() - tickLength, y, area.left(), y});
        drawing.write(tick.label, box.center(), theme.mutedText);
    }
    drawing.write(xTitle_,
                  {keptWithin(area.center().x(), xTitle_.width(), room_.left(), room_.right()),
                   extent().bottom() - xTitle_.height() / 2},
                  theme.text);
    drawing.write(yTitle_,
                  {extent().left() + yTitle_.height() / 2,
                   keptWithin(area.center().y(), yTitle_.width(), room_.top(), room_.bottom())},
                  theme.text, true);
    drawing.layers.emplace_back([area, strokes, colour = theme.tint(theme.text, 0.5)](QPainter& painter) {
        painter.setPen(QPen(colour, 0.8, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(area);
        painter.drawLines(strokes);
    });
}

} // namespace frobscope::ui
