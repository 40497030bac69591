#include "ui/plots/figure_view.h"

#include "ui/export/blocks_html.h"
#include "ui/export/figure_actions.h"
#include "ui/plots/figure_canvas.h"
#include "ui/plots/frame_bar.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QContextMenuEvent>
#include <QLabel>
#include <QMenu>
#include <QPainter>
#include <QToolButton>
#include <algorithm>

namespace frobscope::ui {

using namespace report;

namespace {

/// A smaller view has its caption only as a tool tip.
constexpr QSize leastSizeWithCaption(480, 400);

QLabel* richLabel(const char* name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::RichText);
    label->setWordWrap(true);
    label->setIndent(4);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

QString plainName(const Text& text) {
    return QString::fromStdString(text.folded(60).unicode());
}

} // namespace

struct FigureView::Parts {
    FigureView& view;
    std::shared_ptr<const Figure> figure = {};
    std::size_t aspect = 0;
    std::size_t frame = 0;

    QLabel* title = richLabel("figureTitle");
    QToolButton* resetZoom = new QToolButton;
    QComboBox* aspects = new QComboBox;
    QToolButton* exportButton = new QToolButton;
    FigureCanvas* canvas = new FigureCanvas;
    FrameBar* frameBar = new FrameBar;
    QLabel* caption = richLabel("figureCaption");
    QMenu* menu = new QMenu(&view);
    FigureActions* exports = new FigureActions(&view);

