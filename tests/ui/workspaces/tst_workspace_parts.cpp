#include "tests/support/registry.h"
#include "ui/model/worker.h"
#include "ui/plots/figure_view.h"
#include "ui/views/blocks_view.h"
#include "ui/views/section_view.h"
#include "ui/views/table_view.h"
#include "ui/workspaces/formula_edit.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>
#include <QSemaphore>
#include <QTest>
#include <QToolButton>

using namespace frobscope;
using namespace frobscope::notation;
using namespace frobscope::report;
using namespace frobscope::ui;
using namespace std::chrono_literals;

namespace {

Figure dots(const char* name) {
    const Series series{Series::Kind::Points, "dots", {}, {{1, 1, "dot:1"}, {2, 3, "dot:2"}}};
    return {name, name, {}, still(Plot{{"x", 0, 3}, {"y", 0, 4}, {series}}), {}};
}

/// Two figures, and a table whose last two rows count towards the second dot.
std::shared_ptr<const Report> linkedReport() {
    Section section{"page", "Page", {dots("first"), dots("second")}};
    section.table =
        Table{{"Name"}, {{{{"a"}}, {"dot:1"}}, {{{"b"}}, {"row:b", "dot:2"}}, {{{"c"}}, {"row:c", "dot:2"}}}};
    Report report;
    report.sections = {section};
    report.details["dot:1"] = {"The first dot", {}};
    report.details["dot:2"] = {"The second dot", {}};
    return std::make_shared<const Report>(report);
}

/// Chooses an entry of the context menu at that point, and returns what is then on the clipboard.
QString copyAt(QAbstractScrollArea& view, QPoint point, const QString& entry) {
    QApplication::clipboard()->clear();
    QContextMenuEvent event(QContextMenuEvent::Mouse, point, view.viewport()->mapToGlobal(point));
    QApplication::sendEvent(view.viewport(), &event);
    if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget())) {
        for (QAction* action : menu->actions())
            if (action->text().contains(entry))
                action->trigger();
        menu->close();
    }
    return QApplication::clipboard()->text();
}

} // namespace

class TestWorkspaceParts : public QObject {
    Q_OBJECT
private slots:
    void cancelDoesNotWaitForWorkThatNeverPolls() {
        const auto gate = std::make_shared<QSemaphore>();
        bool delivered = false;
        Worker worker;
        worker.start(
            [gate, &delivered](Progress&, const Worker::Post&) -> Worker::Callback {
                gate->acquire();
                return [&delivered] { delivered = true; };
            },
            [&](const Error&) { delivered = true; });
        worker.cancel();
        const bool stillThere = !awaitWorkerThreads(0ms);
        gate->release();
        QVERIFY(stillThere && !worker.running());
        QVERIFY(awaitWorkerThreads(60s));
        QApplication::processEvents();
        QVERIFY(!delivered);
    }

    void dropsAResultThatWasAlreadyOnItsWay() {
        QString delivered;
        Worker worker;
        const auto answer = [&](const char* text) {
            worker.start([&, text](Progress&, const Worker::Post&) { return [&, text] { delivered += text; }; }, {});
            return awaitWorkerThreads(60s);
        };
        QVERIFY(answer("old") && answer("new"));
        QTRY_VERIFY(!worker.running());
        QCOMPARE(delivered, "new");
    }

    void deliversOnlyTheLatestPartialResult() {
        const auto posted = std::make_shared<QSemaphore>();
        const auto gate = std::make_shared<QSemaphore>();
        QList<int> seen;
        QString failure;
        Worker worker;
        worker.start(
            [posted, gate, &seen](Progress&, const Worker::Post& post) -> Worker::Callback {
                for (int i = 1; i <= 1000; ++i)
                    post([&seen, i] { seen << i; });
                posted->release();
                gate->acquire();
                throw std::logic_error("broken");
            },
            [&](const Error& error) { failure = error.code() == ErrorCode::Internal ? error.what() : "wrong code"; });
        posted->acquire();
        const bool drawn = QTest::qWaitFor([&] { return !seen.isEmpty(); }, 60000);
        gate->release();
        QVERIFY(drawn);
        QTRY_COMPARE(failure, "broken");
        QCOMPARE(seen, QList{1000});
    }

    void underlinesByUnicodeCharacters() {
        FormulaEdit edit;
        edit.setText("𝔽𝔽 τ?x");
        edit.underline(TextSpan{3, 2});
        QCOMPARE(edit.underlined().value_or(""), "τ?");
        edit.setText(QString(100000, 'x'));
        QVERIFY(!edit.underlined());
        QCOMPARE(edit.text().size(), 100000);
    }

