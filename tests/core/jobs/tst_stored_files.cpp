#include "core/jobs/files/document.h"
#include "core/jobs/files/lesson.h"
#include "core/jobs/json.h"
#include "core/jobs/run_job.h"
#include "tests/support/paths.h"
#include "tests/support/support.h"

#include <QJsonDocument>
#include <QStringEncoder>
#include <QTemporaryDir>

using namespace frobscope;
using namespace frobscope::jobs;
using namespace frobscope::report;

namespace {

QByteArray sample(const char* name) {
    return test::contentOf(test::sourcePath("tests/data/") + name);
}

/// A few random cuts, repeats and insertions.
QByteArray mutated(QByteArray text, Random& random) {
    static const std::vector<QByteArray> pieces{
        "(", ")", "^",  "-", "*",   "/", "=",    "0", "1",    "99999999999999999999",
        "x", "y", "a",  "u", "tau", "[", "]",    "{", "}",    "\"",
        ",", ":", "\n", "$", "\\",  "_", "\xff", "²", "null", "1e308",
        " "};
    for (auto edits = 1 + random.below(3); edits > 0; --edits) {
        const auto at = static_cast<qsizetype>(random.below(text.size() + 1));
        const auto length = static_cast<qsizetype>(random.below(3));
        text.replace(at, std::min(length, text.size() - at),
                     random.below(4) == 0 ? text.mid(at, 4 * length) : pieces[random.below(std::ssize(pieces))]);
    }
    return text;
}

/// Feeds mutations of `text` to `read`, which must accept or refuse each. Returns the first that does neither.
QByteArray firstFault(const QByteArray& text, int count, const std::function<void(const QByteArray&)>& read) {
    Random random = test::seededRandom();
    for (int round = 0; round < test::rounds(count); ++round) {
        const QByteArray input = mutated(text, random);
        if (const QString refusal = test::refusalOf([&] { read(input); }); refusal.startsWith("internal"))
            return input.left(300) + ": " + refusal.toUtf8();
    }
    return {};
}

} // namespace

class TestStoredFiles : public QObject {
    Q_OBJECT

private slots:
    void aDocumentKeepsTheReportOfEveryTask() {
        for (const char* text :
             {R"({"task":"zeta","q":9,"curve":"y^2=x^5+a*x+1"})",
              R"({"task":"sato_tate","curve":"y^2=x^3+x+1","bound":300})",
              R"({"task":"jacobian_end","q":53,"curve":"y^2=x^3+x+2","detail":"generators"})",
              R"({"task":"galois","q":3,"phi":"u+tau+u*tau^2","l":"T","statistics":50})",
              R"({"task":"drinfeld_end","q":5,"phi":"u+tau^2"})", R"({"task":"bound","q":2,"g":7,"points":11})"}) {
            Progress progress;
            const QJsonObject job = parseJsonObject(text);
            const Report report = runJob(job, progress).report();
            const QByteArray saved = toJson(documentOf(job, {}, report));
            const Document read = parseDocument(saved);
            QCOMPARE(read.entries[0].results[0].report->plainText(), report.plainText());
            QCOMPARE(toJson(read), saved);
        }
    }

    void readsTheFirstVersions() {
        const Document document = parseDocument(sample("document-1.frobscope"));
        QCOMPARE(document.entries.back().results[0].result["l_polynomial"].toArray(), QJsonArray({1, 3, 5}));
        QVERIFY(document.entries.back().results[0].report->figure(FigureName("weil-circle")) != nullptr);
        const Lesson lesson = parseLesson(sample("lesson-1.lesson"));
        QCOMPARE(lesson.steps[0].say.plain(), "This curve has 9 points over FF_5, and costs $0.");
        QCOMPARE(lesson.steps[1].inputs.keys(), QStringList({"curve", "q"}));
        QCOMPARE(lessonText(parseLesson(lessonText(lesson))), lessonText(lesson));
    }

    void refusesANewerDocument() {
        QJsonObject newer = parseJsonObject(sample("document-1.frobscope"));
        newer["version"] = Document::version + 1;
        QVERIFY(test::refusalOf([&] { parseDocument(QJsonDocument(newer).toJson()); }).contains("newer"));
    }

    void namesTheLineOfAMistake() {
        for (const auto& [right, wrong, message] :
             {std::tuple{"lesson: 1", "lesson: 2", "Line 1: this lesson is for a newer"},
              {"view: points", "view: pionts", "Line 7: there is no view"},
              {"curve:", "kurve:", "Line 9: a step has no \"kurve\""},
              {"q: 5", "q 5", "Line 8: a line is written"},
              {"q: 5", "", "Line 6: this step needs the input \"q\""},
              {"$FF_5$", "$FF_5", "Line 12: a formula"}}) {
            const QString text = sample("lesson-1.lesson").replace(right, wrong);
            const QString refusal = test::refusalOf([&] { parseLesson(text); });
            QVERIFY2(refusal.contains(message), qPrintable(refusal));
        }
    }

    void readsFilesAsEditorsSaveThem() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("leçon un");
        const auto store = [&](const QString& text, QStringEncoder::Encoding encoding) {
            QFile file(path);
            QStringEncoder encoder(encoding, QStringEncoder::Flag::WriteBom);
            return file.open(QIODevice::WriteOnly) &&
                   file.write(encoder.encode(text.trimmed().replace("\n", "\r\n\r\n"))) > 0;
        };
        const QString lesson = sample("lesson-1.lesson").replace("first", "première");
        for (const auto encoding :
             {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE, QStringEncoder::Latin1}) {
            QVERIFY(store(lesson, encoding));
            QCOMPARE(lessonText(readLesson(path)), lessonText(parseLesson(lesson)));
        }
        QVERIFY(store(sample("document-1.frobscope"), QStringEncoder::Utf16LE));
        QCOMPARE(toJson(readDocument(path)), toJson(parseDocument(sample("document-1.frobscope"))));
    }

    void fuzzedInputIsAcceptedOrRefused() {
        QCOMPARE(
            firstFault(sample("lesson-1.lesson"), 1000, [](const QByteArray& text) { lessonText(parseLesson(text)); }),
            "");
        QCOMPARE(firstFault(sample("document-1.frobscope"), 300,
                            [](const QByteArray& text) {
                                const Document document = parseDocument(text);
                                for (const NotedReport& noted : reportsOf(document))
                                    static_cast<void>(noted.report->plainText());
                            }),
                 "");
        const auto echo = [](const QJsonObject& job) {
            Progress progress;
            echoJob(job, progress);
        };
        QCOMPARE(firstFault(R"({"task":"zeta","q":"3^2","modulus":"a^2+1","curve":"y^2=x^3+a"})", 1000,
                            [&](const QByteArray& text) { echo(parseJsonObject(text)); }),
                 "");
        QCOMPARE(firstFault("y^2 + (a*x + 1)*y = x^5 - 2/a*x + 1", 1000,
                            [&](const QByteArray& text) {
                                echo({{"task", "zeta"}, {"q", 9}, {"curve", QString(text)}});
                            }),
                 "");
        QCOMPARE(firstFault("u + (u^2+a)/u*tau + u*tau^2", 1000,
                            [&](const QByteArray& text) {
                                echo({{"task", "frobenius"}, {"q", 4}, {"place", "u+1"}, {"phi", QString(text)}});
                            }),
                 "");
    }
};

FROBSCOPE_TEST(TestStoredFiles)
#include "tst_stored_files.moc"
