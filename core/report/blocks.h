#pragma once

#include "core/report/name.h"
#include "core/report/text.h"

#include <optional>
#include <variant>

// The parts of a report that are read rather than drawn.
namespace frobscope::report {

struct Heading {
    Text text;
};

struct Paragraph {
    Text text;
    bool aside = false; ///< A caveat or a hint, set smaller.
};

struct Fact {
    Text label;
    Text value;
};
using Facts = std::vector<Fact>;

struct Matrix {
    Text name; ///< Stands to the left, before an equals sign.
    std::vector<std::vector<notation::Formula>> rows;
};

struct Cell {
    Text text;
    std::optional<double> order = {}; ///< What sorting compares, where the text would mislead.
};

struct Row {
    std::vector<Cell> cells;
    /// The row's own key first, then those of the marks that it counts towards. Selecting the row highlights all of
    /// them; selecting any of them highlights the row.
    std::vector<Key> keys = {};
};

struct Table {
    std::vector<Text> columns;
    std::vector<Row> rows = {};
};

using Block = std::variant<Heading, Paragraph, Facts, Matrix, Table>;

/// In reading order, without the heads of a table.
std::vector<Text> textsOf(const Block& block);

} // namespace frobscope::report

// Compiled once, in lists.cpp.
extern template class std::vector<frobscope::report::Fact>;
extern template class std::vector<frobscope::report::Cell>;
extern template class std::vector<frobscope::report::Row>;
extern template class std::vector<frobscope::report::Block>;
