#pragma once

#include <string_view>

namespace frobscope {

/// The release, as "major.minor.patch".
std::string_view version();

} // namespace frobscope
