#include "core/base/errors.h"

#include <NTL/tools.h>
#include <cstdio>

// Takes the place of the function in NTL's shared library, and differs in one case. Built without exceptions, NTL has
// guards that report any unwinding past them, from a destructor, where a second exception would end the process.
// All that they guard is a vector under construction, so to go on loses the memory of its entries and nothing else.
void NTL::TerminalError(const char* s) {
    if (std::uncaught_exceptions() > 0 && std::string_view(s) == "unexpected exception")
        return;
    if (ErrorMsgCallback != nullptr)
        ErrorMsgCallback(s);
    else
        std::fprintf(stderr, "%s\n", s);
    if (ErrorCallback != nullptr)
        ErrorCallback();
    std::abort();
}

namespace frobscope {
namespace {

/// Made while there is memory for it. A copy shares its message.
const Error outOfMemory(ErrorCode::Limit, "The computation ran out of memory.");

} // namespace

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

Error asError(const std::exception& exception) {
    if (const auto* error = dynamic_cast<const Error*>(&exception))
        return *error;
    if (dynamic_cast<const std::bad_alloc*>(&exception) != nullptr)
        return outOfMemory;
    return InternalError(std::string("The computation failed: ") + exception.what() + ".");
}

void catchNtlErrors() {
    NTL::ErrorMsgCallback = [](const char* message) {
        if (std::string_view(message).starts_with("out of memory"))
            throw std::bad_alloc();
        throw InternalError(std::string("NTL reported an error: ") + message + ".");
    };
}

} // namespace frobscope
