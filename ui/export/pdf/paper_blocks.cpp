#include "ui/export/pdf/paper_blocks.h"

#include "ui/export/excerpts.h"
#include "ui/plots/theme.h"

#include <QPainter>
#include <algorithm>
#include <numeric>

namespace frobscope::ui {

using namespace report;

namespace {

using Grid = std::vector<std::vector<Text>>;

constexpr Face body = serif(12);
constexpr double blockGap = 8;
constexpr double columnGap = 14;
constexpr std::size_t mostRows = 60;
constexpr double tallestTable = 1.3 * Galley::pageHeight;
constexpr std::size_t longestCell = 120;
constexpr std::size_t largestMatrix = 24;

double sum(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

/// The greatest measure of a cell in each column, plus the gap between columns.
std::vector<double> columnWidths(const Grid& grid, const Face& face, double (Label::*measure)() const) {
    std::vector<double> widths;
    for (const std::vector<Text>& row : grid) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t j = 0; j < row.size(); ++j)
            widths[j] = std::max(widths[j], (Label(row[j], face).*measure)() + columnGap);
    }
    return widths;
}

/// Narrows the widest columns until all fit the galley, splitting words only if nothing else helps.
std::vector<double> fittedWidths(const Grid& grid, const Face& face) {
    const std::vector<double> natural = columnWidths(grid, face, &Label::width);
    std::vector<double> least = columnWidths(grid, face, &Label::widestWord);
    if (sum(least) > Galley::width)
        std::ranges::fill(least, 0);
    std::vector<double> widths = natural;
    for (int cap = Galley::width; sum(widths) > Galley::width; cap -= 2)
        for (std::size_t j = 0; j < widths.size(); ++j)
            widths[j] = std::max(least[j], std::min<double>(natural[j], cap));
    return widths;
}

/// One row of a table or matrix.
struct SetRow {
    std::vector<Galley::Column> cells;
    double height = 0;

    /// `alignment` is 0 for the left of each column and 1 for the right.
    SetRow(const std::vector<Text>& texts, const Face& face, const std::vector<double>& widths,
           const std::vector<double>& alignment) {
        double left = columnGap / 2;
        for (std::size_t j = 0; j < texts.size(); ++j) {
            const Label label(texts[j], face, widths[j] - columnGap);
            cells.push_back({label, left + alignment[j] * (widths[j] - columnGap - label.width())});
            height = std::max(height, label.height() + 2);
            left += widths[j];
        }
    }

