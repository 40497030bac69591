#pragma once

#include "core/report/figure.h"
#include "ui/plots/drawing/label.h"

namespace frobscope::ui {

struct Interval {
    double min = 0;
    double max = 1;
    [[nodiscard]] double length() const { return max - min; }
};

/// What an axis shows: finite, and long enough for its ticks to differ, whatever the axis says.
Interval intervalOf(const report::Axis& axis);

struct Ticks {
    struct Tick {
        double value = 0;
        Label label;
    };
    std::vector<Tick> ticks;
    double step = 1;     ///< Every tick is a multiple of it.
    bool turned = false; ///< The labels read upwards.
    double depth = 0;    ///< How far the labels reach out from the axis.
};

/// The room beside an axis.
struct TickRoom {
    Qt::Orientation orientation = Qt::Horizontal;
    double length = 0;
    double depth = 0; ///< The most that category labels may take.
    Face face;
};

/// Round numbers, or the categories, such that no two labels touch. Crowded categories are wrapped, then turned, and
/// at last only every so many are named.
Ticks chooseTicks(const report::Axis& axis, Interval shown, const TickRoom& room);

} // namespace frobscope::ui
