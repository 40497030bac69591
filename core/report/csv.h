#pragma once

#include "core/report/blocks.h"

namespace frobscope::report {

/// RFC 4180, with formulas in linear notation. A cell that a spreadsheet would evaluate, such as "-x+1", gets a
/// leading apostrophe; plain numbers do not.
std::string toCsv(const Table& table);

} // namespace frobscope::report
