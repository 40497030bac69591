#pragma once

#include "ui/plots/drawing/drawing.h"

#include <QPixmap>
#include <QWidget>
#include <memory>

namespace frobscope::ui {

/// Shows one picture, with tool tips, zoom and a selection. Its type grows with the widget's font.
class FigureCanvas : public QWidget {
    Q_OBJECT
public:
    explicit FigureCanvas(QWidget* parent = nullptr);

    /// Null shows nothing. The zoom stays while the axes do.
    void setPicture(std::shared_ptr<const report::Picture> picture);
    void setSelection(const std::vector<report::Key>& keys);
    [[nodiscard]] std::optional<QPoint> positionOf(const report::Key& key) const;
    /// The picture as laid out for the present size. That happens on demand, so a hidden figure costs nothing.
    [[nodiscard]] const Drawing& drawing() const;

    [[nodiscard]] bool zoomed() const { return zoom_.has_value(); }
    void resetZoom() { setZoom(std::nullopt); }

    [[nodiscard]] QSize sizeHint() const override { return {320, 180}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {160, 110}; }

signals:
    /// By the user. Empty if they cleared the selection.
    void selected(const report::Key& key);
    /// Follows selected() if the mouse made the choice.
    void clicked();
    void zoomChanged(bool zoomed);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Pixels of the widget for each unit of the drawing.
    [[nodiscard]] double magnification() const;
    [[nodiscard]] const Target* targetAt(QPointF position) const;
    [[nodiscard]] const Target* targetOf(const report::Key& key) const;
    [[nodiscard]] const Target* neighbour(int arrowKey) const;
    void choose(const Target* target);
    void setZoom(const std::optional<QRectF>& zoom);
    /// Shows `factor` times as much, keeping that point of the drawing in its place.
    void zoomAbout(QPointF point, double factor);
    void zoomTo(const QRectF& box);
    void invalidate();
    void paintOverlay(QPainter& painter) const;

    std::shared_ptr<const report::Picture> picture_;
    std::vector<report::Key> selection_;
    std::optional<QRectF> zoom_;
    std::optional<QPointF> pressedAt_; ///< In units of the drawing, as is the next.
    QRectF rubberBand_;
    mutable std::optional<Drawing> drawing_;
    mutable QSize laidOutFor_;
    mutable QPixmap painted_; ///< The drawing, so that a new selection repaints only the overlay.
};

} // namespace frobscope::ui
