#pragma once

#include "core/report/source_code.h"

#include <QFont>
#include <QLabel>

class QMenu;

namespace frobscope::ui {

/// The serif face of mathematics, at a multiple of the application's font size.
QFont mathFont(double scale = 1);

/// For menus, tool tips of plain text and screen readers, with each formula folded to about `length` characters.
QString unicodeLine(const report::Text& text, std::size_t length = 60);

/// The size of one unbroken line of rich text.
QSize richLineSize(const QString& html, const QFont& font);
/// Draws that line in the painter's font and pen, centred vertically. What does not fit ends in an ellipsis.
void drawRichLine(QPainter& painter, const QRect& box, const QString& html);

/// Adds actions that copy each distinct formula of `texts`, whole, as plain text, LaTeX, Sage, PARI/GP or Magma. The
/// field is that of the nearest widget above the menu that has been given one.
void addCopyActions(QMenu& menu, const std::vector<report::Text>& texts);
/// The same for a matrix.
void addMatrixActions(QMenu& menu, const report::Matrix& matrix);
void setConstants(QWidget& widget, const report::Constants& constants);
/// Adds one action that copies `content`.
void addCopyAction(QMenu& menu, const QString& title, const std::string& content);
/// An empty menu that deletes itself once it has been shown and closed.
QMenu* transientMenu(QWidget* parent);

/// Sets the property `tone`, by which the window's style sheet colours the widget: "plain", "muted", "mistake", or the
/// name of a Proof.
void setTone(QWidget& widget, const QString& tone);

/// A typeset sentence that wraps. Long formulas fold, and its context menu copies them whole. Technical terms open the
/// glossary.
class TextLabel : public QLabel {
public:
    explicit TextLabel(double scale = 1, std::size_t foldLength = 90);

    void setContent(report::Text content);
    [[nodiscard]] const report::Text& content() const { return content_; }

protected:
    void contextMenuEvent(QContextMenuEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void typeset();
    report::Text content_;
    std::size_t foldLength_;
};

} // namespace frobscope::ui
