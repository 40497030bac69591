#include "core/notation/latex_text.h"
#include "ui/export/excerpts.h"
#include "ui/export/figure_export.h"
#include "ui/export/report_export.h"

#include <cmath>
#include <numeric>
#include <span>
#include <utility>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr std::size_t mostLatexRows = 60;
constexpr std::size_t largestLatexMatrix = 10;

const char* const preamble =
    "\\documentclass[a4paper,10pt]{article}\n"
    "\\usepackage{amsmath,amssymb,array,graphicx,longtable}\n"
    "\\usepackage[margin=2.4cm]{geometry}\n"
    "\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{5pt}\\setlength{\\tabcolsep}{4pt}\\setcounter{MaxMatrixCols}{"
    "12}\n"
    "\\newcolumntype{L}[1]{>{\\raggedright\\arraybackslash}p{\\dimexpr#1\\linewidth-2\\tabcolsep\\relax}}\n"
    "\\begin{document}\n\\raggedright\n";

/// With places to break long numbers and lists.
std::string set(const Text& text, std::size_t foldLength = 1200) {
    constexpr int longestRun = 24;
    std::string latex;
    int digits = 0;
    for (const char c : text.folded(foldLength).latex()) {
        digits = c >= '0' && c <= '9' ? digits + 1 : 0;
        latex.append(digits > longestRun && digits % 6 == 1 ? "\\allowbreak " : "")
            .append(1, c)
            .append(c == ',' ? "\\allowbreak{}" : "");
    }
    return latex;
}

std::string share(double part) {
    return rounded(part, 3).plain();
}

struct LatexWriter {
    std::string operator()(const outline::Title& title) {
        return std::string(std::exchange(started, true) ? "\\clearpage\n" : "") + "{\\LARGE " + set(title.text) +
               "\\par}\\hrule\\medskip\n";
    }
    std::string operator()(const outline::SectionHeading& heading) const {
        return "\\section*{" + set(heading.text) + "}\n";
    }
    std::string operator()(const Heading& heading) const {
        return "\\subsubsection*{" + set(heading.text, 200) + "}\n";
    }
    std::string operator()(const Paragraph& paragraph) const {
        return (paragraph.aside ? "{\\small " : "{") + set(paragraph.text) + "\\par}\n";
    }
    std::string operator()(const Block& block) const { return std::visit(*this, block); }

    std::string operator()(const outline::Answer& answer) const {
        return "\\fbox{\\parbox{0.97\\linewidth}{\\raggedright " + set(answer.text, 240) + " \\hfill\\textbf{(" +
               name(answer.proof).data() + ")}}}\\par\\medskip\n";
    }

    std::string operator()(const Facts& facts) const {
        std::string latex;
        for (const Fact& fact : facts)
            latex += "{\\parskip=1pt\\hangindent=4.2cm\\leavevmode\\parbox[t]{4.2cm}{\\raggedright\\slshape " +
                     set(fact.label, 60) + "\\strut}" + set(fact.value) + "\\par}\n";
        return latex + "\\smallskip\n";
    }

    std::string operator()(const Matrix& matrix) const {
        std::string rows;
        for (const std::vector<Text>& row : cornerOf(matrix, largestLatexMatrix)) {
            for (std::size_t j = 0; j < row.size(); ++j)
                rows.append(j > 0 ? " & " : "").append("\\mbox{").append(row[j].folded(32).latex()).append("}");
            rows += " \\\\\n";
        }
        return "\\sbox0{" + set(matrix.name, 60) + (matrix.name.empty() ? "" : " = ") + "$\\begin{pmatrix}\n" + rows +
               "\\end{pmatrix}$}\n\\centerline{\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}"
               "\\else\\usebox0\\fi}\\par\n";
    }

    std::string operator()(const Table& table) const {
        constexpr std::size_t longestCell = 120;
        constexpr double charactersInLine = 105;
        const std::size_t shown = std::min(table.rows.size(), mostLatexRows);
        std::vector<double> widths;
        std::string head;
        for (const Text& column : table.columns) {
            widths.push_back(std::min(13.0, static_cast<double>(column.plain().size())));
            head.append(head.empty() ? "" : " & ").append("\\slshape ").append(set(column, longestCell));
        }
        std::string rows;
        for (const Row& row : std::span(table.rows).first(shown))
            for (std::size_t j = 0; j < row.cells.size(); ++j) {
                widths[j] =
                    std::max(widths[j], std::min(50.0, 1.2 * static_cast<double>(row.cells[j].text.plain().size())));
                rows.append(set(row.cells[j].text, longestCell)).append(j + 1 < row.cells.size() ? " & " : " \\\\\n");
            }
        const double total = std::accumulate(widths.begin(), widths.end(), 3.0 * static_cast<double>(widths.size()));
        std::string columns;
        for (const double width : widths)
            columns += "L{" + share((width + 3) / std::max(total, charactersInLine)) + "}";
        return widths.empty() ? ""
                              : std::string(total > 1.5 * charactersInLine ? "{\\scriptsize" : "{\\small") +
                                    "\\begin{longtable}{" + columns + "}\n\\hline\n" + head +
                                    " \\\\\n\\hline\\endhead\n" + rows + "\\hline\n\\end{longtable}}\n" +
                                    (shown < table.rows.size() ? (*this)(noteOnRows(shown, table)) : "");
    }

    std::string operator()(const outline::Figures& group) const {
        std::string latex;
        std::size_t number = group.firstNumber;
        for (const Figure* figure : group.figures) {
            const std::string n = std::to_string(number++);
            const std::string width = share(std::min(1.0, naturalInches(*figure).width() / 9));
            latex += "\\begin{minipage}{\\linewidth}\\centering\n\\includegraphics[width=" + width + "\\linewidth]{";
            latex += figurePrefix + n + ".pdf}\\par\n";
            latex += "\\small\\textbf{Figure " + n + ". " + set(figure->title) + ".} " + set(figure->caption);
            latex += "\n\\end{minipage}\\par\\medskip\n";
        }
        return latex;
    }

    std::string operator()(const outline::References& references) const {
        std::string items;
        for (const Text& entry : references.entries)
            items += "\\item " + set(entry) + "\n";
        return "\\begin{enumerate}\n" + items + "\\end{enumerate}\n";
    }

    /// In the typewriter face each character has its own slot, except for the straight quote and the blank.
    std::string operator()(const outline::Command& command) const {
        std::string latex = "{\\ttfamily\\small\\parskip=0pt\n";
        for (const std::string& line : command.lines) {
            std::string foreign;
            for (const char c : line + ' ') {
                if (c < ' ' || c > '~') {
                    foreign += c;
                    continue;
                }
                latex += notation::escapeLatex(std::exchange(foreign, {}));
                latex += std::isalnum(c) != 0 ? std::string(1, c)
                         : c == ' '           ? "\\ "
                                              : "\\symbol{" +
                                          std::to_string(c == '\''  ? 13
                                                         : c == '`' ? 18
                                                                    : c) +
                                          "}";
            }
            latex += "\\par\n";
        }
        return latex + "}\n";
    }

    std::string figurePrefix;
    bool started = false;
};

} // namespace

QByteArray latexReport(const std::vector<outline::Piece>& pieces, const std::string& figurePrefix) {
    LatexWriter writer{figurePrefix};
    std::string latex = preamble;
    for (const outline::Piece& piece : pieces)
        latex += std::visit(writer, piece);
    return QByteArray::fromStdString(latex + "\\end{document}\n");
}

} // namespace frobscope::ui
