#pragma once

#include "core/report/blocks.h"

namespace frobscope::report {

/// A `tabular` with every row and nothing folded. Needs amssymb.
std::string toLatex(const Table& table);

} // namespace frobscope::report
