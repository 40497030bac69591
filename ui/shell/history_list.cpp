#include "ui/shell/history_list.h"

#include "ui/export/blocks_html.h"
#include "ui/workspaces/typesetting.h"

#include <QPainter>
#include <QStyledItemDelegate>
#include <set>

namespace frobscope {
namespace {

constexpr int titleRole = Qt::UserRole;
constexpr int contextRole = Qt::UserRole + 1;
constexpr std::size_t foldLength = 80;

class EntryDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex&) const override {
        return {1, option.fontMetrics.height() * 3};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QColor tint = option.palette.highlight().color();
        if (option.state.testFlag(QStyle::State_HasFocus))
            painter->fillRect(QRect(option.rect.topLeft(), QSize(3, option.rect.height())), tint);
        tint.setAlpha(32);
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect, tint);
        QRect line = option.rect.adjusted(16, 4, -6, -4);
        line.setHeight(line.height() / 2);
        painter->setFont(mathFont(0.95));
        painter->setPen(option.palette.text().color());
        drawRichLine(*painter, line, index.data(titleRole).toString());
        painter->setFont(mathFont(0.85));
        painter->setPen(option.palette.placeholderText().color());
        drawRichLine(*painter, line.translated(0, line.height()), index.data(contextRole).toString());
    }
};

} // namespace

HistoryList::HistoryList(std::size_t budget) : budget_(budget) {
    setObjectName("history");
    setAccessibleName("History");
    setItemDelegate(new EntryDelegate(this));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // A copy, since restoring it may change the list.
    const auto choose = [this](QListWidgetItem* item) { emit chosen(Snapshot(entries_[row(item)])); };
    connect(this, &QListWidget::itemClicked, this, choose);
    connect(this, &QListWidget::itemActivated, this, choose);
}

void HistoryList::record(const Snapshot& snapshot) {
    const auto same = std::ranges::find_if(entries_, [&](const Snapshot& entry) {
        return entry.subject == snapshot.subject && entry.fields == snapshot.fields;
    });
    if (same != entries_.end()) {
        const auto earlier = std::exchange(*same, snapshot).finished;
        for (const auto& computation : earlier)
            if (std::ranges::count(same->finished, computation->job(), &Computation::job) == 0)
                same->finished.push_back(computation);
        return trim();
    }
    const Text whole = Text::of("{}: {}; {}", snapshot.subject->title, snapshot.title, snapshot.context);
    auto* item = new QListWidgetItem(unicodeLine(whole, foldLength));
    item->setData(titleRole, html(snapshot.title.folded(foldLength)));
    item->setData(contextRole, html(snapshot.context.folded(foldLength)));
    item->setToolTip("<p>" + html(whole.folded(4 * foldLength)) + "</p>");
    entries_.push_front(snapshot);
    insertItem(0, item);
    trim();
}

void HistoryList::trim() {
    while (entries_.size() > mostEntries || (entries_.size() > 1 && bytes() > budget_)) {
        entries_.pop_back();
        delete takeItem(count() - 1);
    }
}

void HistoryList::highlight(const Computation* computation) {
    const auto holds = [computation](const Snapshot& entry) {
        return std::ranges::any_of(entry.finished, [&](const auto& held) { return held.get() == computation; });
    };
    const bool stays = currentRow() >= 0 && holds(entries_[currentRow()]);
    const auto holder = stays ? entries_.begin() + currentRow() : std::ranges::find_if(entries_, holds);
    if (holder == entries_.end())
        clearSelection();
    else
        setCurrentRow(static_cast<int>(holder - entries_.begin()), QItemSelectionModel::ClearAndSelect);
}

std::size_t HistoryList::bytes() const {
    std::set<const Computation*> counted;
    std::size_t total = 0;
    for (const Snapshot& entry : entries_)
        for (const auto& computation : entry.finished)
            total += counted.insert(computation.get()).second ? computation->bytes() : 0;
    return total;
}

} // namespace frobscope
