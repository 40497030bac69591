#pragma once

#include <QJsonObject>
#include <string_view>

namespace frobscope::app {

/// Keeps standard output for printOut() alone. FLINT prints its errors there, which would corrupt a line of JSON;
/// from now on they go to standard error.
void reserveStandardOutput();

/// Writes and flushes. \throws std::runtime_error if that fails, as on a full disk.
void printOut(std::string_view text);
/// One line of compact JSON.
void printResult(const QJsonObject& result);
/// "frobscope: message" on standard error.
void printError(std::string_view message);
/// Likewise; nothing if it is empty.
void printWarning(std::string_view message);

} // namespace frobscope::app
