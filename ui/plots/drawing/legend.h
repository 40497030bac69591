#pragma once

#include "ui/plots/drawing/drawing.h"

namespace frobscope::ui {

/// Samples and their names, in rows.
class Legend {
public:
    struct Entry {
        report::Text name;
        std::function<void(QPainter&, const QRectF&)> paintSample;
    };

    /// Entries flow along a row, or each takes its own. Those that `room` cannot hold are counted in a last entry.
    Legend(const std::vector<Entry>& entries, const Face& face, QSizeF room, Qt::Orientation flow);

    /// Zero without entries.
    [[nodiscard]] QSizeF size() const { return size_; }
    void addTo(Drawing& drawing, QPointF topLeft, const Theme& theme) const;

private:
    struct Item {
        std::function<void(QPainter&, const QRectF&)> paintSample;
        Label label;
        QPointF position = {};
    };
    void arrange(double width, Qt::Orientation flow);

    double sampleWidth_;
    std::vector<Item> items_;
    QSizeF size_;
};

} // namespace frobscope::ui
