#include "core/jobs/json.h"
#include "core/jobs/run_job.h"
#include "tests/app/shell.h"
#include "tests/support/support.h"

#include <QDirIterator>
#include <QJsonDocument>
#include <QStringEncoder>

using namespace frobscope;
using namespace frobscope::jobs;
using test::contentOf;
using test::Run;

namespace {

constexpr const char* ellipticJob = R"({"id": 1, "task": "zeta", "q": 5, "curve": "y² = x³ + x + 1"})";

} // namespace

class TestCommandLine : public test::Shell {
    Q_OBJECT

private slots:
    void batchKeepsOrderAndGoesOn() {
        const QByteArray jobs = QByteArray(ellipticJob) +
                                "\n"
                                "{\"id\": \"task\", \"task\": \"zetta\"}\n"
                                "{\"id\": \"field\", \"task\": \"zeta\", \"q\": 5, \"curv\": \"y = x\"}\n"
                                "{\"id\": [3], \"task\": \"zeta\", \"q\": 5, \"curve\": \"y^2 = x5\"}\n"
                                "\n"
                                "{\"id\": \"cut off\", \"task\": \"ze\n"
                                "{\"id\": \"late\", \"task\": \"zeta\", \"q\": 1000003, \"curve\": \"y^2 = x^5+x+1\", "
                                "\"method\": \"count\", \"timeout\": 0.01}\n"
                                "{\"id\": \"long\", \"task\": \"frobenius\", \"q\": 618970019642690137449562111, "
                                "\"phi\": [\"u\", 1], \"place\": \"u\"}\n" +
                                QByteArray(100'000, '[');
        const Run run = shell("frobscope batch -", jobs);
        QCOMPARE(run.status, 1);
        const std::vector<QJsonObject> results = run.results();
        QStringList outcomes;
        for (const QJsonObject& result : results)
            outcomes.append(inputText(result["id"]) + ":" + result["error"]["code"].toString());
        QCOMPARE(outcomes.join(' '), "1: task:unsupported field:invalid [3]:syntax :syntax late:timeout long: :limit");
        QCOMPARE(results[0]["l_polynomial"].toArray(), QJsonArray({1, 3, 5}));
        QVERIFY(results[1]["error"]["message"].toString().contains("Did you mean \"zeta\""));
        QVERIFY(results[2]["error"]["message"].toString().contains("Did you mean \"curve\""));
        QCOMPARE(results[3]["error"]["position"].toInt(), 7);
        QVERIFY(results[4]["error"]["message"].toString().startsWith("Line 6"));
        QCOMPARE(results[6]["q"].toString(), "618970019642690137449562111");
    }

    void batchAnswersBeforeTheInputEnds() {
        QProcess process;
        process.start(test::programPath(), {"batch", "-"});
        process.write(QByteArray(ellipticJob) + "\n");
        QVERIFY(process.waitForReadyRead(60'000));
        QCOMPARE(parseJsonObject(process.readLine())["genus"].toInt(), 1);
        process.closeWriteChannel();
        QVERIFY(process.waitForFinished());
        QCOMPARE(process.exitCode(), 0);
    }

    void batchReadsFilesAsEditorsSaveThem() {
        const QString job = QString::fromUtf8(ellipticJob);
        const QByteArray expected = shell("frobscope batch -", (job + "\n" + job + "\n").toUtf8()).out;
        QCOMPARE(expected.count("\"proved\""), 2);
        for (const auto encoding : {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE}) {
            QStringEncoder encoder(encoding, QStringEncoder::Flag::WriteBom);
            const QByteArray saved = encoder.encode(job + "\r\n\r\n" + job);
            QCOMPARE(shell("cat > 'Böttle s.jsonl'; frobscope batch 'Böttle s.jsonl'", saved).out, expected);
        }
    }

    void refusesBadCommands_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("status");
        QTest::addColumn<QByteArray>("message");
        const auto row = [](const char* arguments, int status, const char* message) {
            QTest::addRow("frobscope %s", arguments) << QString(arguments) << status << QByteArray(message);
        };
        row("", 2, "no display");
        row("zetta", 2, "Did you mean \"zeta\"");
        row("batch missing.jsonl", 2, "Cannot read missing.jsonl");
        row("zeta --q", 2, "--q needs a value");
        row("zeta --q 7 --metod count y=x", 2, "Did you mean \"--method\"");
        row("zeta --q 7 y = x", 2, "quotes");
        row("zeta --q 7 y=x --figure circle=a.svg", 2, "weil-circle");
        row("zeta --q 7 y=x --report a.doc", 2, ".pdf");
        row("zeta --q 7 y=x --report nowhere/a.pdf", 2, "no folder");
        row("zeta y=x", 1, "\"q\" is missing");
        row("zeta --q 7 y=x --threads 0", 1, "between 1 and 256");
        row("zeta --q 7 'y² = (x'", 1, "y² = (x\n       ^");
        row("zeta --q 7 y=x >/dev/full", 2, "Cannot write");
    }
    void refusesBadCommands() {
        QFETCH(QString, arguments);
        QFETCH(QByteArray, message);
        const Run run = shell("frobscope " + arguments);
        QTEST(run.status, "status");
        QVERIFY2(run.err.contains(message), run.err.constData());
        QCOMPARE(run.out, "");
    }

    void factorsInAFolderThatCannotBeWritten() {
        const Run run = shell("mkdir gone && cd gone && rmdir ../gone && "
                              "frobscope galois --q 6374444963448071786885447 --l T 'u + tau + 5*u*tau^2' --json");
        QCOMPARE(run.status, 0);
        QCOMPARE(run.results()[0].value("proof"), "proved");
    }

    void namesTheCauseWhenAFileGrowsTooLarge_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("status");
        QTest::newRow("report") << "zeta --q 7 y^2=x^5+x+3 --report old.html" << 1;
        QTest::newRow("within a buffer") << "zeta --q 7 y^2=x^3+x+3 --terms 40 --figure point-counts=old.csv" << 1;
        QTest::newRow("document") << "zeta --q 7 y^2=x^5+x+3 --save new.frobscope" << 1;
        QTest::newRow("checkpoint") << "weil --q 2 --g 4 --list --checkpoint state.json" << 1;
        QTest::newRow("output") << "zeta --q 7 y^2=x^5+x+3 --terms 100 --json >output" << 2;
    }
    void namesTheCauseWhenAFileGrowsTooLarge() {
        QFETCH(QString, arguments);
        const Run run = shell(
            "echo old | tee old.html >old.csv; ulimit -f 1; FROBSCOPE_CHECKPOINT_SECONDS=0 frobscope " + arguments);
        QTEST(run.status, "status");
        QVERIFY2(run.err.contains("File too large"), run.err.constData());
        QCOMPARE(shell("cat old.* new.*").out, "old\nold\n");
    }

    void aBatchSurvivesALackOfMemory() {
        // The least limit under which the program starts depends on the system's libraries.
        int least = 40;
        while (least < 1000 &&
               shell(QString("ulimit -v %1; frobscope batch -").arg(1000 * least), ellipticJob).status != 0)
            least += 10;
        if (least >= 1000)
            QSKIP("The program does not start under a limit on its address space, as with a sanitizer.");
        const QByteArray jobs =
            R"({"task": "frobenius", "q": 5, "place": "u^3+u+1", "phi": "u+(u+1)^90000*tau+tau^2", "timeout": 0.3}
               {"task": "zeta", "q": 20011, "curve": "y^2=x^11+x+3", "method": "kedlaya", "timeout": 0.3}
               {"task": "sato_tate", "curve": "y^2=x^5+x+3", "bound": 1000000000, "threads": 64, "timeout": 0.3}
               {"task": "jacobian_end", "q": 31, "curve": "y^2=x^3+x+2"}
            )";
        int refused = 0;
        for (const int more : {2, 6, 12, 20, 30}) {
            const Run run =
                shell(QString("ulimit -v %1; frobscope batch -").arg(1000 * (least + more)), jobs + ellipticJob);
            QVERIFY2(run.status == 0 || run.status == 1, run.err.constData());
            const std::vector<QJsonObject> results = run.results();
            QVERIFY2(results.size() == 5 && results.back()["genus"] == 1, run.out.constData());
            QVERIFY2(!run.out.contains("internal"), run.out.constData());
            refused += static_cast<int>(run.out.count("ran out of memory"));
        }
        QVERIFY(refused >= 5);
    }

    void theWindowSaysWhenItCanHaveNoThread() {
        // A thread's stack is as large as the limit on that of the program.
        const Run run = shell("ulimit -s 4000000 && ulimit -v 2000000 || exit 77; QT_QPA_PLATFORM=offscreen frobscope");
        if (run.status == 77 || run.err.contains("Sanitizer"))
            QSKIP("These limits cannot be set here.");
        QVERIFY2(run.status == 2 && run.err.contains("no thread left"), run.err.constData());
    }

    void helpCoversTheTableOfTasks() {
        QVERIFY(shell("frobscope --version").out.startsWith("Frobscope "));
        const QByteArray overview = shell("frobscope --help").out;
        for (const Task& task : allTasks()) {
            QVERIFY(overview.contains(task.summary.substr(0, 30).c_str()));
            const QString help = shell(QString::fromStdString("frobscope " + task.name + " --help")).out;
            for (const Parameter* parameter : task.allParameters())
                QVERIFY(help.contains("--" + QString::fromStdString(parameter->name).replace('_', '-')));
            QVERIFY(!task.examples.empty());
        }
    }

    void refusesHugeInputAndGoesOn() {
        const auto job = [](const char* q, const QString& curve) {
            return QJsonDocument(QJsonObject{{"task", "zeta"}, {"q", q}, {"curve", curve}})
                       .toJson(QJsonDocument::Compact) +
                   '\n';
        };
        const QByteArray deep = QByteArray(200'000, '(') + 'x' + QByteArray(200'000, ')');
        const Run run = shell("ulimit -v 2000000; frobscope batch -",
                              job("5", "y^2=" + deep) + job("5", "y^2=x^999999999999") + job("5", "(x+y+1)^1000000") +
                                  job("7^999999999", "y^2=x^3+1") + "{\"id\":" + QByteArray(200'000, '[') +
                                  "\n{\"task\":\"ze\n" + job("5", "y^2=x^3+1"));
        QStringList codes;
        for (const QJsonObject& result : run.results())
            codes.append(result["error"]["code"].toString("none"));
        QCOMPARE(codes.join(' '), "limit limit limit limit limit syntax none");
    }

    void readsWindows1252InAnyLocale() {
        const QString job = R"({"id":"é","task":"zeta","q":5,"curve":"y² = x³ + x + 1"})";
        const QByteArray expected = shell("frobscope batch -", job.toUtf8()).out;
        QVERIFY(expected.contains("[1,3,5]"));
        QCOMPARE(shell("LC_ALL=de_DE.ISO-8859-1 frobscope batch -", job.toLatin1()).out, expected);
    }

    void documentedCommandsRun_data() {
        QTest::addColumn<QString>("command");
        QStringList commands;
        for (const Task& task : allTasks())
            for (const std::string& example : task.examples)
                commands.append(QString::fromStdString(example));
        QStringList pages{test::sourcePath("README.md")};
        for (QDirIterator page(test::sourcePath("resources/docs"), {"*.md"}); page.hasNext();)
            pages.append(page.next());
        // A line of code that starts with the program and a task, and has no placeholder in capitals.
        const QRegularExpression line("^(?:    )?(frobscope (?!batch|lesson:)[a-z](?!.*\\b[A-Z]{4}).*)$",
                                      QRegularExpression::MultilineOption);
        for (const QString& page : pages)
            for (const auto& match : line.globalMatch(QString::fromUtf8(contentOf(page))))
                commands.append(match.captured(1));
        commands.removeDuplicates();
        for (const QString& command : commands)
            QTest::newRow(qPrintable(command)) << command;
    }
    void documentedCommandsRun() {
        QFETCH(QString, command);
        const Run run = shell(command);
        QVERIFY2(run.status == 0 && run.out.isEmpty() == command.contains(" >"), run.err.constData());
    }

    void theReportedCommandReproducesTheResult() {
        const QJsonObject job{
            {"task", "zeta"}, {"q", "GF(9, 'b')"}, {"curve", "-y^2 + x^5\n + $.1*x + 1"}, {"terms", 3}};
        const Run run = shell(QString::fromStdString(commandFor(job)) + " --json");
        QCOMPARE(run.status, 0);
        QCOMPARE(run.results()[0], test::resultOf(job));
    }

    void exportsEveryFigureWithoutADisplay() {
        for (const Task& task : allTasks()) {
            QString command = QString::fromStdString(task.examples.front()) + " --report report.pdf";
            for (const std::string& name : task.figureNames())
                command += QString(" --figure %1=%1.svg --figure %1=%1.csv").arg(name.c_str());
            const Run run = shell(command + " >/dev/null && pdftotext report.pdf -");
            QVERIFY2(run.status == 0 && run.out.contains(("frobscope " + task.name).c_str()), run.err.constData());
            for (const std::string& name : task.figureNames()) {
                QVERIFY(contentOf(folder_.filePath(name.c_str()) + ".svg").contains("<text"));
                QVERIFY(contentOf(folder_.filePath(name.c_str()) + ".csv").count("\r\n") > 1);
            }
        }
    }
};

FROBSCOPE_TEST(TestCommandLine)
#include "tst_command_line.moc"