    void sortsByValueAndCopiesInThatOrder() {
        TableView view;
        view.setTable(std::make_shared<const Table>(Table{{"n", "f", "size"},
                                                          {{{{10}, {Formula("u^10")}, {"large", 3}}},
                                                           {{{-20}, {Formula("u^9")}, {"tiny", 1}}},
                                                           {{{9}, {Formula("u^100")}, {"middling", 2}}}}}));
        const auto sorted = [&](int column, Qt::SortOrder order) {
            view.sortByColumn(column, order);
            QTest::keyClick(&view, Qt::Key_C, Qt::ControlModifier);
            QStringList firsts;
            for (const QString& line : QApplication::clipboard()->text().split('\n', Qt::SkipEmptyParts))
                firsts << line.section(',', 0, 0);
            return firsts.join(' ');
        };
        QCOMPARE(sorted(0, Qt::AscendingOrder), "n -20 9 10");
        QCOMPARE(sorted(1, Qt::AscendingOrder), "n -20 10 9");
        QCOMPARE(sorted(2, Qt::DescendingOrder), "n 10 9 -20");
        QCOMPARE(sorted(-1, Qt::AscendingOrder), "n 10 -20 9");
    }

    void findsARowAmongAHundredThousand() {
        Table table{{"n"}};
        for (int i = 0; i < 100000; ++i)
            table.rows.push_back({{{i}}, {std::to_string(i)}});
        TableView view;
        view.setTable(std::make_shared<const Table>(std::move(table)));
        view.show();
        view.setSelectedKey("99990");
        QVERIFY(view.viewport()->rect().intersects(view.visualRect(view.rows().index(99990, 0))));
        view.sortByColumn(0, Qt::DescendingOrder);
        QCOMPARE(view.currentIndex().row(), 9);
    }

    void foldsAHugeFormulaAndCopiesItWhole() {
        std::string source = "x^2";
        for (int i = 3; i < 2000; ++i)
            source.append("+x^").append(std::to_string(i));
        const Formula huge(source);
        BlocksView view;
        view.setBlocks({}, {Paragraph{huge}, Paragraph{Formula("tau^2")}}, 100);
        view.show();
        QVERIFY(view.toPlainText().size() < 300);
        const QPoint first = view.cursorRect(QTextCursor(view.document())).center() + QPoint(5, 0);
        QCOMPARE(copyAt(view, first, "plain text").toStdString(), source);
        view.moveCursor(QTextCursor::End);
        QCOMPARE(copyAt(view, view.cursorRect().center(), "LaTeX"), "\\tau ^{2}");
    }

    void linksRowsAndMarks() {
        SectionView view("page");
        connect(&view, &SectionView::selected, &view, &SectionView::setSelection);
        view.resize(1100, 700);
        view.showReport(linkedReport());
        view.show();
        QVERIFY(QTest::qWaitForWindowExposed(&view));
        auto* table = view.findChild<TableView*>();
        const auto facts = [&] { return view.findChild<QTextEdit*>("facts")->toPlainText(); };
        FigureView* figure = view.currentFigure();

        QTRY_VERIFY(figure->positionOf("dot:2"));
        QTest::mouseClick(figure->canvas(), Qt::LeftButton, {}, figure->positionOf("dot:2").value_or(QPoint()));
        QVERIFY(facts().contains("The second dot"));
        QVERIFY(!table->isMarked(0) && table->isMarked(1) && table->isMarked(2));

        const QImage before = figure->canvas()->grab().toImage();
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->visualRect(table->rows().index(0, 0)).center());
        QVERIFY(facts().contains("The first dot"));
        QVERIFY(table->isMarked(0) && !table->isMarked(1));
        QVERIFY(figure->canvas()->grab().toImage() != before);
    }

    void keepsAPromotedFigureLargeThroughUpdates() {
        SectionView view("page");
        view.showReport(linkedReport());
        QCOMPARE(view.currentFigure()->figure()->name, "first");
        view.findChild<QToolButton*>("enlarge")->click();
        view.showReport(linkedReport());
        QCOMPARE(view.currentFigure()->figure()->name, "second");
        view.showPending("Computing");
        QVERIFY(view.currentFigure() == nullptr);
    }
};

FROBSCOPE_TEST(TestWorkspaceParts)
#include "tst_workspace_parts.moc"
