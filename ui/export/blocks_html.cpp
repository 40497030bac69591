#include "ui/export/blocks_html.h"

#include "ui/export/excerpts.h"

#include <algorithm>

namespace frobscope::ui {

using namespace report;

namespace {

/// Qt lays out a table of this size without a pause that one would notice.
constexpr std::size_t mostRows = 200;
constexpr std::size_t largestMatrix = 24;

class HtmlWriter {
public:
    HtmlWriter(const Theme& theme, std::size_t foldLength)
        : muted_(theme.mutedText.name()), rule_(theme.text.name()), faintRule_(theme.grid.name()),
          foldLength_(foldLength) {}

    QString operator()(const Heading& heading) const {
        return "<p style='margin-top:10px; margin-bottom:3px'><b>" + folded(heading.text) + "</b></p>";
    }

    QString operator()(const Paragraph& paragraph) const {
        const QString style = paragraph.aside ? "; font-size:small; color:" + muted_ : QString();
        return "<p style='margin-top:4px; margin-bottom:4px" + style + "'>" + folded(paragraph.text) + "</p>";
    }

    QString operator()(const Facts& facts) const {
        QString rows;
        for (const Fact& fact : facts)
            rows += "<tr><td style='padding-right:8px; color:" + muted_ + "'>" + folded(fact.label) + "</td><td>" +
                    folded(fact.value) + "</td></tr>";
        return table(rows);
    }

    QString operator()(const Matrix& matrix) const {
        const std::vector<std::vector<Text>> entries = cornerOf(matrix, largestMatrix);
        const QString span = "<td rowspan='" + QString::number(entries.size()) + "' ";
        const QString rule = ":1px solid " + rule_ + "; ";
        const auto bracket = [&](const char* side) {
            return span + "style='border-top" + rule + "border-bottom" + rule + side + rule + "'>&nbsp;</td>";
        };
        QString rows;
        for (const std::vector<Text>& row : entries) {
            const bool first = rows.isEmpty();
            rows += "<tr>";
            if (first && !matrix.name.empty())
                rows += span + "valign='middle' style='white-space:nowrap'>" + folded(matrix.name) + " =&nbsp;</td>";
            rows += first ? bracket("border-left") : QString();
            for (const Text& entry : row)
                rows += "<td align='center' style='padding-left:5px; padding-right:5px'>" + folded(entry) + "</td>";
            rows += (first ? bracket("border-right") : QString()) + "</tr>";
        }
        return table(rows);
    }

    QString operator()(const Table& data) const {
        const QString cell = "<td style='padding-right:10px; border-bottom:1px solid ";
        QString rows = "<tr>";
        for (const Text& column : data.columns)
            rows += cell + muted_ + "; color:" + muted_ + "'>" + folded(column) + "</td>";
        rows += "</tr>";
        const std::size_t shown = std::min(data.rows.size(), mostRows);
        for (std::size_t i = 0; i < shown; ++i) {
            rows += "<tr>";
            for (const Cell& entry : data.rows[i].cells)
                rows += cell + faintRule_ + "'>" + folded(entry.text) + "</td>";
            rows += "</tr>";
        }
        return table(rows) + (shown < data.rows.size() ? (*this)(noteOnRows(shown, data)) : QString());
    }

private:
    [[nodiscard]] QString folded(const Text& text) const { return html(text.folded(foldLength_)); }

    static QString table(const QString& rows) {
        if (rows.isEmpty())
            return {};
        return "<table cellspacing='0' cellpadding='2' style='margin-top:4px; margin-bottom:4px'>" + rows + "</table>";
    }

    QString muted_;
    QString rule_;
    QString faintRule_;
    std::size_t foldLength_;
};

} // namespace

QString html(const Text& text) {
    return QString::fromStdString(text.html());
}

QString blocksHtml(const std::vector<Block>& blocks, const Theme& theme, std::size_t foldLength) {
    const HtmlWriter writer(theme, foldLength);
    QString page;
    for (const Block& block : blocks)
        page += std::visit(writer, block);
    return page;
}

} // namespace frobscope::ui
