#include "ui/export/pdf/galley.h"

#include "ui/export/pdf/paper.h"
#include "ui/plots/theme.h"

#include <QPainter>
#include <algorithm>
#include <utility>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr QSizeF a4(210 / 25.4 * unitsPerInch, 297 / 25.4 * unitsPerInch);
constexpr double topMargin = 80;
constexpr double footerGap = 34;

} // namespace

std::size_t Galley::add(Strip strip) {
    strips_.push_back(std::move(strip));
    spaceBefore_.push_back(std::exchange(pendingSpace_, 0));
    return strips_.size() - 1;
}

void Galley::addLines(const std::vector<Column>& columns, bool keepWithNext) {
    std::size_t count = 0;
    for (const Column& column : columns)
        count = std::max(count, column.label.lineCount());
    for (std::size_t i = 0; i < count; ++i) {
        std::vector<Column> line;
        double height = 0;
        for (const Column& column : columns) {
            line.push_back({column.label.line(i), column.left, column.colour});
            height = std::max(height, line.back().label.height());
        }
        const auto paint = [line](QPainter& painter) {
            for (const Column& column : line)
                column.label.draw(painter, {column.left, 0}, column.colour);
        };
        add({height, paint, keepWithNext || (i == 0 && count > 1) || i + 2 == count});
    }
}

void Galley::skip(double space) {
    pendingSpace_ = std::max(pendingSpace_, space);
}

std::vector<std::vector<Galley::Placed>> Galley::paginate() const {
    std::vector<std::vector<Placed>> pages(1);
    double top = 0;
    const auto place = [&](std::size_t strip) {
        top += pages.back().empty() ? 0 : spaceBefore_[strip];
        pages.back().push_back({strip, top});
        top += strips_[strip].height;
    };
    for (std::size_t i = 0; i < strips_.size(); ++i) {
        const double alone = spaceBefore_[i] + strips_[i].height;
        double together = alone;
        for (std::size_t j = i; strips_[j].keepWithNext && j + 1 < strips_.size(); ++j)
            together += spaceBefore_[j + 1] + strips_[j + 1].height;
        if (top > 0 && top + (together > pageHeight ? alone : together) > pageHeight) {
            pages.emplace_back();
            top = 0;
            if (const std::optional<std::size_t> head = strips_[i].head)
                place(*head);
        }
        place(i);
    }
    return pages;
}

QByteArray Galley::toPdf(const Text& title, const Text& footer) const {
    const std::vector<std::vector<Placed>> pages = paginate();
    const QPointF corner((a4.width() - width) / 2, topMargin);
    const QColor muted = Theme::light().mutedText;
    return pdfOf(title, a4, pages.size(), [&](QPainter& painter, std::size_t page) {
        for (const Placed& placed : pages[page]) {
            painter.save();
            painter.translate(corner + QPointF(0, placed.top));
            strips_[placed.strip].paint(painter);
            painter.restore();
        }
        const QPointF foot = corner + QPointF(0, pageHeight + footerGap);
        const Label number(Text::of("Page {} of {}", page + 1, pages.size()), serif(10));
        Label::shortened(footer, serif(10), 0.8 * width).draw(painter, foot, muted);
        number.draw(painter, foot + QPointF(width - number.width(), 0), muted);
    });
}

} // namespace frobscope::ui
