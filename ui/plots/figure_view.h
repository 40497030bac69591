#pragma once

#include "core/report/figure.h"

#include <QWidget>
#include <memory>

namespace frobscope::ui {

class FigureActions;

/// A live figure with its title, its switch of aspects and its slider or timeline. Follows the palette.
class FigureView : public QWidget {
    Q_OBJECT
public:
    explicit FigureView(QWidget* parent = nullptr);
    ~FigureView() override;

    /// A newer version of the same figure, as partial results bring, keeps the aspect, and the frame unless it rests.
    void setFigure(std::shared_ptr<const report::Figure> figure);
    [[nodiscard]] std::shared_ptr<const report::Figure> figure() const;
    [[nodiscard]] std::size_t aspect() const;
    [[nodiscard]] std::size_t frame() const;

    /// Highlights the marks with these keys, and steps to a frame that has the first. Emits nothing.
    void setSelection(const std::vector<report::Key>& keys);
    /// The widget that takes the clicks, and the point of it at which that mark is drawn.
    [[nodiscard]] QWidget* canvas() const;
    [[nodiscard]] std::optional<QPoint> positionOf(const report::Key& key) const;

    /// Copy and Save for what is shown. They are also this widget's actions(), in the order of its menu.
    [[nodiscard]] FigureActions& exports() const;

signals:
    /// The user chose a mark or a frame, by mouse or keyboard. Empty if they cleared the selection.
    void selected(const report::Key& key);
    /// Follows selected() if the mouse made the choice in the picture.
    void clicked();

protected:
    void changeEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace frobscope::ui
