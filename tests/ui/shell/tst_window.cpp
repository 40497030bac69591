#include "tests/support/paths.h"
#include "tests/support/registry.h"
#include "tests/ui/shell/driver.h"
#include "ui/plots/figure_view.h"
#include "ui/plots/theme.h"
#include "ui/shell/appearance.h"
#include "ui/shell/examples.h"
#include "ui/shell/history_list.h"
#include "ui/shell/main_window.h"
#include "ui/views/table_view.h"
#include "ui/views/typesetting.h"
#include "ui/workspaces/formula_edit.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QTabBar>
#include <QTemporaryDir>
#include <QTest>
#include <QTextBlock>
#include <QTextBrowser>

using namespace frobscope;
using namespace frobscope::jobs;
using namespace frobscope::report;
using namespace frobscope::ui;
using namespace frobscope::test;
using namespace std::chrono_literals;
using State = Computation::State;

namespace {

/// The text as a page shows it.
QString asShown(const Text& text) {
    QTextDocument document;
    document.setHtml(QString::fromStdString(text.html()));
    return document.toPlainText().simplified();
}

} // namespace

class TestWindow : public QObject {
    Q_OBJECT
private slots:
    void initTestCase() { applyAppearance(Appearance::Light); }
    void cleanupTestCase() { qApp->setStyleSheet({}); }

    void opensOnAComputedExample() {
        Driver user;
        QVERIFY(user.finishes());
        QCOMPARE(user.badge(), "✓ proved");
        QVERIFY(user.window.workspace().currentFigure()->isVisible());
        QVERIFY(user.said("note").contains(examplesOf(subjects().front()).front().why.plain().c_str()));
        QVERIFY(user.window.minimumSizeHint().width() <= 1280 && user.window.minimumSizeHint().height() <= 720);
    }

    void echoesAndComputesWhatIsTyped() {
        Driver user;
        user.type("q", "5");
        user.type("curve", "y**2 = x^3 + 6x");
        QTRY_VERIFY_WITH_TIMEOUT(user.said("echo").contains("x^3+x"), patience);
        QVERIFY(user.current() == nullptr);
        user.press(Qt::Key_Return);
        QVERIFY(user.finishes());
        QVERIFY2(user.said("answer").contains("4 points"), qPrintable(user.said("answer")));
        QVERIFY(user.choose({"File", "Copy the command"}));
        QCOMPARE(QApplication::clipboard()->text(), "frobscope zeta --q 5 'y**2 = x^3 + 6x'");
    }

    void warnsOfATermThatVanishes() {
        Driver user;
        QVERIFY(user.computeCurve("7", "y^2 = x^3 + 7x + 1"));
        QVERIFY(user.said("warnings").contains("The term 7x is 0"));
        QVERIFY(user.computeCurve("11", "y^2 = x^3 + 7x + 1"));
        QCOMPARE(user.said("warnings"), "");
    }

    void underlinesAMistake() {
        Driver user;
        auto* edit = user.find<FormulaEdit>("curve");
        edit->setText("y² = x³ + w + 1");
        QTRY_COMPARE_WITH_TIMEOUT(edit->underlined().value_or(""), "w", patience);
        QVERIFY(user.said("echo").startsWith("⚠"));
        user.click("compute");
        QVERIFY(!user.finishes());
        QVERIFY(user.badge().isEmpty() && !user.said("coverMessage").isEmpty());
        QVERIFY(user.computeCurve("7", "y^2 = x^3 + 1"));
        QVERIFY(!edit->underlined());
    }

    void cancelsByButtonAndByEscape() {
        Driver user;
        QVERIFY(user.startLongJob());
        QCOMPARE(user.badge(), "… unfinished");
        user.click("cancel");
        QCOMPARE(user.find<QLabel>("stage")->text(), "Cancelled");
        QCOMPARE(user.badge(), "… unfinished");
        QVERIFY(user.entry({"File", "Export the report"}) == nullptr);
        user.click("compute");
        QVERIFY(user.current()->running());
        user.press(Qt::Key_Escape);
        QVERIFY(user.current()->state() == State::Cancelled);
    }

    void showsNoStaleResultAfterAnEditInMidRun() {
        Driver user;
        QVERIFY(user.startLongJob());
        user.type("l", "T");
        QVERIFY(user.window.workspace().runningWorker() == nullptr);
        QVERIFY(awaitWorkerThreads(120s));
        QApplication::processEvents();
        QVERIFY(user.current() == nullptr && user.badge().isEmpty());
        QVERIFY(user.said("coverMessage").contains("earlier result"));
        QVERIFY(user.entry({"File", "Export the figure"}) == nullptr);
        user.openTab("Subgroups");
        QVERIFY(user.finishes());
        QVERIFY(user.current()->report()->command.find("--l T ") != std::string::npos);
    }

