#pragma once

#include "core/report/blocks.h"

#include <QTextBrowser>

namespace frobscope::ui {

/// A page of typeset blocks. Long formulas fold, and the context menu copies those under the pointer whole.
class BlocksView : public QTextBrowser {
public:
    BlocksView();

    /// `lead` stands first, on a tinted ground. The page scrolls to the top only if `lead` changes.
    void setBlocks(std::vector<report::Block> lead, std::vector<report::Block> blocks, std::size_t foldLength);

protected:
    void contextMenuEvent(QContextMenuEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void typeset();

    std::vector<report::Block> lead_;
    std::vector<report::Block> blocks_;
    std::size_t foldLength_ = 0;
    QString leadHtml_;
    QString html_;
};

} // namespace frobscope::ui
