#include "core/bounds/bound_table.h"
#include "tests/support/paths.h"
#include "tests/support/support.h"

#include <QJsonArray>

using namespace frobscope;
using namespace frobscope::bounds;

class TestBoundTable : public QObject {
    Q_OBJECT
private slots:
    void eachCellIsWhatBoundGives() {
        for (const char* criteria : {"all", "lauter"}) {
            const QJsonArray fields{9, 2, 4};
            const QJsonArray cells = test::resultOf(QJsonObject{{"task", "bound_table"},
                                                                {"q", fields},
                                                                {"max_genus", 7},
                                                                {"criteria", criteria},
                                                                {"budget", 1e6},
                                                                {"threads", 3}})["cells"]
                                         .toArray();
            QCOMPARE(cells.size(), 21);
            for (int i = 0; i < cells.size(); ++i) {
                const QJsonObject cell = cells[i].toObject();
                QVERIFY(cell["q"] == fields[i % 3] && cell["g"] == 1 + i / 3);
                const QJsonObject single = test::resultOf(
                    QJsonObject{{"task", "bound"}, {"q", cell["q"]}, {"g", cell["g"]}, {"criteria", criteria}});
                for (const char* field : {"weil", "serre", "ihara", "oesterle", "upper", "finished"})
                    QVERIFY2(cell.contains(field) && cell[field] == single[field], field);
            }
        }
    }

    void theCellsHaveTheKnownValues() {
        Progress progress({2, 0, std::nullopt});
        const BoundTable table =
            fillBoundTable({{{ZZ(2), 1}, {ZZ(3), 1}, {ZZ(2), 3}, {ZZ(3), 5}}, 10, Criteria::Lauter, 1e6}, progress);
        std::size_t compared = 0;
        for (const QByteArray& line : test::contentOf(test::sourcePath("tests/data/point-bounds.csv")).split('\n')) {
            const QByteArrayList row = line.split(','); // q, g, Weil, ..., and in column 7 the bound by "lauter"
            for (const BoundTable::Cell& cell : table.cells)
                if (row[0].toLong() == cell.q && row[1].toLong() == cell.genus) {
                    QVERIFY2(cell.finished && cell.upper == row[7].toLong() && cell.classical.weil == row[2].toLong(),
                             line);
                    ++compared;
                }
        }
        QCOMPARE(compared, 40U);
    }

    void aSpentBudgetLeavesTheClassicalBounds() {
        Progress progress;
        const BoundTable table = fillBoundTable({{{ZZ(2), 1}}, 7, Criteria::All, -1}, progress);
        QCOMPARE(table.cells.size(), 7U);
        for (const BoundTable::Cell& cell : table.cells)
            QVERIFY(!cell.finished && cell.upper == cell.classical.least());
    }

    void furtherFieldsAreSortedInOnce() {
        const QJsonObject result =
            test::resultOf(R"({"task": "bound_table", "q": 4, "also": [5, 4, 2], "max_genus": 1})");
        QJsonArray found;
        for (const auto& cell : result["cells"].toArray())
            found.append(QJsonArray{cell.toObject()["q"], cell.toObject()["upper"]});
        QCOMPARE(found, QJsonArray({QJsonArray{2, 5}, QJsonArray{4, 9}, QJsonArray{5, 10}}));
    }

    void badTablesAreRefused() {
        const auto codeOf = [](const QByteArray& job) {
            return test::resultOf(job)["error"].toObject()["code"].toString();
        };
        QCOMPARE(codeOf(R"({"task": "bound_table", "q": [2, 6]})"), "invalid");
        QCOMPARE(codeOf(R"({"task": "bound_table", "q": []})"), "invalid");
        QCOMPARE(codeOf(R"({"task": "bound_table", "q": 2, "max_genus": 61})"), "limit");
    }
};

FROBSCOPE_TEST(TestBoundTable)
#include "tst_bound_table.moc"