    void closesWithAJobRunning() {
        {
            Driver user;
            QVERIFY(user.startLongJob());
            QVERIFY(!user.window.close());
            QVERIFY(!user.answer("unsaved", QMessageBox::Discard).isEmpty());
            QTRY_VERIFY(!user.window.isVisible());
        }
        QVERIFY(awaitWorkerThreads(120s));
        QApplication::processEvents();
    }

    void tellsTheWitnessOfANode() {
        Driver user;
        QVERIFY(user.computeModule());
        const Detail& split = user.current()->report()->details.at(Key("family:split"));
        QVERIFY(!user.facts().startsWith(asShown(split.title)));
        QVERIFY(user.clickMark("family:split"));
        QVERIFY2(user.facts().startsWith(asShown(split.title)), qPrintable(user.facts()));
        QVERIFY2(user.facts().contains("Frobenius at the place"), qPrintable(user.facts()));
    }

    void linksMarksAndRowsAcrossTabs() {
        Driver user;
        QVERIFY(user.computeModule());
        user.openTab("Frobenius statistics");
        QVERIFY(user.finishes());
        const Computation* shared = user.current();
        QVERIFY(user.clickMark("class:split"));
        const QImage splitChosen = user.window.workspace().currentFigure()->canvas()->grab().toImage();

        user.openTab("Places");
        QCOMPARE(user.current(), shared);
        auto* table = user.find<TableView>();
        int marked = 0;
        int other = -1;
        for (int row = table->rows().rowCount() - 1; row >= 0; --row) {
            marked += table->isMarked(row) ? 1 : 0;
            other = table->isMarked(row) ? other : row;
        }
        QVERIFY(marked > 0 && other >= 0);
        const QModelIndex cell = table->rows().index(other, 0);
        table->scrollTo(cell);
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->visualRect(cell).center());
        QVERIFY(table->isMarked(other));
        user.openTab("Frobenius statistics");
        QVERIFY(user.window.workspace().currentFigure()->canvas()->grab().toImage() != splitChosen);
    }

    void showsAnInputWithItsTaskAndARefusalInPlace() {
        Driver user;
        QVERIFY(user.computeModule());
        QVERIFY(user.find("place") == nullptr);
        user.type("phi", "u + tau^3");
        user.click("compute");
        QVERIFY(!user.finishes());
        QCOMPARE(user.said("coverTitle"), "This view does not apply");
        QVERIFY(user.said("coverMessage").contains("rank"));
        user.openTab("One place");
        user.type("place", "");
        QVERIFY(user.said("coverMessage").contains("Place"));
        user.type("place", "u+1");
        user.press(Qt::Key_Return);
        QVERIFY(user.finishes());
    }

    void opensTheWeilCircleOfAClickedPrime() {
        Driver user;
        QVERIFY(user.computeCurve("5", "y^2 + y = x^3 - x"));
        user.openTab("Prime by prime");
        QVERIFY(user.finishes());
        const Computation* survey = user.current();
        QVERIFY(user.clickMark("prime:1009"));
        QTRY_VERIFY(user.find("q") != nullptr);
        QCOMPARE(user.find<QLineEdit>("q")->text(), "1009");
        QVERIFY(user.finishes());
        QCOMPARE(user.window.workspace().currentFigure()->figure()->name.text(), "weil-circle");
        user.openTab("Across primes");
        QCOMPARE(user.current(), survey);
    }

    void showsTheCertificateOfASmallImage() {
        Driver user;
        QVERIFY(user.computeModule());
        QVERIFY(user.clickMark("family:borel"));
        QVERIFY2(user.facts().contains("contains the image") && user.facts().contains("Each solution of"),
                 qPrintable(user.facts()));
    }

    void opensAPrimeOfTheStripAndAnExceptionOfTheCensus() {
        Driver user;
        QVERIFY(user.computeModule());
        user.openTab("All primes");
        QVERIFY(user.finishes() && user.clickMark("l:T^2+T+2"));
        QTRY_VERIFY(user.finishes() && user.said("echo").contains("l = T^2+T+2"));
        user.openTab("Census");
        user.type("g", "1");
        user.type("delta", "u+1");
        user.type("primes", "T+1");
        user.press(Qt::Key_Return);
        QVERIFY(user.finishes());
        auto* table = user.find<TableView>();
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->visualRect(table->rows().index(0, 0)).center());
        QTRY_VERIFY(user.finishes() && user.said("answer").contains("order 24"));
        user.openTab("Census");
        user.type("g", "deg <= 12");
        user.type("delta", "deg <= 19");
        QTRY_VERIFY_WITH_TIMEOUT(user.said("echo").contains("would take about"), patience);
    }

    void sendsACurveToThePointBounds() {
        Driver user;
        QVERIFY(user.computeCurve("8", "x^3*y + y^3*z + z^3*x"));
        QVERIFY(user.facts().contains("reached"));
        QTest::mouseClick(user.window.findChildren<QPushButton*>("link").back(), Qt::LeftButton);
        QTRY_VERIFY(user.finishes() && user.said("answer").contains("24 points, survives"));
        user.openTab("Table");
        QVERIFY(user.finishes() && user.clickMark("cell:2,7"));
        QTRY_VERIFY(user.finishes() && user.said("answer").contains("N_2(7) <= 10"));
    }

    void restoresFromHistoryWithoutComputing() {
        Driver user;
        QVERIFY(user.computeCurve("11", "y^2 = x^3 + 2"));
        const auto report = user.current()->report();
        const QString answer = user.said("answer");
        QVERIFY(user.computeModule());
        auto* history = user.find<HistoryList>();
        const auto items = history->findItems("Field: 11", Qt::MatchContains);
        QCOMPARE(items.size(), 1);
        user.choose({"View", "Curve"});
        QVERIFY(user.computeCurve("13", "y^2 = x^5 + 2"));
        user.choose({"View", "Drinfeld module"});
        QTest::mouseClick(history->viewport(), Qt::LeftButton, {}, history->visualItemRect(items[0]).center());
        QVERIFY(user.current()->report() == report);
        QCOMPARE(user.find<QLineEdit>("curve")->text(), "y^2 = x^3 + 2");
        QCOMPARE(user.said("answer"), answer);
    }

    void dropsOldHistoryPastItsBudget() {
        Driver user;
        HistoryList small(1);
        connect(&user.window.workspace(), &Workspace::finished, &small, &HistoryList::record);
        QVERIFY(user.computeCurve("11", "y^2 = x^3 + 2") && user.computeCurve("13", "y^2 = x^3 + 2"));
        QCOMPARE(small.count(), 1);
        QVERIFY(small.item(0)->text().contains("13"));
    }

    void computesEveryExample() {
        Driver user;
        for (const Subject& subject : subjects()) {
            QVERIFY(examplesOf(subject).size() >= 8);
            for (const Example& example : examplesOf(subject)) {
                QStringList path{"Examples", subject.title.c_str(), example.group, unicodeLine(example.name)};
                path.removeAll(QString());
                QVERIFY(user.choose(path));
                QVERIFY2(user.finishes(), example.name.plain().c_str());
                QVERIFY(user.said("note").contains(example.why.plain().c_str()));
                QVERIFY2(user.find("cover") == nullptr, example.name.plain().c_str());
            }
        }
    }

    void makesRandomObjectsOfTheChosenSize() {
        Driver user;
        QVERIFY(user.computeCurve("101", "y^2 = x^3 + 2"));
        QVERIFY(user.choose({"Random", "Curve", "genus 3"}));
        QVERIFY(user.finishes());
        QCOMPARE(user.find<QLineEdit>("q")->text(), "101");
        QVERIFY2(user.said("answer").contains("genus 3"), qPrintable(user.said("answer")));
        QVERIFY(user.choose({"Random", "Drinfeld module", "rank 3"}));
        QVERIFY(user.finishes());
        QVERIFY(user.find<QLineEdit>("phi")->text().contains("tau^3"));
    }

    void exportsThroughTheMenu() {
        const QTemporaryDir folder;
        Driver user;
        QVERIFY(user.finishes());
        QVERIFY(user.save({"File", "Export the figure", "SVG"}, folder.filePath("circle.svg")));
        QTRY_VERIFY(contentOf(folder.filePath("circle.svg")).contains("<svg"));
        QVERIFY(user.save({"File", "Export the report"}, folder.filePath("report")));
        QTRY_VERIFY(contentOf(folder.filePath("report.pdf")).startsWith("%PDF"));
    }

    void remembersTheTheme() {
        Driver user;
        QVERIFY(user.finishes());
        QVERIFY(user.choose({"View", "Dark"}));
        QVERIFY(savedAppearance() == Appearance::Dark);
        QVERIFY(Theme::of(user.window.workspace().currentFigure()->palette()).dark);
        QVERIFY(user.choose({"View", "Light"}));
        QVERIFY(savedAppearance() == Appearance::Light);
        QVERIFY(!Theme::of(user.window.workspace().currentFigure()->palette()).dark);
    }

    void opensTheManualAndFollowsALink() {
        Driver user;
        user.press(Qt::Key_F1);
        QVERIFY(user.find("manual") != nullptr);
        auto* browser = user.find("manual")->findChild<QTextBrowser*>();
        QCOMPARE(browser->source(), QUrl("qrc:/docs/index.md"));
        browser->setSource(QUrl("window.md#keys"));
        QVERIFY(browser->toPlainText().startsWith("The window"));
        const QRect heading =
            browser->cursorRect(browser->document()->find("Keys", 0, QTextDocument::FindCaseSensitively));
        QVERIFY(browser->viewport()->rect().contains(heading));
        QVERIFY(user.choose({"Help", "About"}));
        QVERIFY(user.find<QMessageBox>()->text().contains("GPL-3.0"));
    }
};

FROBSCOPE_TEST(TestWindow)
#include "tst_window.moc"
