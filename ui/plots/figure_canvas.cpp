#include "ui/plots/figure_canvas.h"

#include "ui/plots/drawing/axes.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <algorithm>
#include <cmath>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr double zoomStep = 1.25;
constexpr double deepestZoom = 1e4;
constexpr double leastDrag = 8;

const Plot* plotOf(const std::shared_ptr<const Picture>& picture) {
    return std::get_if<Plot>(picture.get());
}

bool sameAxes(const Plot* a, const Plot* b) {
    if (a == nullptr || b == nullptr)
        return false;
    const QRectF first = rangeOf(a->x, a->y);
    const QRectF second = rangeOf(b->x, b->y);
    // QRectF's own comparison takes all tiny ranges for equal.
    return first.x() == second.x() && first.y() == second.y() && first.width() == second.width() &&
           first.height() == second.height();
}

} // namespace

FigureCanvas::FigureCanvas(QWidget* parent) : QWidget(parent) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void FigureCanvas::setPicture(std::shared_ptr<const Picture> picture) {
    if (!sameAxes(plotOf(picture_), plotOf(picture)))
        resetZoom();
    invalidate();
    picture_ = std::move(picture);
}

void FigureCanvas::setSelection(const std::vector<Key>& keys) {
    selection_ = keys;
    std::erase(selection_, Key());
    update();
}

std::optional<QPoint> FigureCanvas::positionOf(const Key& key) const {
    if (const Target* target = targetOf(key))
        return (target->box.center() * magnification()).toPoint();
    return std::nullopt;
}

const Drawing& FigureCanvas::drawing() const {
    if (!drawing_ || laidOutFor_ != size()) {
        const QSizeF units = QSizeF(size().expandedTo(minimumSizeHint())) / magnification();
        drawing_ = picture_ ? layOut(*picture_, {units, Theme::of(palette()), zoom_}) : Drawing();
        laidOutFor_ = size();
        painted_ = {};
    }
    return *drawing_;
}

double FigureCanvas::magnification() const {
    constexpr double usualFontSize = 14;
    return std::max(1.0, fontInfo().pixelSize() / usualFontSize);
}

const Target* FigureCanvas::targetAt(QPointF position) const {
    return drawing().targetAt(position / magnification());
}

const Target* FigureCanvas::targetOf(const Key& key) const {
    const std::vector<Target>& targets = drawing().targets;
    const auto found = std::ranges::find_if(targets, [&](const Target& target) { return *target.key == key; });
    return key.empty() || found == targets.end() ? nullptr : &*found;
}

const Target* FigureCanvas::neighbour(int arrowKey) const {
    const Target* current = nullptr;
    for (const Key& key : selection_)
        current = current != nullptr ? current : targetOf(key);
    std::vector<const Target*> stops;
    QSet<QByteArray> seen{QByteArray("")};
    for (const Target& target : drawing().targets)
        if (const QByteArray key = QByteArray::fromStdString(target.key->text()); !seen.contains(key)) {
            seen.insert(key);
            stops.push_back(&target);
        }
    if (stops.empty() || current == nullptr)
        return stops.empty() ? nullptr : arrowKey == Qt::Key_Left ? stops.back() : stops.front();
    if (arrowKey == Qt::Key_Left || arrowKey == Qt::Key_Right) {
        const std::size_t at = std::ranges::find(stops, current) - stops.begin();
        return stops[(at + (arrowKey == Qt::Key_Right ? 1 : stops.size() - 1)) % stops.size()];
    }
    const auto distance = [&](const Target* target) {
        const QPointF way = target->box.center() - current->box.center();
        const double ahead = arrowKey == Qt::Key_Down ? way.y() : -way.y();
        return ahead > 1 ? ahead + 2 * std::abs(way.x()) : Label::unlimited;
    };
    const Target* nearest = *std::ranges::min_element(stops, {}, distance);
    return std::isfinite(distance(nearest)) ? nearest : current;
}

void FigureCanvas::choose(const Target* target) {
    // A copy, since whoever hears of it may replace the picture.
    const Key key = target != nullptr ? *target->key : Key();
    setSelection({key});
    emit selected(key);
}

void FigureCanvas::setZoom(const std::optional<QRectF>& zoom) {
    if (!zoom && !zoom_)
        return;
    zoom_ = zoom;
    invalidate();
    emit zoomChanged(zoomed());
}

void FigureCanvas::zoomAbout(QPointF point, double factor) {
    if (const std::optional<Scale>& scale = drawing().scale)
        zoomTo({point + (scale->area.topLeft() - point) * factor, scale->area.size() * factor});
}

