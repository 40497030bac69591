#include "ui/workspaces/formula_edit.h"

#include "ui/plots/theme.h"

#include <QPainter>
#include <limits>

namespace frobscope::ui {
namespace {

/// The position `characters` Unicode characters after `from`, at most the end.
qsizetype advanced(const QString& text, qsizetype from, std::size_t characters) {
    for (; characters > 0 && from < text.size(); --characters)
        from += text[from].isHighSurrogate() ? 2 : 1;
    return std::min(from, text.size());
}

} // namespace

QColor mistakeColour(const QPalette& palette) {
    return Theme::of(palette).dark ? QColor(0xff, 0x92, 0x70) : QColor(0xb3, 0x2d, 0x0c);
}

FormulaEdit::FormulaEdit() {
    // The default would silently cut a long pasted formula, and so change the question.
    setMaxLength(std::numeric_limits<int>::max());
    connect(this, &QLineEdit::textChanged, this, [this] { underline(std::nullopt); });
}

void FormulaEdit::underline(std::optional<TextSpan> span) {
    mistake_.reset();
    if (span) {
        const qsizetype start = advanced(text(), 0, span->start);
        mistake_ = Range{start, advanced(text(), start, span->length)};
    }
    update();
}

std::optional<QString> FormulaEdit::underlined() const {
    if (!mistake_)
        return std::nullopt;
    return text().mid(mistake_->start, mistake_->end - mistake_->start);
}

void FormulaEdit::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    if (!mistake_)
        return;
    // The cursor is the one position whose place on screen, after scrolling, QLineEdit tells.
    const QFontMetricsF metrics(font());
    const auto advance = [&](qsizetype position) { return metrics.horizontalAdvance(text().left(position)); };
    const double origin = cursorRect().center().x() + 1 - advance(cursorPosition());
    const double start = origin + advance(mistake_->start);
    const double left = std::max(start, 3.0);
    const double right = std::min(std::max(origin + advance(mistake_->end), start + 8), width() - 3.0);
    const double top = (height() - metrics.height()) / 2;

    QPolygonF wave;
    for (int i = 0; left + 2 * i <= right; ++i)
        wave << QPointF(left + 2 * i, top + metrics.height() + (i % 2 == 0 ? 1 : -1));
    QColor colour = mistakeColour(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, 1.4));
    painter.drawPolyline(wave);
    colour.setAlpha(36);
    painter.fillRect(QRectF(left, top, std::max(0.0, right - left), metrics.height()), colour);
}

} // namespace frobscope::ui
