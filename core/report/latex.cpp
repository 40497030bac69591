#include "core/report/latex.h"

namespace frobscope::report {

std::string toLatex(const Table& table) {
    std::string latex = "\\begin{tabular}{" + std::string(table.columns.size(), 'r') + "}\n\\hline\n";
    for (std::size_t i = 0; i < table.columns.size(); ++i)
        latex.append(i > 0 ? " & " : "").append(table.columns[i].latex());
    latex += " \\\\\n\\hline\n";
    for (const Row& row : table.rows) {
        for (std::size_t i = 0; i < row.cells.size(); ++i)
            latex.append(i > 0 ? " & " : "").append(row.cells[i].text.latex());
        latex += " \\\\\n";
    }
    return latex + "\\hline\n\\end{tabular}\n";
}

} // namespace frobscope::report
