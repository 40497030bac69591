#include "ui/plots/drawing/diagram_layout.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace frobscope::ui {

using namespace report;

namespace {

using Box = DiagramLayout::Box;
using Node = Diagram::Node;

constexpr Face titleFace{13, false, Face::Family::Sans, 1.25};
constexpr Face lineFace{11, false, Face::Family::Sans, 1.25};
constexpr double sidePadding = 5;
constexpr double topPadding = 6;
constexpr double columnGap = 8;
constexpr double rowGap = 12;
constexpr double margin = 6; ///< For signs and halos.
constexpr double junctionSize = 7;
constexpr double longestRowStep = 190;

std::vector<Label> labelsOf(const Node& node, double width) {
    std::vector<Label> labels{Label(node.title.folded(40), titleFace, width)};
    for (const Text& line : node.lines)
        labels.emplace_back(line.folded(32), lineFace, width);
    return labels;
}

/// What does not depend on the magnification.
struct Grid {
    QRectF span; ///< Of the nodes' centres.
    struct Need {
        double columns = 1;    ///< How many the node may spread over.
        double widestWord = 0; ///< With padding, as is the next.
        double unwrapped = 0;
    };
    std::vector<Need> needs;
};

Grid gridOf(const std::vector<Node>& nodes) {
    const auto xs = std::ranges::minmax_element(nodes, {}, &Node::x);
    const auto ys = std::ranges::minmax_element(nodes, {}, &Node::y);
    Grid grid{{QPointF(xs.min->x, ys.min->y), QPointF(xs.max->x, ys.max->y)}, {}};
    for (const Node& node : nodes) {
        Grid::Need need{std::min(3.0, 1 + 2 * std::min(node.x - xs.min->x, xs.max->x - node.x))};
        for (const Node& other : nodes)
            if (&other != &node && std::abs(other.y - node.y) < 0.99)
                need.columns = std::min(need.columns, std::max(1.0, std::abs(other.x - node.x)));
        for (const Label& label : node.junction ? std::vector<Label>() : labelsOf(node, Label::unlimited)) {
            need.widestWord = std::max(need.widestWord, label.widestWord() + 2 * sidePadding);
            need.unwrapped = std::max(need.unwrapped, label.width() + 2 * sidePadding);
        }
        grid.needs.push_back(need);
    }
    return grid;
}

double columnWidth(const Grid& grid, double roomWidth) {
    return (roomWidth - 2 * margin + columnGap) / (grid.span.width() + 1);
}

/// Nodes with equal room are equally wide, and those of a row equally high.
std::vector<Box> sizeBoxes(const std::vector<Node>& nodes, const Grid& grid, double column) {
    std::vector<Box> boxes;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        double wanted = 0;
        for (const Grid::Need& other : grid.needs)
            if (other.columns == grid.needs[i].columns)
                wanted = std::max(wanted, other.unwrapped + 3 * sidePadding);
        const double width = std::min(wanted, grid.needs[i].columns * column - columnGap);
        Box box{{0, 0, junctionSize, junctionSize}};
        if (!nodes[i].junction) {
            box.labels = labelsOf(nodes[i], width - 2 * sidePadding);
            box.rect.setSize({width, box.textHeight() + 2 * topPadding});
        }
        boxes.push_back(std::move(box));
    }
    for (std::size_t i = 0; i < nodes.size(); ++i)
        for (std::size_t j = 0; j < nodes.size(); ++j)
            if (nodes[i].y == nodes[j].y && !nodes[i].junction)
                boxes[i].rect.setHeight(std::max(boxes[i].rect.height(), boxes[j].rect.height()));
    return boxes;
}

/// Spreads the rows as far as the room allows. False if the boxes then touch or stick out.
bool placeBoxes(std::vector<Box>& boxes, const std::vector<Node>& nodes, const Grid& grid, QSizeF room) {
    const double height = room.height() - 2 * margin;
    double step = longestRowStep;
    for (std::size_t i = 0; i < nodes.size(); ++i)
        for (std::size_t j = 0; j < nodes.size(); ++j)
            if (nodes[j].y > nodes[i].y)
                step = std::min(step, (height - (boxes[i].rect.height() + boxes[j].rect.height()) / 2) /
                                          (nodes[j].y - nodes[i].y));
    QRectF all;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        boxes[i].rect.moveCenter({nodes[i].x * columnWidth(grid, room.width()), nodes[i].y * step});
        all |= boxes[i].rect;
    }
    bool fits = step > 0 && all.height() <= height + 1e-6;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        boxes[i].rect.translate(QRectF({}, room).center() - all.center());
        const QRectF padded = boxes[i].rect.adjusted(0, -rowGap, 0, rowGap);
        for (std::size_t j = 0; j < i; ++j) {
            // No magnification parts two nodes that were put in one cell.
            const bool parted = std::abs(nodes[i].y - nodes[j].y) >= 0.99;
            fits = fits && !(parted && !nodes[i].junction && !nodes[j].junction && padded.intersects(boxes[j].rect));
        }
    }
    return fits;
}