void FigureCanvas::zoomTo(const QRectF& box) {
    const std::optional<Scale>& scale = drawing().scale;
    const Plot* plot = plotOf(picture_);
    if (!scale || plot == nullptr)
        return;
    const QRectF shaped =
        plot->equalScales
            ? centredOn(box.center(), scale->area.size().scaled(box.size(), Qt::KeepAspectRatioByExpanding))
            : box;
    const QRectF range(scale->toValue(shaped.bottomLeft()), scale->toValue(shaped.topRight()));
    const QRectF whole = rangeOf(plot->x, plot->y);
    const double across = range.width() / whole.width();
    const double up = range.height() / whole.height();
    if (std::max(across, up) > 0.999 && box.width() > scale->area.width())
        resetZoom();
    else if (std::min(across, up) * deepestZoom >= 1)
        setZoom(range);
}

void FigureCanvas::invalidate() {
    drawing_.reset();
    update();
}

bool FigureCanvas::event(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        invalidate();
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const Target* target = targetAt(help->pos());
    if (target != nullptr && !target->tip->empty())
        QToolTip::showText(help->globalPos(), "<qt>" + QString::fromStdString(target->tip->folded(120).html()), this);
    else
        QToolTip::hideText();
    return true;
}

void FigureCanvas::paintEvent(QPaintEvent* /*event*/) {
    const Drawing& shown = drawing();
    if (painted_.isNull() || painted_.devicePixelRatio() != devicePixelRatio()) {
        painted_ = QPixmap(size() * devicePixelRatio());
        painted_.setDevicePixelRatio(devicePixelRatio());
        painted_.fill(Theme::of(palette()).background);
        QPainter painter(&painted_);
        painter.scale(magnification(), magnification());
        shown.paint(painter);
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, painted_);
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
        painter.setPen(palette().color(QPalette::Highlight));
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(magnification(), magnification());
    paintOverlay(painter);
}

void FigureCanvas::paintOverlay(QPainter& painter) const {
    const Theme theme = Theme::of(palette());
    painter.setPen(QPen(theme.highlight, 2));
    for (const Target& target : drawing().targets)
        if (std::ranges::find(selection_, *target.key) != selection_.end()) {
            const double gap = target.rounding > 0 ? 3.5 : 0.5;
            const double radius = target.rounding + gap;
            painter.drawRoundedRect(target.box.adjusted(-gap, -gap, gap, gap), radius, radius);
        }
    if (!rubberBand_.isNull()) {
        QColor wash = theme.colour(Ink{0});
        painter.setPen(QPen(wash, 1));
        wash.setAlpha(40);
        painter.setBrush(wash);
        painter.drawRect(rubberBand_);
    }
}

void FigureCanvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        pressedAt_ = event->position() / magnification();
}

void FigureCanvas::mouseMoveEvent(QMouseEvent* event) {
    const std::optional<Scale>& scale = drawing().scale;
    if (pressedAt_ && scale) {
        const QRectF band = QRectF(*pressedAt_, event->position() / magnification()).normalized() & scale->area;
        rubberBand_ = std::min(band.width(), band.height()) >= leastDrag ? band : QRectF();
        update();
        return;
    }
    const Target* target = targetAt(event->position());
    const bool overPlot = scale && scale->area.contains(event->position() / magnification());
    setCursor(target != nullptr && !target->key->empty() ? Qt::PointingHandCursor
              : overPlot                                 ? Qt::CrossCursor
                                                         : Qt::ArrowCursor);
}

void FigureCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !std::exchange(pressedAt_, std::nullopt))
        return;
    if (rubberBand_.isNull()) {
        choose(targetAt(event->position()));
        emit clicked();
    } else {
        zoomTo(std::exchange(rubberBand_, {}));
    }
    update();
}

void FigureCanvas::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    resetZoom();
}

void FigureCanvas::wheelEvent(QWheelEvent* event) {
    // Else the wheel belongs to whatever scrolls around the figure.
    if (drawing().scale && (hasFocus() || event->modifiers().testFlag(Qt::ControlModifier)))
        zoomAbout(event->position() / magnification(), std::pow(zoomStep, -event->angleDelta().y() / 120.0));
    else
        event->ignore();
}

void FigureCanvas::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const std::optional<Scale>& scale = drawing().scale;
    if (key == Qt::Key_Left || key == Qt::Key_Right || key == Qt::Key_Up || key == Qt::Key_Down) {
        if (const Target* target = neighbour(key))
            choose(target);
    } else if (key == Qt::Key_Backspace || key == Qt::Key_Delete) {
        choose(nullptr);
    } else if (scale && (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)) {
        const Target* target = selection_.empty() ? nullptr : targetOf(selection_.front());
        zoomAbout(target != nullptr ? target->box.center() : scale->area.center(),
                  key == Qt::Key_Minus ? zoomStep : 1 / zoomStep);
    } else if (key == Qt::Key_0) {
        resetZoom();
    } else {
        event->ignore();
    }
}

} // namespace frobscope::ui
