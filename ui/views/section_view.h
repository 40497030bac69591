#pragma once

#include "core/report/report.h"

#include <QWidget>
#include <memory>

class QBoxLayout;
class QSplitter;

namespace frobscope::ui {

class BlocksView;
class FigureBoard;
class FigureView;
class TableView;
class TextLabel;

/// The page of one tab: a section's figures, table and blocks, or a message in their place.
class SectionView : public QWidget {
    Q_OBJECT
public:
    explicit SectionView(report::ViewName section);

    /// Shows this view's section of the report as current. \pre The report has that section.
    void showReport(const std::shared_ptr<const report::Report>& report);
    /// Does nothing if there is no figure of that name.
    void showLarge(const report::FigureName& figure);
    /// One figure in large type; without figures, the text in large type.
    void setPresenting(bool presenting);
    /// Says that there is nothing current yet, over the dimmed and disabled earlier result if there is one.
    void showPending(const report::Text& remark);
    /// Says why there is nothing to show, and drops the earlier result.
    void showMessage(const report::Text& title, const report::Text& message);

    /// Highlights the keys, and tells about the first that has a Detail. Emits nothing.
    void setSelection(const std::vector<report::Key>& keys);
    /// The large figure of a current result, or null.
    [[nodiscard]] FigureView* currentFigure() const;

signals:
    /// The user chose a mark, a frame or a row. Empty if they cleared the selection.
    void selected(const std::vector<report::Key>& keys);

    /// The user wants to go where the link leads.
    void followed(const report::Link& link);

private:
    void showSelection();
    void showLinks();
    /// Of the selected thing, or null.
    [[nodiscard]] const report::Link* selectedLink() const;
    void showCover(const report::Text& title, const report::Text& message);
    [[nodiscard]] std::vector<report::Block> detailBlocks() const;

    void showParts();

    report::ViewName name_;
    bool presenting_ = false;
    QWidget* panel_ = nullptr;
    std::shared_ptr<const report::Report> report_;
    std::vector<report::Key> selection_;
    QSplitter* content_;
    QSplitter* pictures_; ///< The figures above the table.
    FigureBoard* figures_;
    TableView* table_;
    BlocksView* blocks_;
    QBoxLayout* links_ = nullptr;
    QWidget* cover_;
    TextLabel* coverTitle_;
    TextLabel* coverMessage_;
};

} // namespace frobscope::ui
