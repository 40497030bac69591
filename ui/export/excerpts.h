#pragma once

#include "core/report/blocks.h"

// How the screen and paper shorten what is too large to show whole.
namespace frobscope::ui {

/// The first `size` rows and columns, followed by dots where there are more.
std::vector<std::vector<report::Text>> cornerOf(const report::Matrix& matrix, std::size_t size);

/// Stands under a table of which only the first rows are shown.
report::Paragraph noteOnRows(std::size_t shown, const report::Table& table);

} // namespace frobscope::ui
