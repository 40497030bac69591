#include "core/jobs/job.h"

#include "core/base/unicode.h"
#include "core/jobs/json.h"
#include "core/jobs/suggestions.h"
#include "core/notation/reading.h"

#include <QJsonArray>
#include <algorithm>
#include <cmath>

namespace frobscope::jobs {
namespace {

template <class Refusal = InvalidInput>
[[noreturn]] void refuse(std::string_view name, const std::string& complaint) {
    Refusal error("\"" + std::string(name) + "\" " + complaint + ".");
    error.setField(name);
    throw Refusal(error);
}

} // namespace

QJsonValue Job::value(std::string_view name) const {
    return fields_.value(QLatin1String(name.data(), static_cast<qsizetype>(name.size())));
}

bool Job::has(std::string_view name) const {
    const QJsonValue found = value(name);
    return !found.isUndefined() && !found.isNull() && !(found.isString() && found.toString().trimmed().isEmpty());
}

std::string Job::formula(std::string_view name) const {
    if (!has(name))
        refuse(name, "is missing");
    const QJsonValue found = value(name);
    if (found.isBool() || found.isObject())
        refuse(name, std::string("cannot be ") + (found.isBool() ? "true or false" : "a JSON object"));
    // Past 2^53 only a number written as an integer arrives exactly, and parseJson() has made that a string.
    if (found.isDouble() && std::abs(found.toDouble()) > 0x1p53)
        refuse(name, "is too large for a floating-point number; write out its digits, or a string such as \"10^20\"");
    return inputText(found).toStdString();
}

std::vector<std::string> Job::list(std::string_view name) const {
    std::vector<std::string> items;
    if (const QJsonValue found = value(name); found.isArray())
        for (const auto& item : found.toArray())
            items.push_back(inputText(item).toStdString());
    else
        for (const QString& item : splitList(QString::fromStdString(formula(name))))
            items.push_back(item.trimmed().toStdString());
    return items;
}

ZZ Job::integer(std::string_view name) const {
    if (const QJsonValue found = value(name); found.isDouble() && found.toDouble() != std::floor(found.toDouble()))
        refuse(name, "must be a whole number, not " + inputText(found).toStdString());
    try {
        return read(name, notation::readInteger);
    } catch (const SyntaxError&) {
        refuse(name, "must be a whole number, not \"" + abridged(formula(name)) + "\"");
    }
}

NTL::ZZX Job::integerPolynomial(std::string_view name, const Progress& progress) const {
    return read(name, [&](const std::string& text) {
        const QStringList items = splitList(QString::fromStdString(text));
        return notation::readIntegerPolynomial(items.size() > 1 ? ('[' + items.join(',') + ']').toStdString() : text,
                                               progress, warn());
    });
}

std::optional<long> Job::integerIn(std::string_view name, long least, long greatest) const {
    if (!has(name))
        return std::nullopt;
    const ZZ n = integer(name);
    if (n < least || n > greatest)
        refuse(name, "must lie between " + std::to_string(least) + " and " + std::to_string(greatest) + ", not " +
                         abridged(decimal(n)));
    return NTL::conv<long>(n);
}

std::optional<long> Job::integerUpToLimit(std::string_view name, long least, long limit) const {
    if (has(name) && integer(name) > limit)
        refuse<LimitExceeded>(name,
                              "is " + abridged(decimal(integer(name))) + "; the limit is " + std::to_string(limit));
    return integerIn(name, least, limit);
}

std::optional<double> Job::positiveNumber(std::string_view name) const {
    if (!has(name))
        return std::nullopt;
    const QJsonValue found = value(name);
    const double number = found.isString() ? found.toString().toDouble() : found.toDouble();
    if (!(number > 0))
        refuse(name, "must be a number above 0, not " + abridged(inputText(found).toStdString()));
    return number;
}

bool Job::flag(std::string_view name) const {
    if (!has(name))
        return false;
    const QString text = inputText(value(name)).trimmed().toLower();
    if (text != "true" && text != "false")
        refuse(name, "must be true or false, not " + abridged(text.toStdString()));
    return text == "true";
}

std::size_t Job::choice(std::string_view name, const std::vector<std::string>& choices) const {
    if (!has(name))
        return 0;
    const std::string chosen = inputText(value(name)).trimmed().toLower().toStdString();
    const auto found = std::ranges::find(choices, chosen);
    if (found == choices.end()) {
        std::string advice = suggestion(chosen, choices);
        advice.pop_back();
        refuse(name, "cannot be \"" + abridged(chosen) + "\". " + advice);
    }
    return found - choices.begin();
}

notation::Values Job::values() const {
    return blaming("let", [&] {
        notation::Values values;
        const QString text = inputText(value("let")).trimmed();
        if (has("let") && (value("let").isObject() || text.startsWith("{\""))) {
            const QJsonObject object =
                value("let").isObject() ? value("let").toObject() : parseJsonObject(text.toUtf8());
            for (const QString& letter : object.keys())
                values[letter.trimmed().toStdString()] = inputText(object[letter]).toStdString();
        } else if (has("let")) {
            for (const QString& item : splitList(text))
                if (!item.contains('='))
                    throw SyntaxError("Values are written as in t = 3, s = a+1.");
                else if (!values
                              .emplace(item.section('=', 0, 0).trimmed().toStdString(),
                                       item.section('=', 1).toStdString())
                              .second)
                    throw InvalidInput(abridged(item.section('=', 0, 0).toStdString()) + " is given two values.");
        }
        notation::checkValues(values);
        return values;
    });
}

const notation::Setting& Job::setting(const Progress& progress) const {
    if (!setting_) {
        setting_ = notation::readSetting(formula("q"), has("modulus") ? formula("modulus") : "", progress, warn());
        setting_->values = values();
    }
    return *setting_;
}

notation::Warn Job::warn() const {
    return [warnings = warnings_](const std::string& sentence) {
        constexpr std::size_t most = 10;
        if (warnings->size() < most && std::ranges::find(*warnings, sentence) == warnings->end())
            warnings->push_back(warnings->size() + 1 < most ? sentence : "Further warnings are left out.");
    };
}

} // namespace frobscope::jobs
