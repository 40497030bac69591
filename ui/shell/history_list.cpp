#include "ui/shell/history_list.h"

#include "ui/export/blocks_html.h"
#include "ui/shell/snapshots.h"
#include "ui/views/typesetting.h"

#include <QPainter>
#include <QStyledItemDelegate>
#include <set>

namespace frobscope::ui {

using namespace jobs;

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
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction("&Remove from the history", QKeySequence::Delete, this, [this] {
        if (!selectedItems().isEmpty()) {
            remove(currentRow());
            emit modified();
        }
    })->setShortcutContext(Qt::WidgetShortcut);
}

void HistoryList::record(const Snapshot& snapshot) {
    const auto same = std::ranges::find_if(entries_, [&](const Snapshot& entry) {
        return entry.subject == snapshot.subject && entry.fields == snapshot.fields;
    });
    if (same != entries_.end()) {
        const std::size_t before = same->finished.size();
        same->tab = snapshot.tab;
        for (const auto& computation : snapshot.finished) {
            std::erase_if(same->finished, [&](const auto& earlier) { return earlier->job() == computation->job(); });
            same->finished.push_back(computation);
        }
        if (same->finished.size() > before && (!snapshot.given || same->kept))
            emit modified();
        return trim();
    }
    insert(snapshot);
    trim();
    if (!snapshot.given)
        emit modified();
}

void HistoryList::insert(const Snapshot& snapshot) {
    const report::Text whole =
        report::Text::of("{}: {}; {}", snapshot.subject->title, snapshot.title, snapshot.context);
    auto* item = new QListWidgetItem(unicodeLine(whole, foldLength));
    item->setData(titleRole, html(snapshot.title.folded(foldLength)));
    item->setData(contextRole, html(snapshot.context.folded(foldLength)));
    item->setToolTip("<p>" + html(whole.folded(4 * foldLength)) + "</p>");
    entries_.push_front(snapshot);
    insertItem(0, item);
}

void HistoryList::remove(int row) {
    entries_.erase(entries_.begin() + row);
    delete takeItem(row);
}

void HistoryList::trim() {
    const auto loose = [](const Snapshot& entry) { return !entry.kept && entry.ownNote.isEmpty(); };
    for (int row = count() - 1; row > 0; --row)
        if (loose(entries_[row]) &&
            (std::ranges::count_if(entries_, loose) > static_cast<long>(mostEntries) || bytes() > budget_))
            remove(row);
}

std::optional<QString> HistoryList::note() const {
    return selectedItems().isEmpty() ? std::nullopt : std::optional(entries_[row(selectedItems().front())].ownNote);
}

void HistoryList::setNote(const QString& note) {
    if (this->note().value_or(note) == note)
        return;
    entries_[row(selectedItems().front())].ownNote = note;
    emit modified();
}

Document HistoryList::document() const {
    Document document;
    std::transform(entries_.rbegin(), entries_.rend(), std::back_inserter(document.entries), entryOf);
    return document;
}

void HistoryList::load(const Document& document) {
    clear();
    entries_.clear();
    for (const Document::Entry& entry : document.entries)
        insert(snapshotOf(entry));
    keepAll();
    if (!entries_.empty())
        emit chosen(Snapshot(entries_.front()));
}

void HistoryList::keepAll() {
    for (Snapshot& entry : entries_)
        entry.kept = true;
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
            total += !entry.kept && counted.insert(computation.get()).second ? computation->bytes() : 0;
    return total;
}

} // namespace frobscope::ui
