#include "ui/views/table_view.h"

#include "core/report/csv.h"
#include "ui/views/typesetting.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QHeaderView>
#include <QMenu>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <algorithm>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr int padding = 10;
constexpr int sortSignWidth = 12;
/// Measuring every row of a long table would take seconds.
constexpr int measuredRows = 40;

class CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(TableView* view) : QStyledItemDelegate(view), view_(view) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        painter->save();
        if (selected || view_->isMarked(index.row())) {
            QColor tint = option.palette.highlight().color();
            if (index.column() == 0)
                painter->fillRect(QRect(option.rect.topLeft(), QSize(3, option.rect.height())), tint);
            tint.setAlpha(selected ? 80 : 36);
            painter->fillRect(option.rect, tint);
        }
        if (option.state.testFlag(QStyle::State_HasFocus)) {
            painter->setPen(option.palette.highlight().color());
            painter->drawRect(option.rect.adjusted(0, 0, -1, -1));
        }
        painter->setFont(mathFont());
        painter->setPen(option.palette.text().color());
        drawRichLine(*painter, option.rect.adjusted(padding, 0, -padding / 2, 0),
                     index.data(TableModel::htmlRole).toString());
        painter->restore();
    }

private:
    TableView* view_;
};

class TypesetHeader : public QHeaderView {
public:
    TypesetHeader() : QHeaderView(Qt::Horizontal) {}

protected:
    void paintSection(QPainter* painter, const QRect& box, int column) const override {
        painter->fillRect(box, palette().base());
        painter->setFont(mathFont());
        painter->setPen(palette().placeholderText().color());
        painter->drawLine(box.bottomLeft(), box.bottomRight());
        QString title = model()->headerData(column, Qt::Horizontal, TableModel::htmlRole).toString();
        if (column == sortIndicatorSection())
            title += sortIndicatorOrder() == Qt::AscendingOrder ? "&nbsp;▴" : "&nbsp;▾";
        drawRichLine(*painter, box.adjusted(padding, 0, 0, 0), title);
    }
};

} // namespace

TableView::TableView() {
    setAccessibleName("Table");
    setFrameShape(QFrame::NoFrame);
    setHorizontalHeader(new TypesetHeader);
    setModel(&model_);
    setItemDelegate(new CellDelegate(this));
    setShowGrid(false);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollMode(ScrollPerPixel);

    const int rowHeight = QFontMetrics(mathFont()).height() + 10;
    verticalHeader()->hide();
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(rowHeight);
    horizontalHeader()->setFixedHeight(rowHeight + 4);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setSectionsClickable(true);
    horizontalHeader()->setSortIndicatorClearable(true);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    connect(&model_, &QAbstractItemModel::modelReset, this, [this] { findKey(false); });
}

void TableView::setTable(std::shared_ptr<const Table> table) {
    if (table == model_.table())
        return;
    const int position = verticalScrollBar()->value();
    model_.setTable(std::move(table));
    fitColumns();
    verticalScrollBar()->setValue(position);
}

void TableView::fitColumns() {
    const int count = model_.rowCount();
    const QFont font = mathFont();
    for (int column = 0; column < model_.columnCount(); ++column) {
        // Only the longest of the sampled cells is typeset.
        QModelIndex longest;
        qsizetype most = -1;
        for (int i = 0, samples = std::min(count, measuredRows); i < samples; ++i) {
            const QModelIndex index = model_.index(count - 1 - static_cast<qint64>(i) * count / samples, column);
            if (const qsizetype length = index.data().toString().size(); length > most) {
                most = length;
                longest = index;
            }
        }
        const QString title = model_.headerData(column, Qt::Horizontal, TableModel::htmlRole).toString();
        const int width = std::max(richLineSize(title, font).width() + sortSignWidth,
                                   richLineSize(longest.data(TableModel::htmlRole).toString(), font).width() * 21 / 20);
        setColumnWidth(column, width + 2 * padding);
    }
}

void TableView::setSelectedKey(const Key& key) {
    if (key == key_)
        return;
    key_ = key;
    findKey(true);
    viewport()->update();
}

bool TableView::isMarked(int row) const {
    return !key_.empty() && std::ranges::count(model_.rowAt(row).keys, key_) > 0;
}

void TableView::findKey(bool scroll) {
    int row = key_.empty() ? model_.rowCount() : 0;
    while (row < model_.rowCount() && !isMarked(row))
        ++row;
    const QModelIndex first = model_.index(row, std::max(0, currentIndex().column()));
    const bool own = first.isValid() && model_.rowAt(row).keys.front() == key_;
    following_ = true;
    setAutoScroll(false);
    selectionModel()->setCurrentIndex(own ? first : QModelIndex(),
                                      QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    setAutoScroll(true);
    following_ = false;
    if (scroll && first.isValid())
        scrollTo(first);
}

void TableView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    if (following_ || !current.isValid() || current.row() == previous.row())
        return;
    const std::vector<Key> keys = model_.rowAt(current.row()).keys;
    key_ = keys.empty() ? Key() : keys.front();
    viewport()->update();
    emit selected(keys);
}

std::string TableView::csv() const {
    if (!model_.table())
        return {};
    Table sorted{model_.table()->columns};
    for (int row = 0; row < model_.rowCount(); ++row)
        sorted.rows.push_back({model_.rowAt(row).cells});
    return toCsv(sorted);
}

void TableView::contextMenuEvent(QContextMenuEvent* event) {
    const QModelIndex index = event->reason() == QContextMenuEvent::Mouse ? indexAt(event->pos()) : currentIndex();
    QMenu* menu = transientMenu(this);
    if (index.isValid()) {
        addCopyActions(*menu, {model_.cellAt(index).text});
        menu->addSeparator();
        menu->addAction("Sort &ascending", [this, index] { sortByColumn(index.column(), Qt::AscendingOrder); });
        menu->addAction("Sort &descending", [this, index] { sortByColumn(index.column(), Qt::DescendingOrder); });
        menu->addSeparator();
    }
    menu->addAction("Copy the table as &CSV",
                    [this] { QApplication::clipboard()->setText(QString::fromStdString(csv())); });
    menu->popup(event->globalPos());
}

void TableView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        QApplication::clipboard()->setText(QString::fromStdString(csv()));
    else
        QTableView::keyPressEvent(event);
}

} // namespace frobscope::ui
