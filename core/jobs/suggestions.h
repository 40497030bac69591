#pragma once

#include <string>
#include <vector>

namespace frobscope::jobs {

/// A sentence that offers the name nearest to `typed`, and lists them all.
std::string suggestion(std::string_view typed, const std::vector<std::string>& names);

} // namespace frobscope::jobs
