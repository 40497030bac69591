#include "core/base/version.h"

namespace frobscope {

std::string_view version() {
    return FROBSCOPE_VERSION;
}

} // namespace frobscope
