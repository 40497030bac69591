#include "core/jobs/json.h"

#include "core/base/errors.h"
#include "core/notation/printing.h"

#include <QJsonDocument>
#include <QLocale>

namespace frobscope::jobs {
namespace {

constexpr long exactBits = 53;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// `text` with quotes around each integer of more than 53 bits.
QByteArray withLongIntegersQuoted(QByteArrayView text) {
    constexpr qsizetype safeDigits = 15;
    QByteArray out;
    out.reserve(text.size());
    bool inString = false;
    for (qsizetype i = 0; i < text.size();) {
        qsizetype end = i + 1;
        bool quote = false;
        if (inString || text[i] == '"') {
            end += text[i] == '\\' && end < text.size() ? 1 : 0;
            inString = text[i] == '"' ? !inString : inString;
        } else if (isDigit(text[i]) || text[i] == '-') {
            bool integer = true;
            for (; end < text.size() &&
                   (isDigit(text[end]) || std::string_view(".eE+-").find(text[end]) != std::string_view::npos);
                 ++end)
                integer = integer && isDigit(text[end]);
            quote = integer && end - i > safeDigits &&
                    NTL::NumBits(fromDecimal({text.data() + i, text.data() + end})) > exactBits;
        }
        out.append(quote ? "\"" : "").append(text.sliced(i, end - i)).append(quote ? "\"" : "");
        i = end;
    }
    return out;
}

} // namespace

QJsonValue toJson(const ZZ& integer) {
    if (NTL::NumBits(integer) <= exactBits)
        return static_cast<qint64>(NTL::conv<long>(integer));
    return toJson(decimal(integer));
}

QJsonArray toJson(std::span<const ZZ> integers) {
    QJsonArray array;
    for (const ZZ& integer : integers)
        array.append(toJson(integer));
    return array;
}

QJsonArray toJson(const NTL::ZZX& polynomial) {
    return toJson(std::span(polynomial.rep.begin(), polynomial.rep.end()));
}

QJsonValue toJson(const notation::Formula& formula) {
    return toJson(formula.plain());
}

QJsonValue toJson(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QJsonObject resultOver(const FiniteField& field) {
    return {{"q", toJson(field.size())}, {"modulus", toJson(notation::printModulus(field))}};
}

QJsonObject parseJsonObject(QByteArrayView text) {
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(withLongIntegersQuoted(text), &error);
    if (error.error == QJsonParseError::DeepNesting)
        throw LimitExceeded("The JSON is nested more than 1024 levels deep.");
    if (error.error != QJsonParseError::NoError) {
        QJsonDocument::fromJson(text.toByteArray(), &error); // for the position in the text as it was written
        throw SyntaxError("This is not valid JSON: " + error.errorString().toStdString() + " near byte " +
                          std::to_string(error.offset) + ".");
    }
    if (!document.isObject())
        throw SyntaxError("Expected a JSON object in braces, but found a list.");
    return document.object();
}

QStringList splitList(QString text) {
    text = text.remove('"').trimmed();
    if (text.startsWith('[') && text.endsWith(']'))
        text = text.mid(1, text.size() - 2);
    QStringList items{QString()};
    int depth = 0;
    for (const QChar c : text) {
        depth += QStringView(u"([{").contains(c) ? 1 : QStringView(u")]}").contains(c) ? -1 : 0;
        if (depth == 0 && (c == ',' || c == ';'))
            items.append(QString());
        else
            items.back().append(c);
    }
    if (items.back().trimmed().isEmpty())
        items.removeLast();
    return items;
}

QString inputText(const QJsonValue& value) {
    switch (value.type()) {
    case QJsonValue::Bool:
        return value.toBool() ? "true" : "false";
    case QJsonValue::Double:
        return QString::number(value.toDouble(), 'f', QLocale::FloatingPointShortest);
    case QJsonValue::Array: {
        QStringList items;
        for (const auto& item : value.toArray())
            items.append(inputText(item));
        return "[" + items.join(", ") + "]";
    }
    case QJsonValue::Object:
        return QJsonDocument(value.toObject()).toJson(QJsonDocument::Compact);
    default:
        return value.toString();
    }
}

} // namespace frobscope::jobs
