#include "ui/views/table_model.h"

#include "ui/export/blocks_html.h"
#include "ui/views/typesetting.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr std::size_t cellFoldLength = 42;

struct SortKey {
    double number = INFINITY;
    std::string text;
};

/// Each run of digits gets its length in front, so that comparing characters puts u^9 before u^10.
std::string naturalOrder(const std::string& text) {
    std::string key;
    for (std::size_t i = 0; i < text.size();) {
        const std::size_t digits = std::min(text.find_first_not_of("0123456789", i), text.size()) - i;
        if (digits > 0) {
            const std::string length = std::to_string(digits);
            key.append(1, static_cast<char>('0' + length.size())).append(length);
        }
        key.append(text, i, std::max<std::size_t>(digits, 1));
        i += std::max<std::size_t>(digits, 1);
    }
    return key;
}

SortKey sortKey(const Cell& cell) {
    if (cell.order && !std::isnan(*cell.order))
        return {*cell.order, {}};
    const std::string text = cell.text.plain();
    double number = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed);
    const bool numeric = read.ec == std::errc() && read.ptr == text.data() + text.size() && std::isfinite(number);
    return {numeric ? number : INFINITY, naturalOrder(text)};
}

QVariant shown(const Text& text, int role) {
    if (role == TableModel::htmlRole)
        return html(text.folded(cellFoldLength));
    return role == Qt::DisplayRole ? unicodeLine(text, cellFoldLength) : QVariant();
}

} // namespace

void TableModel::setTable(std::shared_ptr<const Table> table) {
    beginResetModel();
    table_ = std::move(table);
    arrange();
    endResetModel();
}

void TableModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column;
    sortOrder_ = order;
    setTable(table_);
}

void TableModel::arrange() {
    order_.resize(table_ ? table_->rows.size() : 0);
    std::iota(order_.begin(), order_.end(), 0);
    if (sortColumn_ < 0 || sortColumn_ >= columnCount())
        return;
    std::vector<SortKey> keys;
    keys.reserve(order_.size());
    for (const int row : order_)
        keys.push_back(sortKey(cellAt(createIndex(row, sortColumn_))));
    std::stable_sort(order_.data(), order_.data() + order_.size(),
                     [keys = keys.data(), rising = sortOrder_ == Qt::AscendingOrder](int left, int right) {
                         const SortKey& a = keys[rising ? left : right];
                         const SortKey& b = keys[rising ? right : left];
                         return a.number != b.number ? a.number < b.number : a.text.compare(b.text) < 0;
                     });
}

const Cell& TableModel::cellAt(const QModelIndex& index) const {
    static const Cell blank;
    const std::vector<Cell>& cells = rowAt(index.row()).cells;
    return index.column() < std::ssize(cells) ? cells[index.column()] : blank;
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(order_.size());
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() || !table_ ? 0 : static_cast<int>(table_->columns.size());
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    return index.isValid() ? shown(cellAt(index).text, role) : QVariant();
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount())
        return {};
    return shown(table_->columns[section], role);
}

} // namespace frobscope::ui