    [[nodiscard]] const std::vector<Frame>& frames() const { return figure->aspects[aspect].frames; }
    void assemble() const;
    void showTexts() const;
    void showAspects() const;
    void showFrame();
    void stepTo(std::size_t wanted);
};

void FigureView::Parts::assemble() const {
    resetZoom->setObjectName("resetZoom");
    resetZoom->setText(tr("Reset zoom"));
    resetZoom->setToolTip(tr("Show the whole plot (double-click it, or press 0)"));
    resetZoom->hide();
    aspects->setObjectName("aspects");
    aspects->setAccessibleName(tr("What the figure shows"));
    aspects->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    aspects->setMinimumWidth(80);
    exportButton->setObjectName("exportFigure");
    exportButton->setText(QStringLiteral("⋯"));
    exportButton->setAccessibleName(tr("Copy or save the figure"));
    exportButton->setToolTip(exportButton->accessibleName());
    exportButton->setAutoRaise(true);
    exportButton->setPopupMode(QToolButton::InstantPopup);
    exportButton->setMenu(menu);
    menu->addActions(exports->all());
    view.addActions(exports->all());
    title->setMinimumWidth(70);

    auto* header = new QHBoxLayout;
    header->setSpacing(4);
    header->addWidget(title, 1);
    header->addWidget(resetZoom);
    header->addWidget(aspects);
    header->addWidget(exportButton);
    auto* column = new QVBoxLayout(&view);
    column->setContentsMargins(3, 3, 3, 3);
    column->setSpacing(1);
    column->addLayout(header);
    column->addWidget(canvas, 1);
    column->addWidget(frameBar);
    column->addWidget(caption);
}

void FigureView::Parts::showTexts() const {
    const Text name = figure ? figure->title.folded(60) : Text();
    const Text explanation = figure ? figure->caption.folded(60) : Text();
    const Theme theme = Theme::of(view.palette());
    title->setText(QStringLiteral("<b style='color:%1'>%2</b>").arg(theme.text.name(), html(name)));
    title->setToolTip(explanation.empty() ? QString() : "<qt>" + html(explanation));
    caption->setText(QStringLiteral("<span style='color:%1; font-size:%2px'>%3</span>")
                         .arg(theme.mutedText.name(),
                              QString::number(std::max(11, view.fontInfo().pixelSize() * 7 / 8)), html(explanation)));
    caption->setVisible(!explanation.empty() && view.size().expandedTo(leastSizeWithCaption) == view.size());
    view.setAccessibleName(plainName(name));
    canvas->setAccessibleName(plainName(name));
    canvas->setAccessibleDescription(plainName(explanation));
}

void FigureView::Parts::showAspects() const {
    const QSignalBlocker blocker(aspects);
    const int count = figure ? static_cast<int>(figure->aspects.size()) : 0;
    // Edited in place, so that an open list stays open while results arrive.
    while (aspects->count() > count)
        aspects->removeItem(aspects->count() - 1);
    for (int i = 0; i < count; ++i) {
        if (i == aspects->count())
            aspects->addItem({});
        aspects->setItemText(i, plainName(figure->aspects[i].name));
    }
    aspects->setCurrentIndex(static_cast<int>(aspect));
    aspects->setVisible(count > 1);
}

void FigureView::Parts::showFrame() {
    if (figure) {
        frame = std::min(frame, frames().size() - 1);
        canvas->setPicture({figure, &frames()[frame].picture});
        frameBar->display(figure->control, frames().size(), frame, frames()[frame].label);
    } else {
        canvas->setPicture(nullptr);
        frameBar->hide();
    }
    exports->setFigure(figure, aspect, frame);
    exportButton->setVisible(figure != nullptr);
}

void FigureView::Parts::stepTo(std::size_t wanted) {
    if (!figure)
        return;
    frame = wanted;
    showFrame();
    if (const Key key = frames()[frame].key; !key.empty()) {
        canvas->setSelection({key});
        emit view.selected(key);
    }
}

FigureView::FigureView(QWidget* parent) : QWidget(parent), parts_(new Parts{*this}) {
    parts_->assemble();
    setFocusProxy(parts_->canvas);
    connect(parts_->canvas, &FigureCanvas::selected, this, &FigureView::selected);
    connect(parts_->canvas, &FigureCanvas::clicked, this, &FigureView::clicked);
    connect(parts_->canvas, &FigureCanvas::zoomChanged, parts_->resetZoom, &QWidget::setVisible);
    connect(parts_->resetZoom, &QToolButton::clicked, parts_->canvas, &FigureCanvas::resetZoom);
    connect(parts_->frameBar, &FrameBar::stepped, this, [this](std::size_t frame) { parts_->stepTo(frame); });
    connect(parts_->aspects, &QComboBox::currentIndexChanged, this, [this](int index) {
        parts_->aspect = std::max(0, index);
        parts_->showFrame();
    });
    setFigure(nullptr);
}

FigureView::~FigureView() = default;

void FigureView::setFigure(std::shared_ptr<const Figure> figure) {
    Parts& parts = *parts_;
    const bool same = figure && parts.figure && figure->name == parts.figure->name;
    if (!same || parts.frame == parts.figure->restingFrame())
        parts.frame = figure ? figure->restingFrame() : 0;
    if (!same || parts.aspect >= figure->aspects.size())
        parts.aspect = 0;
    if (!same) {
        parts.frameBar->pause();
        parts.canvas->resetZoom();
    }
    parts.figure = std::move(figure);
    parts.showTexts();
    parts.showAspects();
    parts.showFrame();
}

std::shared_ptr<const Figure> FigureView::figure() const {
    return parts_->figure;
}

std::size_t FigureView::aspect() const {
    return parts_->aspect;
}

std::size_t FigureView::frame() const {
    return parts_->frame;
}

void FigureView::setSelection(const std::vector<Key>& keys) {
    parts_->canvas->setSelection(keys);
    if (!parts_->figure || keys.empty() || keys.front().empty())
        return;
    const std::vector<Frame>& frames = parts_->frames();
    const auto found = std::ranges::find(frames, keys.front(), &Frame::key);
    if (found != frames.end() && frames[parts_->frame].key != keys.front()) {
        parts_->frame = found - frames.begin();
        parts_->showFrame();
    }
}

QWidget* FigureView::canvas() const {
    return parts_->canvas;
}

std::optional<QPoint> FigureView::positionOf(const Key& key) const {
    layout()->activate();
    return parts_->canvas->positionOf(key);
}

FigureActions& FigureView::exports() const {
    return *parts_->exports;
}

void FigureView::changeEvent(QEvent* event) {
    if (parts_ && (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange))
        parts_->showTexts();
    QWidget::changeEvent(event);
}

void FigureView::contextMenuEvent(QContextMenuEvent* event) {
    if (parts_->figure)
        parts_->menu->popup(event->globalPos());
}

void FigureView::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.tint(theme.text, 0.16));
    painter.setBrush(theme.background);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
}

void FigureView::resizeEvent(QResizeEvent* /*event*/) {
    parts_->showTexts();
}

} // namespace frobscope::ui
