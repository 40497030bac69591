#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/notation/formula.h"

#include <QJsonArray>
#include <QJsonObject>
#include <span>

namespace frobscope::jobs {

/// A JSON number below 2^53 in size, else a decimal string.
QJsonValue toJson(const ZZ& integer);
inline QJsonValue toJson(long integer) {
    return toJson(ZZ(integer));
}
QJsonArray toJson(std::span<const ZZ> integers);
/// Constant term first.
QJsonArray toJson(const NTL::ZZX& polynomial);
QJsonValue toJson(const notation::Formula& formula);
QJsonValue toJson(std::string_view text);

template <class Values, class Convert>
QJsonArray mapped(const Values& values, const Convert& convert) {
    QJsonArray list;
    for (const auto& value : values)
        list.append(convert(value));
    return list;
}

template <class Values>
QJsonArray listToJson(const Values& values) {
    return mapped(values, [](const auto& value) { return toJson(value); });
}

/// A map from integers to counts, as an object whose keys are decimal strings.
template <class Counts>
QJsonObject countsToJson(const Counts& counts) {
    QJsonObject object;
    for (const auto& [key, count] : counts)
        object[QString::fromStdString(decimal(ZZ(key)))] = toJson(count);
    return object;
}

/// A result that so far echoes `q` and `modulus`.
QJsonObject resultOver(const FiniteField& field);

/// One JSON object. Integers that a double cannot hold become decimal strings instead of being rounded.
/// \throws SyntaxError with the position; LimitExceeded if it is nested too deeply.
QJsonObject parseJsonObject(QByteArrayView text);

/// The items of "a, b" or ["a", "b"], without their quotes. A comma inside brackets does not split.
QStringList splitList(QString text);

/// A value as a person would type it into an input or after a flag: a string as it is, a list in brackets.
QString inputText(const QJsonValue& value);

} // namespace frobscope::jobs
