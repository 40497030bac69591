#pragma once

#include <string>

namespace frobscope {

/// "3 minutes", to one or two digits.
std::string roughDuration(double seconds);

} // namespace frobscope
