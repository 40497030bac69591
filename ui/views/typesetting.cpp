#include "ui/views/typesetting.h"

#include "ui/export/blocks_html.h"
#include "ui/views/glossary.h"

#include <QAbstractTextDocumentLayout>
#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>
#include <QPainter>
#include <QStyle>
#include <QTextDocument>
#include <QtMath>
#include <algorithm>

namespace frobscope::ui {

using namespace notation;
using namespace report;

namespace {

/// As many as a menu can list on a small screen.
constexpr std::size_t mostFormulas = 20;

void setLine(QTextDocument& document, const QString& html, const QFont& font) {
    document.setDocumentMargin(0);
    document.setDefaultFont(font);
    document.setHtml(html);
}

const char* const constantsProperty = "constants";

Constants constantsAbove(const QObject* object) {
    for (; object != nullptr; object = object->parent())
        if (const QStringList found = object->property(constantsProperty).toStringList(); !found.isEmpty())
            return {found[0].toStdString(), found[1].toStdString()};
    return {};
}

void addFormats(QMenu& menu, const std::string& plain, const std::string& latex,
                const std::function<std::string(System)>& code) {
    addCopyAction(menu, "Copy as &plain text", plain);
    addCopyAction(menu, "Copy as &LaTeX", latex);
    for (const auto& [system, title] : {std::pair{System::Sage, "Copy as &Sage"},
                                        {System::Pari, "Copy as PARI/&GP"},
                                        {System::Magma, "Copy as &Magma"}})
        if (const std::string lines = code(system); !lines.empty())
            addCopyAction(menu, title, lines);
}

QString menuTitle(const Text& text) {
    return unicodeLine(text, 40).replace("&", "&&");
}

} // namespace

QFont mathFont(double scale) {
    QFont font = QApplication::font();
    font.setFamilies({"DejaVu Serif", "DejaVu Sans"});
    font.setStyleHint(QFont::Serif);
    font.setPointSizeF(QFontInfo(QApplication::font()).pointSizeF() * scale);
    return font;
}

QString unicodeLine(const Text& text, std::size_t length) {
    return QString::fromStdString(text.folded(length).unicode());
}

QSize richLineSize(const QString& html, const QFont& font) {
    QTextDocument document;
    setLine(document, html, font);
    return {qCeil(document.idealWidth()), qCeil(document.size().height())};
}

void drawRichLine(QPainter& painter, const QRect& box, const QString& html) {
    QTextDocument document;
    setLine(document, html, painter.font());
    const QString ellipsis = "…";
    QRect room = box;
    if (document.idealWidth() > box.width()) {
        room.setWidth(box.width() - painter.fontMetrics().horizontalAdvance(ellipsis) - 2);
        painter.drawText(box, Qt::AlignRight | Qt::AlignVCenter, ellipsis);
    }
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, painter.pen().color());
    painter.save();
    painter.setClipRect(room.adjusted(-2, 0, 2, 0), Qt::IntersectClip);
    painter.translate(box.left(), box.top() + qRound((box.height() - document.size().height()) / 2));
    document.documentLayout()->draw(&painter, context);
    painter.restore();
}

void addCopyAction(QMenu& menu, const QString& title, const std::string& content) {
    menu.addAction(title, [content] { QApplication::clipboard()->setText(QString::fromStdString(content)); });
}

void addCopyActions(QMenu& menu, const std::vector<Text>& texts) {
    std::vector<Formula> formulas;
    for (const Text& text : texts)
        for (const Text::Span& span : text.spans())
            if (span.kind == Text::Span::Kind::Math && formulas.size() < mostFormulas &&
                std::ranges::find(formulas, span.source, &Formula::plain) == formulas.end())
                formulas.emplace_back(span.source);
    for (const Formula& formula : formulas)
        addFormats(formulas.size() == 1 ? menu : *menu.addMenu(menuTitle(formula)), formula.plain(), formula.latex(),
                   [&](System system) { return sourceCode(formula, system, constantsAbove(&menu)); });
}

void addMatrixActions(QMenu& menu, const Matrix& matrix) {
    std::string plain;
    std::string latex;
    for (const auto& row : matrix.rows)
        for (std::size_t i = 0; i < row.size(); ++i) {
            plain.append(plain.empty() ? "" : i == 0 ? "; " : ", ").append(row[i].plain());
            latex.append(latex.empty() ? "" : i == 0 ? " \\\\ " : " & ").append(row[i].latex());
        }
    addFormats(*menu.addMenu(menuTitle("Matrix " + matrix.name)), std::string("[").append(plain).append("]"),
               std::string("\\begin{pmatrix} ").append(latex).append(" \\end{pmatrix}"),
               [&](System system) { return sourceCode(matrix, system); });
}

void setConstants(QWidget& widget, const Constants& constants) {
    widget.setProperty(constantsProperty,
                       QStringList{QString::fromStdString(constants.size), QString::fromStdString(constants.modulus)});
}

QMenu* transientMenu(QWidget* parent) {
    auto* menu = new QMenu(parent);
    menu->setFont(QApplication::font());
    menu->setAttribute(Qt::WA_DeleteOnClose);
    return menu;
}

void setTone(QWidget& widget, const QString& tone) {
    if (widget.property("tone") == tone)
        return;
    widget.setProperty("tone", tone);
    widget.style()->unpolish(&widget);
    widget.style()->polish(&widget);
    widget.update();
}

TextLabel::TextLabel(double scale, std::size_t foldLength) : foldLength_(foldLength) {
    setFont(mathFont(scale));
    setTextFormat(Qt::RichText);
    setWordWrap(true);
    setTextInteractionFlags(Qt::TextBrowserInteraction | Qt::TextSelectableByKeyboard);
    connect(this, &QLabel::linkActivated, this, [this](const QString& link) {
        explainTerm(link, this, underMouse() ? QCursor::pos() : mapToGlobal(rect().bottomLeft()));
    });
    setFocusPolicy(Qt::StrongFocus);
    // A long unbreakable formula must not widen the window.
    setMinimumWidth(1);
}

void TextLabel::setContent(Text content) {
    if (content == content_)
        return;
    content_ = std::move(content);
    typeset();
}

void TextLabel::changeEvent(QEvent* event) {
    QLabel::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        typeset();
}

void TextLabel::typeset() {
    setText(withTermsLinked(html(content_.folded(foldLength_)), QApplication::palette().link().color()));
    setAccessibleDescription(unicodeLine(content_, foldLength_));
}

void TextLabel::contextMenuEvent(QContextMenuEvent* event) {
    QMenu* menu = transientMenu(this);
    addCopyActions(*menu, {content_});
    menu->addSeparator();
    addCopyAction(*menu, "Copy the &sentence", content_.plain());
    menu->popup(event->globalPos());
}

} // namespace frobscope::ui
