#pragma once

#include "core/report/blocks.h"

#include <QTextBrowser>

namespace frobscope {

/// A page of typeset blocks. Long formulas fold, and the context menu copies those under the pointer whole.
class BlocksView : public QTextBrowser {
public:
    BlocksView();

    /// `lead` stands first, on a tinted ground. The page scrolls to the top only if `lead` changes.
    void setBlocks(std::vector<Block> lead, std::vector<Block> blocks, std::size_t foldLength);

protected:
    void contextMenuEvent(QContextMenuEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void typeset();

    std::vector<Block> lead_;
    std::vector<Block> blocks_;
    std::size_t foldLength_ = 0;
    QString leadHtml_;
    QString html_;
};

} // namespace frobscope
