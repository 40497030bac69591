#include "tests/support/paths.h"
#include "tests/support/registry.h"
#include "tests/ui/shell/driver.h"
#include "ui/export/write_file.h"
#include "ui/shell/document_keeper.h"
#include "ui/shell/history_list.h"
#include "ui/shell/lesson_bar.h"
#include "ui/views/glossary.h"

#include <QAccessible>
#include <QDir>
#include <QDropEvent>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QStandardPaths>
#include <QTemporaryDir>

using namespace frobscope;
using namespace frobscope::jobs;
using namespace frobscope::ui;
using namespace frobscope::test;

class TestKeepingAndTeaching : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

private slots:
    void init() {
        QDir(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/frobscope").removeRecursively();
    }

    void reopensADocumentWithoutComputing() {
        const QString path = folder_.filePath("mes résultats.frobscope");
        {
            Driver user;
            QVERIFY(user.computeModule());
            user.find<QPlainTextEdit>("ownNote")->setPlainText("<b>mine</b>");
            QVERIFY(user.window.isWindowModified());
            QVERIFY(user.save({"File", "Save"}, path));
            QTRY_VERIFY(!user.window.isWindowModified());
        }
        Driver user;
        QVERIFY(user.finishes());
        QVERIFY(user.choose({"File", "Open recent", "mes résultats"}));
        QVERIFY(user.window.workspace().runningWorker() == nullptr);
        QVERIFY(user.current()->report()->answer.plain().find("Borel") != std::string::npos);
        QCOMPARE(user.find<QPlainTextEdit>("ownNote")->toPlainText(), "<b>mine</b>");
        QVERIFY(user.clickMark("family:borel"));
    }

    void opensADroppedDocumentOfTheFirstVersion() {
        Driver user;
        QMimeData dropped;
        dropped.setUrls({QUrl::fromLocalFile(sourcePath("tests/data/document-1.frobscope"))});
        QDragEnterEvent enter({400, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QDropEvent drop({400, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QApplication::sendEvent(&user.window, &enter);
        QApplication::sendEvent(&user.window, &drop);
        QVERIFY(user.window.windowTitle().startsWith("document-1"));
        QVERIFY(user.current()->report()->answer.plain().find("has 9 points") != std::string::npos);
    }

    void losesNothingToABadFileOrAFailedWrite() {
        Driver user;
        QVERIFY(user.computeCurve("5", "y^2 = x^3 + 2"));
        const QString path = folder_.filePath("cut.frobscope");
        const QByteArray cut = contentOf(sourcePath("tests/data/document-1.frobscope")).left(500);
        writeFile(path, cut);
        user.window.openFile(path);
        QVERIFY(user.answer("failure", QMessageBox::Ok).contains("damaged"));
        QCOMPARE(contentOf(path), cut);
        QVERIFY(user.choose({"File", "New"}));
        QVERIFY(!user.answer("unsaved", QMessageBox::Cancel).isEmpty());

        QVERIFY(QDir(folder_.path()).mkdir("gone"));
        QVERIFY(user.save({"File", "Save"}, folder_.filePath("gone/work.frobscope")));
        QTRY_VERIFY(!user.window.isWindowModified());
        QVERIFY(QDir(folder_.filePath("gone")).removeRecursively());
        user.find<QPlainTextEdit>("ownNote")->setPlainText("more");
        QVERIFY(user.choose({"File", "Save"}));
        QVERIFY(user.answer("failure", QMessageBox::Ok).contains("work.frobscope"));
        QVERIFY(user.window.isWindowModified());
    }

    void recoversAfterACrash() {
        {
            Driver user;
            QVERIFY(user.computeCurve("5", "y^2 = x^3 + 2"));
            user.window.documents().protect();
            Driver other;
            other.window.documents().offerRecovery();
            QVERIFY(other.find("recovery") == nullptr);
        }
        Driver user;
        user.window.documents().offerRecovery();
        QVERIFY(!user.answer("recovery", QMessageBox::Open).isEmpty());
        QTRY_COMPARE(user.find<FormulaEdit>("curve")->text(), "y^2 = x^3 + 2");
        QVERIFY(user.window.isWindowModified());
    }

    /// The window itself warns of a step whose `shows` or `point at` the result does not bear out.
    void playsEveryLessonOnAProjector() {
        QVERIFY(builtInLessons().size() >= 7);
        Driver user;
        user.press(Qt::Key_F11);
        QVERIFY(!user.window.menuBar()->isVisible());
        for (const QString& path : builtInLessons()) {
            const Lesson lesson = readLesson(path);
            user.window.openFile(path);
            for (const Lesson::Step& step : lesson.steps) {
                QVERIFY2(user.finishes(), step.title.plain().c_str());
                QCOMPARE(mismatch(step, *user.current()->report()), "");
                QCOMPARE(user.said("lessonWarning"), "");
                QCOMPARE(user.said("lessonText").toStdString(), step.say.plain());
                QVERIFY(step.figure.empty() || user.window.workspace().currentFigure() != nullptr);
                user.press(Qt::Key_Right);
            }
            QVERIFY(user.said("lessonText").contains('?'));
        }
        user.press(Qt::Key_Escape);
        QVERIFY(user.window.menuBar()->isVisible() && !user.window.isWindowModified());
    }

    void aLessonMovesTheTimeline() {
        Driver user;
        user.window.openFile(builtInLessons().filter("excluding-subgroups").at(0));
        user.press(Qt::Key_F11);
        for (const std::size_t frame : {0, 0, 1, 3}) {
            QVERIFY(user.finishes());
            QCOMPARE(user.window.workspace().currentFigure()->frame(), frame);
            user.press(Qt::Key_Right);
        }
    }

    void everyNumberInALessonIsAnInputOrShown() {
        const QRegularExpression number(R"((?<![\d.])(?<!L\()(?<!U\()\d+(?:\.\d+)?)");
        for (const QString& path : builtInLessons())
            for (const Lesson::Step& step : readLesson(path).steps) {
                QString known = step.shows.join(' ');
                for (const auto& input : step.inputs)
                    known += ' ' + input.toString();
                // 1 stands in formulas such as q + 1.
                QStringList numbers{"1"};
                for (const auto& match : number.globalMatch(known))
                    numbers.append(match.captured());
                for (const auto& match : number.globalMatch(QString::fromStdString(step.say.plain())))
                    QVERIFY2(numbers.contains(match.captured()), qPrintable(path + ": " + match.captured()));
            }
    }

    void warnsOfALessonThatIsUntrue() {
        const QString path = folder_.filePath("untrue.lesson");
        writeFile(path, contentOf(sourcePath("tests/data/lesson-1.lesson")).replace("has 9", "has 8"));
        Driver user;
        user.window.openFile(path);
        QTRY_VERIFY(user.said("lessonWarning").contains("has 8 points"));
    }

    void savesTheHistoryAsALesson() {
        Driver user;
        QVERIFY(user.computeCurve("5", "y^2 = x^3 + 2"));
        user.find<QPlainTextEdit>("ownNote")->setPlainText("It costs $5.\nstep: no");
        QVERIFY(user.save({"Lessons", "Save the history"}, folder_.filePath("mine.lesson")));
        QTRY_VERIFY(QFile::exists(folder_.filePath("mine.lesson")));
        const Lesson::Step last = readLesson(folder_.filePath("mine.lesson")).steps.back();
        QCOMPARE(last.say.plain(), "It costs $5. step: no");
        QCOMPARE(last.inputs["curve"].toString(), "y^2 = x^3 + 2");
    }

    void explainsATermInPlace() {
        QCOMPARE(std::ssize(glossary()), contentOf(":/docs/glossary.md").count("\n\n**"));
        Driver user;
        QVERIFY(user.finishes());
        auto* answer = user.find<QLabel>("answer");
        const auto link = QRegularExpression("'(term:\\d+)'[^>]*>genus").match(answer->text());
        QVERIFY(link.hasMatch());
        emit answer->linkActivated(link.captured(1));
        QVERIFY(user.find<QLabel>("explanation")->text().startsWith("**Genus.**"));
        QTest::keyClick(user.find("explanation"), Qt::Key_Escape);
        QVERIFY(user.find("explanation") == nullptr);
    }

    void everyControlHasAnAccessibleName() {
        Driver user;
        for (const char* workspace : {"Curve", "Drinfeld module", "Point bounds"}) {
            QVERIFY(user.choose({"View", workspace}) && user.finishes());
            user.click("options");
            for (QWidget* control : user.window.findChildren<QWidget*>())
                if (control->isVisible() && (control->focusPolicy() & Qt::TabFocus) != 0 &&
                    control->focusProxy() == nullptr)
                    QVERIFY2(!QAccessible::queryAccessibleInterface(control)->text(QAccessible::Name).isEmpty(),
                             qPrintable(control->objectName() + ' ' + control->metaObject()->className()));
        }
    }
};

FROBSCOPE_TEST(TestKeepingAndTeaching)
#include "tst_keeping_and_teaching.moc"
