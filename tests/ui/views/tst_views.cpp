#include "tests/support/registry.h"
#include "ui/plots/figure_view.h"
#include "ui/views/blocks_view.h"
#include "ui/views/section_view.h"
#include "ui/views/table_view.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>
#include <QTest>
#include <QToolButton>

using namespace frobscope;
using namespace frobscope::notation;
using namespace frobscope::report;
using namespace frobscope::ui;

namespace {

Figure dots(const char* name) {
    const Series series{Series::Kind::Points, "dots", {}, {{1, 1, Key("dot:1")}, {2, 3, Key("dot:2")}}};
    return {FigureName(name), name, {}, still(Plot{{"x", 0, 3}, {"y", 0, 4}, {series}}), {}};
}

/// Two figures, and a table whose last two rows count towards the second dot.
std::shared_ptr<const Report> linkedReport() {
    Section section{ViewName("page"), "Page", {dots("first"), dots("second")}};
    section.table = Table{
        {"Name"},
        {{{{"a"}}, {Key("dot:1")}}, {{{"b"}}, {Key("row:b"), Key("dot:2")}}, {{{"c"}}, {Key("row:c"), Key("dot:2")}}}};
    Report report;
    report.sections = {section};
    report.details[Key("dot:1")] = {"The first dot", {}};
    report.details[Key("dot:2")] = {"The second dot", {}};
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

class TestViews : public QObject {
    Q_OBJECT
private slots:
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
            table.rows.push_back({{{i}}, {Key(std::to_string(i))}});
        TableView view;
        view.setTable(std::make_shared<const Table>(std::move(table)));
        view.show();
        view.setSelectedKey(Key("99990"));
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
        SectionView view(ViewName("page"));
        connect(&view, &SectionView::selected, &view, &SectionView::setSelection);
        view.resize(1100, 700);
        view.showReport(linkedReport());
        view.show();
        QVERIFY(QTest::qWaitForWindowExposed(&view));
        auto* table = view.findChild<TableView*>();
        const auto facts = [&] { return view.findChild<QTextEdit*>("facts")->toPlainText(); };
        FigureView* figure = view.currentFigure();

        QTRY_VERIFY(figure->positionOf(Key("dot:2")));
        QTest::mouseClick(figure->canvas(), Qt::LeftButton, {}, figure->positionOf(Key("dot:2")).value_or(QPoint()));
        QVERIFY(facts().contains("The second dot"));
        QVERIFY(!table->isMarked(0) && table->isMarked(1) && table->isMarked(2));

        const QImage before = figure->canvas()->grab().toImage();
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->visualRect(table->rows().index(0, 0)).center());
        QVERIFY(facts().contains("The first dot"));
        QVERIFY(table->isMarked(0) && !table->isMarked(1));
        QVERIFY(figure->canvas()->grab().toImage() != before);
    }

    void keepsAPromotedFigureLargeThroughUpdates() {
        SectionView view(ViewName("page"));
        view.showReport(linkedReport());
        QCOMPARE(view.currentFigure()->figure()->name.text(), "first");
        view.findChild<QToolButton*>("enlarge")->click();
        view.showReport(linkedReport());
        QCOMPARE(view.currentFigure()->figure()->name.text(), "second");
        view.showPending("Computing");
        QVERIFY(view.currentFigure() == nullptr);
    }
};

FROBSCOPE_TEST(TestViews)
#include "tst_views.moc"
