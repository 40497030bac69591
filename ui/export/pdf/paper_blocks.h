#pragma once

#include "core/report/blocks.h"
#include "ui/export/pdf/galley.h"

namespace frobscope::ui {

/// Formulas longer than this many characters, about a dozen lines, are folded on paper.
inline constexpr std::size_t longestPrintedFormula = 900;

/// Sets a block at the end of the galley. Long formulas wrap; tables stop after about a page, and matrices at the
/// margin, with a note that says so.
void setBlock(Galley& galley, const report::Block& block);

} // namespace frobscope::ui
