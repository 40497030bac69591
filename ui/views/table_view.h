#pragma once

#include "ui/views/table_model.h"

#include <QTableView>

namespace frobscope::ui {

/// A long table with typeset cells. It sorts, copies as CSV, and links its rows to figures by their keys.
class TableView : public QTableView {
    Q_OBJECT
public:
    TableView();

    /// Keeps the sorting, the scroll position and the selected key.
    void setTable(std::shared_ptr<const report::Table> table);
    [[nodiscard]] const TableModel& rows() const { return model_; }

    /// Selects the row whose own key this is, marks those that count towards it, and shows the first. Emits nothing.
    void setSelectedKey(const report::Key& key);
    [[nodiscard]] bool isMarked(int row) const;

    /// The whole table in the order shown.
    [[nodiscard]] std::string csv() const;

signals:
    /// The user went to a row with these keys.
    void selected(const std::vector<report::Key>& keys);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fitColumns();
    void findKey(bool scroll);

    TableModel model_;
    report::Key key_;
    bool following_ = false; ///< The current row is being set by the program.
};

} // namespace frobscope::ui
