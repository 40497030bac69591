#pragma once

#include "core/report/blocks.h"

#include <QAbstractTableModel>
#include <memory>

namespace frobscope::ui {

/// A report's table in some order of its rows. Cells are typeset only when they are asked for.
class TableModel : public QAbstractTableModel {
public:
    /// The cell or heading as rich text. Qt::DisplayRole gives it in Unicode.
    static constexpr int htmlRole = Qt::UserRole;

    using QAbstractTableModel::QAbstractTableModel;

    /// Keeps the sorting. Null empties the model.
    void setTable(std::shared_ptr<const report::Table> table);
    [[nodiscard]] const std::shared_ptr<const report::Table>& table() const { return table_; }
    /// \pre 0 <= row < rowCount()
    [[nodiscard]] const report::Row& rowAt(int row) const { return table_->rows[order_[row]]; }
    /// Empty where a row is short.
    [[nodiscard]] const report::Cell& cellAt(const QModelIndex& index) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    /// Numbers by value, then other text with its runs of digits by value. A column below 0 restores the given order.
    void sort(int column, Qt::SortOrder order) override;

private:
    void arrange();

    std::shared_ptr<const report::Table> table_;
    std::vector<int> order_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

} // namespace frobscope::ui
