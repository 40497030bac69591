#pragma once

#include "core/algebra/integers.h"
#include "core/notation/formula.h"

#include <QJsonArray>
#include <QJsonObject>
#include <span>

namespace frobscope {

/// A JSON number below 2^53 in size, else a decimal string.
QJsonValue toJson(const ZZ& integer);
QJsonArray toJson(std::span<const ZZ> integers);
QJsonValue toJson(const Formula& formula);
QJsonValue toJson(std::string_view text);

/// One JSON object. Integers that a double cannot hold become decimal strings instead of being rounded.
/// \throws SyntaxError with the position; LimitExceeded if it is nested too deeply.
QJsonObject parseJsonObject(QByteArrayView text);

/// A value as a person would type it into an input or after a flag: a string as it is, a list in brackets.
QString inputText(const QJsonValue& value);

} // namespace frobscope
