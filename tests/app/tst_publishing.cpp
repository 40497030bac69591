#include "core/jobs/files/document.h"
#include "core/jobs/task.h"
#include "tests/app/shell.h"
#include "tests/support/support.h"

#include <QRegularExpression>

using namespace frobscope;
using namespace frobscope::jobs;
using test::contentOf;
using test::Run;

class TestPublishing : public test::Shell {
    Q_OBJECT

    /// Saves the block of code in that language from the manual's page on installing.
    bool saveExample(const QString& language, const QString& file) {
        const QRegularExpression block("```" + language + "\n(.*?)```", QRegularExpression::DotMatchesEverythingOption);
        const auto match = block.match(contentOf(test::sourcePath("resources/docs/installing.md")));
        return match.hasMatch() && shell("cat > " + file, match.captured(1).toUtf8()).status == 0;
    }

private slots:
    void everyTaskHasAReportInEachFormat() {
        for (const Task& task : allTasks()) {
            const Run run = shell(QString::fromStdString(task.examples.front()) +
                                  " --save d.frobscope >/dev/null && frobscope report d.frobscope r.html r.tex && "
                                  "pdflatex -halt-on-error r.tex >&2 && pdftotext r.pdf -");
            QVERIFY2(run.status == 0, run.err.right(600).constData());
            const QByteArray page = contentOf(folder_.filePath("r.html"));
            for (const QByteArray& text : {run.out, page})
                QVERIFY2(text.contains(("frobscope " + task.name).c_str()), task.name.c_str());
            QCOMPARE(page.contains("src=\"data:image/svg"), !task.figures.empty());
            QVERIFY(page.count("src=") == page.count("src=\"data:") && !page.contains("<script"));
        }
    }

    void notesStayText() {
        Document document = readDocument(test::sourcePath("tests/data/document-1.frobscope"));
        document.entries[0].note = R"(<script>alert(1)</script> \input{missing} 100% $a_b^c & #1 ~ 漢)";
        const Run run = shell("cat > 'é d.frobscope' && frobscope report 'é d.frobscope' 'é n.html' 'é n.tex' q.pdf && "
                              "pdflatex -halt-on-error 'é n.tex' >&2 && pdftotext 'é n.pdf' - && pdftotext q.pdf -",
                              toJson(document));
        QVERIFY2(run.status == 0, run.err.right(600).constData());
        QCOMPARE(run.out.count("input{missing} 100%"), 2);
        const QByteArray page = contentOf(folder_.filePath("é n.html"));
        QVERIFY(page.contains("&lt;script&gt;alert(1)") && !page.contains("<script"));
    }

    void latexSetsCyrillicAndWarnsOfWhatItCannotSet() {
        Document document = readDocument(test::sourcePath("tests/data/document-1.frobscope"));
        const char* const command = "cat > c.frobscope && frobscope report c.frobscope c.tex && "
                                    "pdflatex -halt-on-error c.tex >/dev/null && pdftotext c.pdf - && pdffonts c.pdf";
        document.entries[0].note = "Владимир Дринфельд, тс, Bo\u0308ttle";
        const Run set = shell(command, toJson(document));
        QVERIFY2(set.status == 0 && set.err.isEmpty(), set.err.constData());
        // The font gives its letters the names of their Latin transcriptions.
        QVERIFY2(set.out.contains("Vladimir Drinfel") && set.out.contains("WNCYR") && !set.out.contains("[U+"),
                 set.out.left(600).constData());
        document.entries[0].note = "志村";
        QVERIFY(shell(command, toJson(document)).err.contains("warning: pdflatex cannot set 2 of the characters"));
    }

    void savingOverADocumentKeepsItsNotes() {
        Document document = readDocument(test::sourcePath("tests/data/document-1.frobscope"));
        const QString save = "frobscope zeta --q 5 'y^2=x^3+2' --save n.frobscope";
        document.entries[0].note = "mine";
        const Run run = shell("cat > n.frobscope && " + save + " && " + save, toJson(document));
        QVERIFY2(run.status == 0 && run.err.contains("has notes"), run.err.constData());
        const Document saved = readDocument(folder_.filePath("n.frobscope"));
        QCOMPARE(saved.entries.size(), document.entries.size() + 1);
        QCOMPARE(saved.entries[0].note, "mine");

        const QByteArray newer = toJson(document).replace(R"("version":1)", R"("version":99)");
        QCOMPARE(shell("cat > n.frobscope && " + save, newer).status, 1);
        QCOMPARE(contentOf(folder_.filePath("n.frobscope")), newer);
    }

    void aWarningReachesTheTerminalTheDocumentAndPaper() {
        const Run run =
            shell("frobscope zeta --q 7 'y^2=x^3+7*x+1' --save w.frobscope && frobscope report w.frobscope w.html");
        QVERIFY2(run.status == 0 && run.err.contains("warning: The term 7*x is 0"), run.err.constData());
        QVERIFY(contentOf(folder_.filePath("w.html")).contains("The term 7*x is 0"));
    }

    void aFullDiskLeavesTheOldDocument() {
        const Run run = shell(
            "echo old > d.frobscope; trap '' XFSZ; ulimit -f 2; frobscope zeta --q 5 'y^2=x^3+1' --save d.frobscope");
        QVERIFY2(run.status == 1 && run.err.contains("d.frobscope"), run.err.constData());
        QCOMPARE(contentOf(folder_.filePath("d.frobscope")), "old\n");
    }

    void theManualsLessonPlays() {
        const QByteArray page = contentOf(test::sourcePath("resources/docs/teaching.md"));
        const qsizetype start = page.indexOf("    frobscope lesson: 1");
        const Run run =
            shell("cat > a.lesson; frobscope lesson a.lesson", page.mid(start, page.indexOf("| line") - start));
        QVERIFY2(run.status == 0 && run.out.contains("has 9 points"), run.err.constData());
    }

    void theManualsPythonRuns() {
        QVERIFY(saveExample("python", "example.py"));
        QCOMPARE(shell("python3 example.py").out, "[1, 3, 5]\n");
    }

    void installedItOpensAndCanBeLinked() {
        QVERIFY(saveExample("cmake", "CMakeLists.txt") && saveExample("cpp", "example.cpp"));
        const Run run =
            shell("cmake --install '" + QFileInfo(test::programPath()).path() +
                  "' --prefix there >&2 && "
                  "FROBSCOPE_QUIT_WHEN_READY=1 QT_QPA_PLATFORM=offscreen there/bin/frobscope && "
                  "cmake -G Ninja -B b -DCMAKE_PREFIX_PATH=\"$PWD/there\" >&2 && cmake --build b >&2 && b/example");
        QVERIFY2(run.out == "1 3 5 ", run.err.right(1500).constData());
    }
};

FROBSCOPE_TEST(TestPublishing)
#include "tst_publishing.moc"
