#pragma once

#include "ui/plots/drawing/drawing.h"
#include "ui/plots/drawing/ticks.h"

namespace frobscope::ui {

/// Two titled axes, and the area that they leave for the data.
class Axes {
public:
    struct Request {
        const report::Axis& x;
        const report::Axis& y;
        QRectF range;             ///< As in Scale.
        QRectF room;              ///< For the area and all labels.
        bool equalScales = false; ///< The area then takes the shape of the range, and is centred.
    };
    Axes(const Request& request, const Sheet& sheet);

    [[nodiscard]] const Scale& scale() const { return scale_; }
    /// The area with its labels.
    [[nodiscard]] QRectF extent() const { return scale_.area + margins_; }
    /// The distances between ticks.
    [[nodiscard]] QSizeF steps() const { return {xTicks_.step, yTicks_.step}; }

    void shift(QPointF offset) { scale_.area.translate(offset); }
    /// Adds the frame, the ticks and the titles.
    void addTo(Drawing& drawing, const Theme& theme) const;

private:
    void fitArea(const Request& request);
    [[nodiscard]] QMarginsF neededMargins() const;

    Scale scale_;
    QMarginsF margins_;
    QRectF room_;
    Ticks xTicks_;
    Ticks yTicks_;
    Label xTitle_;
    Label yTitle_;
};

/// The range that two axes ask for.
QRectF rangeOf(const report::Axis& x, const report::Axis& y);

} // namespace frobscope::ui
