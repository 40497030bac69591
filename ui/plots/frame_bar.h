#pragma once

#include "core/report/figure.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QSlider;
class QToolButton;

namespace frobscope::ui {

/// The slider or timeline under a figure, with the label of the frame.
class FrameBar : public QWidget {
    Q_OBJECT
public:
    explicit FrameBar(QWidget* parent = nullptr);

    /// Emits nothing, and hides the bar if there is no choice. \pre current < count
    void display(report::Figure::Control control, std::size_t count, std::size_t current, const report::Text& label);
    void pause();

signals:
    /// By the user, or by the playing that they started.
    void stepped(std::size_t frame);

protected:
    void changeEvent(QEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void play();
    void drawIcons();

    QToolButton* back_;
    QToolButton* play_;
    QToolButton* forward_;
    QSlider* slider_;
    QLabel* label_;
    QTimer timer_;
};

} // namespace frobscope::ui
