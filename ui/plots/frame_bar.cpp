#include "ui/plots/frame_bar.h"

#include "ui/export/blocks_html.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QSlider>
#include <QToolButton>
#include <algorithm>

namespace frobscope::ui {

using namespace report;

namespace {

/// A replay takes about this long, within the bounds on one step. All in milliseconds.
constexpr int replayTime = 15000;
constexpr int quickestStep = 120;
constexpr int slowestStep = 900;

/// Drawn here, on a square of side 16, because the style's media icons stay black in a dark theme.
QIcon iconOf(const QList<QPolygonF>& shapes, const QColor& colour) {
    QPixmap pixmap(64, 64);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(4, 4);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    for (const QPolygonF& shape : shapes)
        painter.drawPolygon(shape);
    painter.end();
    return {pixmap};
}

QToolButton* addButton(QHBoxLayout& row, const char* name, const QString& purpose) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setAccessibleName(purpose);
    button->setToolTip(purpose);
    button->setAutoRaise(true);
    row.addWidget(button);
    return button;
}

} // namespace

FrameBar::FrameBar(QWidget* parent) : QWidget(parent), slider_(new QSlider(Qt::Horizontal)), label_(new QLabel) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 0, 4, 0);
    row->setSpacing(0);
    back_ = addButton(*row, "stepBack", tr("Step back"));
    play_ = addButton(*row, "play", tr("Play or pause"));
    forward_ = addButton(*row, "stepForward", tr("Step forward"));
    slider_->setObjectName("frameSlider");
    slider_->setPageStep(1);
    label_->setObjectName("frameLabel");
    label_->setTextFormat(Qt::RichText);
    label_->setWordWrap(true);
    // The slider must not move under the pointer when the label changes.
    label_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    row->addSpacing(4);
    row->addWidget(slider_, 2);
    row->addSpacing(8);
    row->addWidget(label_, 3);

    connect(slider_, &QSlider::valueChanged, this, [this](int value) { emit stepped(value); });
    connect(slider_, &QSlider::actionTriggered, this, &FrameBar::pause);
    connect(back_, &QToolButton::clicked, this, [this] { slider_->triggerAction(QSlider::SliderSingleStepSub); });
    connect(forward_, &QToolButton::clicked, this, [this] { slider_->triggerAction(QSlider::SliderSingleStepAdd); });
    connect(play_, &QToolButton::clicked, this, [this] { timer_.isActive() ? pause() : play(); });
    connect(&timer_, &QTimer::timeout, this, [this] {
        slider_->setValue(slider_->value() + 1);
        if (slider_->value() == slider_->maximum())
            pause();
    });
    drawIcons();
}

void FrameBar::display(Figure::Control control, std::size_t count, std::size_t current, const Text& label) {
    const bool timeline = control == Figure::Control::Timeline;
    const QSignalBlocker blocker(slider_);
    slider_->setRange(0, static_cast<int>(count) - 1);
    slider_->setValue(static_cast<int>(current));
    slider_->setAccessibleName(timeline ? tr("Timeline") : tr("Frame of the figure"));
    slider_->setAccessibleDescription(QString::fromStdString(label.folded(40).unicode()));
    label_->setText(html(label.folded(40)));
    for (QToolButton* button : {back_, play_, forward_})
        button->setVisible(timeline);
    setVisible(count > 1);
}

void FrameBar::play() {
    timer_.start(std::clamp(replayTime / (slider_->maximum() + 1), quickestStep, slowestStep));
    drawIcons();
    if (slider_->value() == slider_->maximum())
        slider_->setValue(0);
}

void FrameBar::pause() {
    if (!timer_.isActive())
        return;
    timer_.stop();
    drawIcons();
}

void FrameBar::drawIcons() {
    const QColor colour = Theme::of(palette()).text;
    back_->setIcon(iconOf({QRectF(3, 4, 2, 8), QPolygonF({{12, 4}, {12, 12}, {5, 8}})}, colour));
    forward_->setIcon(iconOf({QRectF(11, 4, 2, 8), QPolygonF({{4, 4}, {4, 12}, {11, 8}})}, colour));
    play_->setIcon(timer_.isActive() ? iconOf({QRectF(4, 3, 3, 10), QRectF(9, 3, 3, 10)}, colour)
                                     : iconOf({QPolygonF({{4, 2}, {4, 14}, {14, 8}})}, colour));
}

void FrameBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        drawIcons();
    QWidget::changeEvent(event);
}

void FrameBar::hideEvent(QHideEvent* /*event*/) {
    pause();
}

} // namespace frobscope::ui