/// The last point of the segment that lies in `box`. \pre `inner` lies in it and `outer` does not.
QPointF crossing(const QRectF& box, QPointF inner, QPointF outer) {
    for (int i = 0; i < 12; ++i) {
        const QPointF middle = (inner + outer) / 2;
        (box.contains(middle) ? inner : outer) = middle;
    }
    return inner;
}

/// The part of a cubic Bézier curve that lies between the box it starts in and the one it ends in.
QPolygonF curveBetween(const std::array<QPointF, 4>& controls, const QRectF& from, const QRectF& to) {
    constexpr int pieces = 32;
    QPolygonF curve;
    for (int i = 0; i <= pieces; ++i) {
        const double t = static_cast<double>(i) / pieces;
        const double s = 1 - t;
        curve << s * s * (s * controls[0] + 3 * t * controls[1]) + t * t * (3 * s * controls[2] + t * controls[3]);
    }
    for (const QRectF& box : {from, to}) {
        while (curve.size() > 2 && box.contains(curve[1]))
            curve.removeFirst();
        if (box.contains(curve[0]) && !box.contains(curve[1]))
            curve[0] = crossing(box, curve[0], curve[1]);
        std::reverse(curve.begin(), curve.end());
    }
    return curve;
}

/// From the plainest to the most roundabout.
std::vector<std::array<QPointF, 4>> candidateCurves(const Diagram::Edge& edge, const QRectF& from, const QRectF& to) {
    std::vector<std::array<QPointF, 4>> curves;
    const auto arc = [&](QPointF a, QPointF b, double bend) {
        const QPointF way = (b - a) / 3;
        const QPointF aside = QPointF(-way.y(), way.x()) * bend / std::max(1e-9, std::hypot(way.x(), way.y()));
        curves.push_back({a, a + way + aside, b - way + aside, b});
    };
    if (edge.arrow)
        arc(from.center(), to.center(), 0);
    if (const bool down = to.top() > from.bottom(); down || to.bottom() < from.top()) {
        const QPointF a(from.center().x(), down ? from.bottom() : from.top());
        const QPointF b(to.center().x(), down ? to.top() : to.bottom());
        arc(a, b, 0);
        for (const double share : {0.5, 0.15, 0.85}) {
            const double y = a.y() + share * (b.y() - a.y());
            curves.push_back({a, {a.x(), y}, {b.x(), y}, b});
        }
    }
    if (const bool right = to.left() > from.right(); right || to.right() < from.left()) {
        const QPointF a(right ? from.right() : from.left(), from.center().y());
        const QPointF b(right ? to.left() : to.right(), to.center().y());
        arc(a, b, 0);
        for (const double share : {0.5, 0.15, 0.85}) {
            const double x = a.x() + share * (b.x() - a.x());
            curves.push_back({a, {x, a.y()}, {x, b.y()}, b});
        }
    }
    for (const double bend : {0, 20, -20, 40, -40, 60, -60, 85, -85, 115, -115})
        arc(from.center(), to.center(), bend);
    return curves;
}

} // namespace

double DiagramLayout::Box::textHeight() const {
    double height = 0;
    for (const Label& label : labels)
        height += label.height();
    return height;
}

DiagramLayout layOutNodes(const Diagram& diagram, QSizeF room) {
    DiagramLayout layout{{}, 1.15};
    if (diagram.nodes.empty())
        return layout;
    const Grid grid = gridOf(diagram.nodes);
    for (;; layout.magnification *= 0.96) {
        const QSizeF size = room / layout.magnification;
        const double column = columnWidth(grid, size.width());
        const bool last = layout.magnification < 0.02;
        if (!last && std::ranges::any_of(grid.needs, [column](const Grid::Need& need) {
                return need.widestWord > need.columns * column - columnGap;
            }))
            continue;
        layout.boxes = sizeBoxes(diagram.nodes, grid, column);
        if (placeBoxes(layout.boxes, diagram.nodes, grid, size) || last)
            return layout;
    }
}

QPolygonF routeEdge(const Diagram::Edge& edge, const std::vector<Box>& boxes, const QRectF& bounds) {
    const QRectF& from = boxes[edge.from].rect;
    const QRectF& to = boxes[edge.to].rect;
    QPolygonF best;
    auto fewest = std::numeric_limits<std::ptrdiff_t>::max();
    for (const auto& controls : candidateCurves(edge, from, to)) {
        const QPolygonF curve = curveBetween(controls, from, to);
        const QRectF reach = curve.boundingRect().adjusted(-1, -1, 1, 1);
        std::ptrdiff_t hidden = bounds.contains(reach) ? 0 : curve.size();
        for (std::size_t i = 0; i < boxes.size(); ++i)
            if (const QRectF obstacle = boxes[i].rect.adjusted(-2, -2, 2, 2);
                i != edge.from && i != edge.to && obstacle.intersects(reach))
                hidden += std::ranges::count_if(curve, [&](QPointF point) { return obstacle.contains(point); });
        if (hidden < fewest) {
            fewest = hidden;
            best = curve;
        }
        if (fewest == 0)
            break;
    }
    return best;
}

} // namespace frobscope::ui
