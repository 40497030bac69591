#include "ui/views/blocks_view.h"

#include "ui/export/blocks_html.h"
#include "ui/plots/theme.h"
#include "ui/views/glossary.h"
#include "ui/views/typesetting.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextDocumentFragment>

namespace frobscope::ui {

using namespace report;

namespace {

/// Longer lines are hard to read, so a wide page gets margins.
constexpr int widestLine = 860;

/// The letters and digits before the first fold, which are the same at every fold length and spacing.
QString opening(const QString& shown) {
    QString kept = shown.section(QChar(u'…'), 0, 0);
    kept.removeIf([](QChar c) { return !c.isLetterOrNumber(); });
    return kept;
}

/// Those of `texts` that the paragraph or cell `shown` may have been set from; all of them if there is none.
std::vector<Text> sourcesOf(const QString& shown, const std::vector<Text>& texts, std::size_t foldLength) {
    const QString wanted = opening(shown);
    const bool folded = shown.contains(u'…');
    std::vector<Text> found;
    for (const Text& text : texts) {
        const Text candidate = folded ? text.folded(8 * foldLength) : text.folded(foldLength);
        const QString start = opening(QTextDocumentFragment::fromHtml(html(candidate)).toPlainText());
        if (!wanted.isEmpty() && (folded ? start.startsWith(wanted.left(foldLength / 4)) : start == wanted))
            found.push_back(text);
    }
    const bool anyFormula = std::ranges::any_of(found, [](const Text& text) {
        return std::ranges::count(text.spans(), Text::Span::Kind::Math, &Text::Span::kind) > 0;
    });
    return anyFormula ? found : texts;
}

} // namespace

BlocksView::BlocksView() {
    setFrameShape(QFrame::NoFrame);
    setFont(mathFont());
    setOpenLinks(false);
    setTextInteractionFlags(Qt::TextBrowserInteraction | Qt::TextSelectableByKeyboard);
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        explainTerm(link.toString(), this, viewport()->mapToGlobal(cursorRect().bottomLeft()));
    });
    document()->setDocumentMargin(12);
}

void BlocksView::setBlocks(std::vector<Block> lead, std::vector<Block> blocks, std::size_t foldLength) {
    lead_ = std::move(lead);
    blocks_ = std::move(blocks);
    foldLength_ = foldLength;
    typeset();
}

void BlocksView::typeset() {
    const Theme theme = Theme::of(palette());
    const QString lead =
        lead_.empty() ? QString()
                      : QString("<table width=\"100%\" cellpadding=\"8\" bgcolor=\"%1\" "
                                "style=\"margin-bottom:10px\"><tr><td>%2</td></tr></table>")
                            .arg(palette().alternateBase().color().name(), blocksHtml(lead_, theme, foldLength_));
    const QString page = lead + blocksHtml(blocks_, theme, foldLength_);
    if (page == html_)
        return;
    const int position = lead == leadHtml_ ? verticalScrollBar()->value() : 0;
    leadHtml_ = lead;
    html_ = page;
    setHtml(withTermsLinked(page, palette().link().color()));
    verticalScrollBar()->setValue(position);
}

void BlocksView::contextMenuEvent(QContextMenuEvent* event) {
    std::vector<Text> texts;
    for (const auto* list : {&lead_, &blocks_})
        for (const Block& block : *list)
            std::ranges::move(textsOf(block), std::back_inserter(texts));
    const QTextCursor at = event->reason() == QContextMenuEvent::Mouse ? cursorForPosition(event->pos()) : textCursor();

    QMenu* menu = transientMenu(this);
    addCopyActions(*menu, sourcesOf(at.block().text(), texts, foldLength_));
    menu->addSeparator();
    for (const auto* list : {&lead_, &blocks_})
        for (const Block& block : *list)
            if (const auto* matrix = std::get_if<Matrix>(&block))
                addMatrixActions(*menu, *matrix);
    menu->addSeparator();
    menu->addAction("Copy the &selection", this, &QTextEdit::copy)->setEnabled(textCursor().hasSelection());
    menu->popup(event->globalPos());
}

void BlocksView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        typeset();
}

void BlocksView::resizeEvent(QResizeEvent* event) {
    const int margin = std::max(0, (width() - widestLine) / 2);
    if (margin != viewportMargins().left())
        setViewportMargins(margin, 0, margin, 0);
    QTextBrowser::resizeEvent(event);
}

} // namespace frobscope::ui
