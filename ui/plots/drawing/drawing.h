#pragma once

#include "core/report/figure.h"
#include "ui/plots/drawing/label.h"
#include "ui/plots/theme.h"

#include <functional>

namespace frobscope::ui {

/// Maps values to the page. `range` has the least x and y at its top left; on the page y grows upwards.
struct Scale {
    QRectF range;
    QRectF area;

    [[nodiscard]] QPointF toPage(QPointF value) const;
    [[nodiscard]] QPointF toValue(QPointF point) const;
};

/// Something to point at. It refers into the picture.
struct Target {
    const report::Key* key = nullptr;
    const report::Text* tip = nullptr;
    QRectF box;
    double rounding = 0; ///< The radius of its corners.
};

struct PlacedLabel {
    Label label;
    QRectF box;
    QColor colour;
    Qt::Alignment align = Qt::AlignHCenter;
    bool turned = false; ///< Reads upwards.
    double magnification = 1;
};

/// The conditions under which a picture is laid out.
struct Sheet {
    QSizeF size; ///< In units of 1/96 inch.
    Theme theme;
    std::optional<QRectF> zoom = {}; ///< For a Plot: the range to show in place of its own.

    [[nodiscard]] bool small() const { return size.width() < 420 || size.height() < 250; }
    /// For axis titles, and for ticks and legends.
    [[nodiscard]] Face titleFace() const { return {small() ? 11 : 13}; }
    [[nodiscard]] Face noteFace() const { return {small() ? 10 : 12}; }
    [[nodiscard]] QRectF inside() const { return QRectF({}, size).adjusted(4, 4, -4, -4); }
};

/// A picture laid out on a sheet: the one thing that the screen and every export paint.
struct Drawing {
    std::vector<std::function<void(QPainter&)>> layers; ///< From the back.
    std::vector<PlacedLabel> labels;                    ///< In front of all layers.
    std::vector<Target> targets;                        ///< In the order in which the arrow keys visit them.
    std::optional<Scale> scale;                         ///< Of a Plot.

    /// Centres the label on that point, and returns its box.
    QRectF write(Label label, QPointF centre, const QColor& colour, bool turned = false);
    /// Leaves the background as it is.
    void paint(QPainter& painter) const;
    /// The smallest target under the point, else the nearest within a few units, else null.
    [[nodiscard]] const Target* targetAt(QPointF point) const;
};

/// \pre The picture outlives the drawing.
Drawing layOut(const report::Picture& picture, const Sheet& sheet);
Drawing layOutPlot(const report::Plot& plot, const Sheet& sheet);
Drawing layOutHeatMap(const report::HeatMap& map, const Sheet& sheet);
Drawing layOutDiagram(const report::Diagram& diagram, const Sheet& sheet);

QRectF centredOn(QPointF centre, QSizeF size);

} // namespace frobscope::ui
