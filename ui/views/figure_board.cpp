#include "ui/views/figure_board.h"

#include "ui/plots/figure_view.h"
#include "ui/views/typesetting.h"

#include <QApplication>
#include <QHBoxLayout>
#include <QScrollArea>
#include <QToolButton>
#include <algorithm>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr int leastSmallWidth = 270;
constexpr int leastSmallHeight = 220;

} // namespace

FigureBoard::FigureBoard() : strip_(new QScrollArea) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(8, 8, 8, 8);
    row->setSpacing(6);
    row->addWidget(strip_, 3);
    strip_->setObjectName("smallFigures");
    strip_->setAccessibleName("Further figures");
    strip_->setWidget(new QWidget);
    strip_->setWidgetResizable(true);
    strip_->setFrameShape(QFrame::NoFrame);
    strip_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    strip_->setFocusPolicy(Qt::NoFocus);
    strip_->setMinimumWidth(leastSmallWidth);
    strip_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    column_ = new QVBoxLayout(strip_->widget());
    column_->setContentsMargins(0, 0, 0, 0);
    column_->setSpacing(4);
}

void FigureBoard::addPlace() {
    const std::size_t position = places_.size();
    Place place{new QWidget, new FigureView};
    auto* layout = new QVBoxLayout(place.frame);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(place.view, 1);
    place.frame->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    if (position == 0) {
        qobject_cast<QBoxLayout*>(this->layout())->insertWidget(0, place.frame, 5);
    } else {
        auto* button = new QToolButton;
        button->setObjectName("enlarge");
        button->setText("◂ Enlarge");
        button->setToolTip("Exchange this figure with the large one");
        connect(button, &QToolButton::clicked, this, [this, position] { promote(position); });
        layout->addWidget(button, 0, Qt::AlignLeft);
        place.button = button;
        place.frame->setMinimumHeight(leastSmallHeight);
        column_->addWidget(place.frame, 1);
    }
    connect(place.view, &FigureView::selected, this, &FigureBoard::selected);
    connect(place.view, &FigureView::clicked, this, &FigureBoard::clicked);
    places_.push_back(place);
}

void FigureBoard::setSection(const std::shared_ptr<const Section>& section) {
    const std::vector<Figure>& figures = section->figures;
    const auto named = [&](const Place& place) {
        return std::ranges::find(figures, place.view->figure()->name, &Figure::name);
    };
    const bool same = places_.size() == figures.size() &&
                      std::ranges::all_of(places_, [&](const Place& place) { return named(place) != figures.end(); });
    for (; places_.size() > figures.size(); places_.pop_back())
        delete places_.back().frame;
    while (places_.size() < figures.size())
        addPlace();
    for (std::size_t i = 0; i < places_.size(); ++i) {
        places_[i].view->setFigure({section, same ? &*named(places_[i]) : &figures[i]});
        put(i, places_[i].view);
    }
    setAlone(alone_);
}

void FigureBoard::showLarge(const FigureName& figure) {
    for (std::size_t i = 1; i < places_.size(); ++i)
        if (places_[i].view->figure()->name == figure)
            return promote(i);
}

void FigureBoard::setAlone(bool alone) {
    alone_ = alone;
    strip_->setVisible(places_.size() > 1 && !alone);
    QFont type = QApplication::font();
    type.setPointSizeF(type.pointSizeF() * (alone ? 1.5 : 1));
    for (const Place& place : places_) {
        place.view->setFont(type);
        place.view->canvas()->setFont(type);
    }
}

void FigureBoard::put(std::size_t place, FigureView* view) {
    if (places_[place].view != view)
        qobject_cast<QBoxLayout*>(places_[place].frame->layout())->insertWidget(0, view, 1);
    places_[place].view = view;
    if (places_[place].button != nullptr)
        places_[place].button->setAccessibleName("Enlarge " + unicodeLine(view->figure()->title));
}

void FigureBoard::promote(std::size_t place) {
    FigureView* large = largeFigure();
    put(0, places_[place].view);
    put(place, large);
}

void FigureBoard::setSelection(const std::vector<Key>& keys) {
    for (const Place& place : places_)
        place.view->setSelection(keys);
}

} // namespace frobscope::ui
