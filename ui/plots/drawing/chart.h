#pragma once

#include "ui/plots/drawing/axes.h"

namespace frobscope::ui {

/// Paints the grid and the series of a plot with Qt Charts, inside the area of `axes`. The text around it is left to
/// Axes and Legend, since Qt Charts elides labels and its rich text loses its spacing in SVG.
std::function<void(QPainter&)> chartLayer(const report::Plot& plot, const Axes& axes, const Sheet& sheet);

} // namespace frobscope::ui
