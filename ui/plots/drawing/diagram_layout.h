#pragma once

#include "ui/plots/drawing/drawing.h"

#include <QPolygonF>

namespace frobscope::ui {

/// The nodes of a diagram, laid out at their natural size on a room that may then have to be scaled.
struct DiagramLayout {
    struct Box {
        QRectF rect;
        std::vector<Label> labels = {}; ///< The title, then the lines.
        [[nodiscard]] double textHeight() const;
    };
    std::vector<Box> boxes;   ///< One for each node.
    double magnification = 1; ///< From these units to those of the room.
};

/// Finds the largest type at which every text fits its node with no word split, and no two nodes touch.
DiagramLayout layOutNodes(const report::Diagram& diagram, QSizeF room);

/// A smooth path from the border of one box to that of another, which keeps clear of the rest where it can.
/// \pre The edge's ends are positions in `boxes`.
QPolygonF routeEdge(const report::Diagram::Edge& edge, const std::vector<DiagramLayout::Box>& boxes,
                    const QRectF& bounds);

} // namespace frobscope::ui
