#pragma once

#include "core/report/blocks.h"

// How the screen and paper shorten what is too large to show whole.
namespace frobscope {

/// The first `size` rows and columns, followed by dots where there are more.
std::vector<std::vector<Text>> cornerOf(const Matrix& matrix, std::size_t size);

/// Stands under a table of which only the first rows are shown.
Paragraph noteOnRows(std::size_t shown, const Table& table);

} // namespace frobscope