    void paint(QPainter& painter, QPointF corner) const {
        for (const Galley::Column& cell : cells)
            cell.label.draw(painter, corner + QPointF(cell.left, 1), cell.colour);
    }
};

bool isNumber(const Text& text) {
    return text.plain().find_first_not_of("0123456789+-./% ") == std::string::npos;
}

void set(Galley& galley, const Heading& heading) {
    galley.skip(14);
    galley.addLines({{Label(heading.text.folded(longestCell), serif(12, true), Galley::width)}}, true);
    galley.skip(3);
}

void set(Galley& galley, const Paragraph& paragraph) {
    const Label label(paragraph.text.folded(longestPrintedFormula), paragraph.aside ? serif(11) : body, Galley::width);
    galley.addLines({{label, 0, paragraph.aside ? Theme::light().mutedText : QColor(Qt::black)}});
    galley.skip(blockGap);
}

void set(Galley& galley, const Facts& facts) {
    // The same for all facts, so that their values line up down the page.
    constexpr double indent = 170;
    for (const Fact& fact : facts) {
        galley.addLines({{Label(fact.label.folded(longestCell), body, indent - columnGap), 0, Theme::light().mutedText},
                         {Label(fact.value.folded(longestPrintedFormula), body, Galley::width - indent), indent}});
        galley.skip(2);
    }
    galley.skip(blockGap);
}

void setMatrix(Galley& galley, const Label& name, const Grid& grid, const Face& face) {
    const std::vector<double> widths = fittedWidths(grid, face);
    std::vector<SetRow> rows;
    double height = 0;
    for (const std::vector<Text>& row : grid) {
        rows.emplace_back(row, face, widths, std::vector(widths.size(), 0.5));
        height += rows.back().height;
    }
    const double nameWidth = name.lineCount() > 0 ? name.width() + 8 : 0;
    const QRectF box((Galley::width - sum(widths) + nameWidth) / 2, 0, sum(widths), height);
    galley.add({height, [=](QPainter& painter) {
                    name.draw(painter, {box.left() - nameWidth, (height - name.height()) / 2}, Qt::black);
                    QPointF corner = box.topLeft();
                    for (const SetRow& row : rows) {
                        row.paint(painter, corner);
                        corner.ry() += row.height;
                    }
                    painter.setPen(QPen(Qt::black, 0.8));
                    for (const double x : {box.left(), box.right()}) {
                        const double tip = x == box.left() ? x + 4 : x - 4;
                        painter.drawPolyline(QPolygonF({{tip, 0}, {x, 0}, {x, height}, {tip, height}}));
                    }
                }});
}

void set(Galley& galley, const Matrix& matrix) {
    const Label name = Label::shortened(matrix.name.empty() ? Text() : matrix.name + " =", body, Galley::width / 3);
    const auto cornerOfSize = [&](std::size_t size) {
        Grid grid = cornerOf(matrix, size);
        for (std::vector<Text>& row : grid)
            std::ranges::transform(row, row.begin(), [](const Text& entry) { return entry.folded(32); });
        return grid;
    };
    const auto fits = [&](const Grid& grid, const Face& face) {
        return sum(columnWidths(grid, face, &Label::width)) + name.width() + columnGap <= Galley::width;
    };
    std::size_t size = largestMatrix;
    Grid grid = cornerOfSize(size);
    Face face = body;
    while (face.size > 8 && !fits(grid, face))
        --face.size;
    while (size > 1 && !fits(grid, face))
        grid = cornerOfSize(--size);
    galley.skip(blockGap);
    setMatrix(galley, name, grid, face);
    galley.skip(blockGap);
    if (const std::size_t rows = matrix.rows.size(); rows > 0 && std::max(rows, matrix.rows.front().size()) > size)
        set(galley,
            Paragraph{Text::of("The top left corner of a ${}×{}$ matrix.", rows, matrix.rows.front().size()), true});
}

/// The head, then the rows that may be printed.
Grid gridOf(const Table& table) {
    Grid grid{table.columns};
    for (std::size_t i = 0; i < std::min(table.rows.size(), mostRows); ++i) {
        grid.emplace_back();
        for (const Cell& cell : table.rows[i].cells)
            grid.back().push_back(cell.text.folded(longestCell));
    }
    return grid;
}

void set(Galley& galley, const Table& table) {
    const Grid grid = gridOf(table);
    Face face = serif(11);
    while (face.size > 9 && sum(columnWidths(grid, face, &Label::width)) > Galley::width)
        --face.size;
    const std::vector<double> widths = fittedWidths(grid, face);
    std::vector<double> alignment(widths.size(), 1);
    for (std::size_t i = 1; i < grid.size(); ++i)
        for (std::size_t j = 0; j < grid[i].size(); ++j)
            alignment[j] = isNumber(grid[i][j]) ? alignment[j] : 0;
    const double width = sum(widths);
    const double left = (Galley::width - width) / 2;
    const auto rule = [=](QPainter& painter, double y, double thickness) {
        painter.fillRect(QRectF(left, y, width, thickness), Qt::black);
    };

    galley.skip(blockGap);
    const SetRow titles(grid.front(), face, widths, alignment);
    const auto paintHead = [=](QPainter& painter) {
        rule(painter, 0, 0.9);
        titles.paint(painter, {left, 2});
        rule(painter, titles.height + 4, 0.5);
    };
    const std::size_t head = galley.add({titles.height + 7, paintHead, true});
    std::size_t shown = 0;
    for (double height = 0; shown + 1 < grid.size() && height < tallestTable;) {
        const SetRow row(grid[++shown], face, widths, alignment);
        height += row.height;
        const bool kept = shown < 3 || shown + 2 >= grid.size() || height >= tallestTable;
        galley.add({row.height, [=](QPainter& painter) { row.paint(painter, {left, 0}); }, kept, head});
    }
    galley.add({5, [=](QPainter& painter) { rule(painter, 2, 0.9); }, shown < table.rows.size()});
    if (shown < table.rows.size()) {
        const Label note(noteOnRows(shown, table).text, serif(11));
        galley.addLines({{note, (Galley::width - note.width()) / 2, Theme::light().mutedText}});
    }
    galley.skip(1.5 * blockGap);
}

} // namespace

void setBlock(Galley& galley, const Block& block) {
    std::visit([&](const auto& content) { set(galley, content); }, block);
}

} // namespace frobscope::ui
