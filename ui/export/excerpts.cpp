#include "ui/export/excerpts.h"

#include <algorithm>

namespace frobscope::ui {

using namespace report;

std::vector<std::vector<Text>> cornerOf(const Matrix& matrix, std::size_t size) {
    std::vector<std::vector<Text>> corner(std::min(matrix.rows.size(), size + 1));
    for (std::size_t i = 0; i < corner.size(); ++i)
        for (std::size_t j = 0; j < std::min(matrix.rows[i].size(), size + 1); ++j)
            corner[i].push_back(i == size ? Text(j == size ? "⋱" : "⋮") : j == size ? Text("⋯") : matrix.rows[i][j]);
    return corner;
}

Paragraph noteOnRows(std::size_t shown, const Table& table) {
    return {Text::of("The first {} of {} rows.", shown, table.rows.size()), true};
}

} // namespace frobscope::ui
