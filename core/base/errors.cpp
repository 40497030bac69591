#include "core/base/errors.h"

#include <NTL/tools.h>

namespace frobscope {

std::string_view name(ErrorCode code) {
    switch (code) {
    case ErrorCode::Syntax:
        return "syntax";
    case ErrorCode::Invalid:
        return "invalid";
    case ErrorCode::Unsupported:
        return "unsupported";
    case ErrorCode::Limit:
        return "limit";
    case ErrorCode::Timeout:
        return "timeout";
    case ErrorCode::Internal:
        break;
    }
    return "internal";
}

void ensure(bool holds, const char* claim) {
    if (!holds)
        throw InternalError(std::string("A self-check failed, so no answer is given. Expected: ") + claim + ".");
}

void catchNtlErrors() {
    NTL::ErrorMsgCallback = [](const char* message) {
        throw InternalError(std::string("NTL reported an error: ") + message + ".");
    };
}

} // namespace frobscope
