#pragma once

#include "ui/plots/drawing/drawing.h"

#include <QBrush>
#include <QPen>

namespace frobscope::ui {

/// How a series looks, in the chart and in the legend alike.
struct SeriesStyle {
    enum class Marker { Circle, Square, Diamond, Triangle, Pentagon, Star };

    report::Series::Kind kind = report::Series::Kind::Points;
    QPen pen;
    QBrush brush;
    Marker marker = Marker::Circle;
    double markerSize = 0; ///< A line has one at its end, where only colour would tell it from another line.

    static SeriesStyle of(const report::Series& series, const report::Plot& plot, const Sheet& sheet);
    void paintSample(QPainter& painter, const QRectF& box) const;
};

/// The bar of each mark, in values. \pre `series` is one of the plot's, of kind Bars.
std::vector<QRectF> barsOf(const report::Series& series, const report::Plot& plot);

/// The share of a category that its bars take together.
inline constexpr double barGroupWidth = 0.76;

} // namespace frobscope::ui
