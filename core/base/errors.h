#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace frobscope {

enum class ErrorCode { Syntax, Invalid, Unsupported, Limit, Timeout, Internal };

/// The code as results spell it: "syntax", "invalid", ...
std::string_view name(ErrorCode code);

/// A stretch of the user's text, counted in Unicode characters from 0.
struct TextSpan {
    std::size_t start = 0;
    std::size_t length = 0;
};

/// Why a job cannot be done. The message is a plain sentence that names the cause and the offending value.
class Error : public std::runtime_error {
public:
    Error(ErrorCode code, const std::string& message, std::optional<TextSpan> span = std::nullopt)
        : std::runtime_error(message), code_(code), span_(span) {}

    [[nodiscard]] ErrorCode code() const { return code_; }
    [[nodiscard]] const std::optional<TextSpan>& span() const { return span_; }
    /// The job field at fault, or empty.
    [[nodiscard]] const std::string& field() const { return field_; }
    void setField(std::string_view field) { field_ = field; }

private:
    ErrorCode code_;
    std::optional<TextSpan> span_;
    std::string field_;
};

template <ErrorCode Code>
class CodedError : public Error {
public:
    explicit CodedError(const std::string& message, std::optional<TextSpan> span = std::nullopt)
        : Error(Code, message, span) {}
};

/// Text that cannot be read, or that has two readings.
using SyntaxError = CodedError<ErrorCode::Syntax>;
/// Well formed but mathematically wrong.
using InvalidInput = CodedError<ErrorCode::Invalid>;
/// Meaningful, but outside the scope of every method.
using Unsupported = CodedError<ErrorCode::Unsupported>;
/// Past a documented size.
using LimitExceeded = CodedError<ErrorCode::Limit>;
using Timeout = CodedError<ErrorCode::Timeout>;
/// A failed self-check or an error inside a library: our fault, and never turned into an answer.
using InternalError = CodedError<ErrorCode::Internal>;

/// Thrown by Progress::poll() after Progress::cancel(). Not an Error: nobody waits for the answer.
class Cancelled : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// A self-check that stays on in every build. \throws InternalError naming `claim` unless it holds.
void ensure(bool holds, const char* claim);

/// Runs `body`, and names `field` as the culprit of any Error that names none yet.
template <class Body>
auto blaming(std::string_view field, const Body& body) {
    try {
        return body();
    } catch (Error& error) {
        if (error.field().empty() && error.code() != ErrorCode::Timeout)
            error.setField(field);
        throw;
    }
}

/// An Error as it is, std::bad_alloc as `limit`, and anything else as `internal`. The mathematics lets std::bad_alloc
/// pass where it catches LimitExceeded, so that an answer does not depend on the memory that was free.
Error asError(const std::exception& exception);

/// Makes NTL throw on this thread where it would end the process: std::bad_alloc, or else InternalError.
/// A net, not a way to check input.
void catchNtlErrors();

} // namespace frobscope
