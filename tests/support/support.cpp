#include "tests/support/support.h"

#include "core/jobs/json.h"
#include "core/jobs/run_job.h"
#include "core/notation/syntax/expression.h"
#include "tests/support/paths.h"

#include <QFile>

namespace frobscope::test {

using namespace jobs;
using namespace notation;

namespace {

int environmentNumber(const char* name) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : 1;
}

/// The formula modulo a large prime, with an arbitrary residue for each letter.
ZZ fingerprint(const Expression& formula) {
    using Kind = Expression::Kind;
    static const ZZ prime = NTL::power2_ZZ(127) - 1;
    if (formula.kind == Kind::Name)
        return Random(std::hash<std::string>()(formula.text)).below(prime);
    if (formula.kind == Kind::Power)
        return NTL::PowerMod(fingerprint(formula.parts[0]), integerValue(formula.parts[1]), prime);
    if (formula.kind != Kind::Sum && formula.kind != Kind::Product)
        return integerValue(formula) % prime;
    ZZ value(formula.kind == Kind::Sum ? 0 : 1);
    for (const Expression& part : formula.parts) {
        const ZZ next = fingerprint(part);
        value = (formula.kind == Kind::Sum ? value + (part.inverted ? -next : next)
                                           : value * (part.inverted ? NTL::InvMod(next, prime) : next)) %
                prime;
    }
    return value;
}

/// Whether two texts spell one rational function over Q. The reference programs space and bracket in their own ways.
bool sameFormula(const QJsonValue& one, const QJsonValue& other) {
    const auto valueOf = [](const QJsonValue& text) {
        return fingerprint(parse(SourceText(text.toString().toStdString())));
    };
    try {
        return valueOf(one) == valueOf(other);
    } catch (const Error&) {
        return false;
    }
}

QString mismatch(const QJsonValue& want, const QJsonValue& got, const QString& path);

QString listMismatch(const QJsonArray& want, QJsonArray got, bool whole, const QString& path) {
    for (const auto& item : want) {
        const auto found = std::find_if(got.begin(), got.end(),
                                        [&](const QJsonValue& other) { return mismatch(item, other, path).isEmpty(); });
        if (found == got.end())
            return path + " lacks " + inputText(item);
        got.erase(found);
    }
    return whole && !got.isEmpty() ? path + " also has " + inputText(got) : QString();
}

/// Objects may hold more than is wanted. "one_of", "set", "includes", "min" and "max" loosen a single value.
QString mismatch(const QJsonValue& want, const QJsonValue& got, const QString& path) {
    QString differs = path + ": want " + inputText(want) + ", got " + inputText(got);
    const QJsonObject rule = want.toObject();
    if (rule.contains("one_of"))
        return rule["one_of"].toArray().contains(got) ? QString() : differs;
    if (rule.contains("set") || rule.contains("includes"))
        return listMismatch(rule.begin()->toArray(), got.toArray(), rule.contains("set"), path);
    if (rule.contains("min") || rule.contains("max")) {
        const double value = got.toDouble();
        const bool inside = rule["min"].toDouble(value) <= value && value <= rule["max"].toDouble(value);
        return got.isDouble() && inside ? QString() : differs;
    }
    QString found;
    if (want.isObject() && got.isObject()) {
        for (auto field = rule.begin(); field != rule.end() && found.isEmpty(); ++field)
            found = mismatch(field.value(), got[field.key()], path + "." + field.key());
    } else if (want.isArray() && got.isArray() && want.toArray().size() == got.toArray().size()) {
        for (qsizetype i = 0; i < want.toArray().size() && found.isEmpty(); ++i)
            found = mismatch(want[i], got[i], path + "[" + QString::number(i) + "]");
    } else if (want != got && !sameFormula(want, got)) {
        found = differs;
    }
    return found;
}

} // namespace

Random seededRandom() {
    return Random(environmentNumber("FROBSCOPE_TEST_SEED"));
}

int rounds(int usual) {
    return usual * environmentNumber("FROBSCOPE_TEST_MULTIPLIER");
}

std::vector<NTL::ZZ> integers(const QString& text) {
    std::vector<NTL::ZZ> values;
    for (const QString& word : text.split(' ', Qt::SkipEmptyParts))
        values.push_back(fromDecimal(word.toStdString()));
    return values;
}

QString text(std::span<const NTL::ZZ> integers) {
    QStringList words;
    for (const NTL::ZZ& integer : integers)
        words.append(QString::fromStdString(decimal(integer)));
    return words.join(' ');
}

QJsonObject resultOf(const QJsonObject& job) {
    Progress progress;
    try {
        return runJob(job, progress).result();
    } catch (const Error& error) {
        return errorResult(job, error);
    }
}

QJsonObject resultOf(const QByteArray& job) {
    return resultOf(parseJsonObject(job));
}

report::Report reportOf(const QJsonObject& job) {
    Progress progress;
    return runJob(job, progress).report();
}

QString refusalOf(const std::function<void()>& body) {
    try {
        body();
    } catch (const Error& error) {
        return QString::fromStdString(std::string(name(error.code())) + ": " + error.what());
    }
    return "no error";
}

void addReferenceCases(const QString& file) {
    QFile cases(sourcePath("tests/data/" + file));
    QVERIFY2(cases.open(QIODevice::ReadOnly), qPrintable(file));
    while (!cases.atEnd()) {
        const QJsonObject next = parseJsonObject(cases.readLine());
        QTest::newRow(qPrintable(next["id"].toString())) << next["job"].toObject() << next["expect"].toObject();
    }
}

QString referenceCaseMismatch() {
    QFETCH(QJsonObject, job);
    QFETCH(QJsonObject, expect);
    const QJsonObject result = resultOf(job);
    if (result.contains("error") && !expect.contains("error"))
        return "refused: " + inputText(result["error"]);
    return mismatch(expect, result, "result");
}

} // namespace frobscope::test
