#include "ui/plots/drawing/legend.h"

#include <algorithm>

namespace frobscope::ui {
namespace {

constexpr double sampleGap = 4;
constexpr double legendRowGap = 2;

} // namespace

Legend::Legend(const std::vector<Entry>& entries, const Face& face, QSizeF room, Qt::Orientation flow)
    : sampleWidth_(1.7 * face.size) {
    const double width = room.width() - sampleWidth_ - sampleGap;
    for (const Entry& entry : entries) {
        Label label(entry.name.folded(60), face, width);
        if (label.lineCount() > 2 || label.widestWord() > width)
            label = Label::shortened(entry.name, face, width);
        items_.push_back({entry.paintSample, std::move(label)});
    }
    arrange(room.width(), flow);
    for (std::size_t kept = entries.size(); size_.height() > room.height() && kept > 1; arrange(room.width(), flow)) {
        items_.resize(--kept);
        items_.push_back({nullptr, Label(report::Text::of("and {} more", entries.size() - kept), face)});
    }
}

void Legend::arrange(double width, Qt::Orientation flow) {
    size_ = {0, 0};
    QPointF next;
    for (Item& item : items_) {
        const double itemWidth = sampleWidth_ + sampleGap + item.label.width();
        if (next.x() > 0 && (flow == Qt::Vertical || next.x() + itemWidth > width))
            next = {0, size_.height() + (flow == Qt::Vertical ? 2 : 1) * legendRowGap};
        item.position = next;
        size_ = size_.expandedTo({next.x() + itemWidth, next.y() + item.label.height()});
        next.rx() += itemWidth + 0.7 * sampleWidth_;
    }
}

void Legend::addTo(Drawing& drawing, QPointF topLeft, const Theme& theme) const {
    for (const Item& item : items_) {
        const QRectF sample(topLeft + item.position, QSizeF(sampleWidth_, item.label.lineHeight()));
        const QRectF box(sample.topRight() + QPointF(sampleGap, 0), item.label.size());
        drawing.labels.push_back({item.label, box, theme.text, Qt::AlignLeft});
        if (item.paintSample)
            drawing.layers.emplace_back(
                [paint = item.paintSample, sample](QPainter& painter) { paint(painter, sample); });
    }
}

} // namespace frobscope::ui
