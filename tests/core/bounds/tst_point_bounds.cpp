#include "core/bounds/factor_tables.h"
#include "core/bounds/point_bound.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/weil/tree/weil_tree.h"
#include "core/weil/weil_roots.h"
#include "core/zeta/zeta_function.h"
#include "tests/support/curves.h"
#include "tests/support/paths.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QTest>

using namespace frobscope;
using namespace frobscope::bounds;
using namespace frobscope::notation;
using namespace frobscope::weil;
using namespace frobscope::zeta;

class TestPointBounds : public QObject {
    Q_OBJECT

    static PrimePower powerOf(long q) { return FiniteField::factorSize(ZZ(q)); }

private slots:
    void theTablesOfSmallDefectAgreeWithTheTree() {
        for (const long q : {8, 9, 32, 243})
            for (long defect = 0; defect <= largestTabulatedDefect; ++defect)
                QCOMPARE(polynomialsOfDefect(q, 8, defect, Progress()).size(),
                         listWeilPolynomials({ZZ(q), 8}, {ZZ(8 * twiceRoot(q) - defect)}, Progress()).size());
    }

    void noArgumentRemovesACurve_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("shape");
        for (const char* q : {"2", "3", "4", "5", "7", "8", "9", "11", "13", "16"})
            for (const char* shape :
                 {"y^2 + x*y + y + x^3 + x + 1", "y^2 + x^3*y + x*y + y + x^6 + x^5 + x^2 + x + 1",
                  "y^2 + x^2*y + y + x^8 + x^4 + x^2 + 1", "y^2 + y + x^9 + x^3 + x",
                  "y^4 + x^4 + x^2*y^2 + x^2 + y^2 + x*y + 1", "y^3 + y + x^4 + x^2 + 1", "y^3 + x^5 + x^2"})
                QTest::addRow("%s over %s", shape, q) << q << shape;
    }

    /// Symmetric shapes and extensions of the field give the split Jacobians that the arguments are about.
    void noArgumentRemovesACurve() {
        QFETCH(QString, q);
        QFETCH(QString, shape);
        if (shape == "y^3 + x^5 + x^2" && q.toInt() % 3 == 0)
            shape = "y^4 + x^5 + x^2";
        Random random = test::seededRandom();
        Progress progress;
        const FiniteField field = readField(q.toStdString());
        for (int round = 0; round < test::rounds(field.size() < 6 ? 25 : 4); ++round) {
            const BivariatePolynomial equation = test::randomCurve(field, shape.toStdString(), random);
            const LPolynomial l = zetaFunction(field, equation, std::nullopt, progress).l;
            for (const long n : {1, 2, 3}) {
                Judge judge(l.extended(n).primePower(), Criteria::All, progress);
                const Candidate candidate = judge.judge(realWeilPolynomial(l.extended(n)));
                QVERIFY2(!candidate.removal, printEquation(field, equation).plain().c_str());
                QVERIFY(candidate.places[0] <= ClassicalBounds(NTL::conv<long>(l.extended(n).q()), l.genus()).least());
            }
        }
    }

    void theTableOfTheThesisIsRecomputed() {
        int rows = 0;
        for (const QByteArray& line :
             test::contentOf(test::sourcePath("tests/data/point-bounds.csv")).trimmed().split('\n').mid(1)) {
            std::vector<long> cell; // q, g, four classical bounds, star, least and greatest "lauter", "all", a curve
            for (const QByteArray& entry : line.trimmed().split(','))
                cell.push_back(entry.toLong());
            const ClassicalBounds classical(cell[0], cell[1]);
            QVERIFY2(
                std::ranges::equal(std::array{classical.weil, classical.serre, classical.ihara, classical.oesterle},
                                   std::span(cell).subspan(2, 4)),
                line);
            if (cell[7] != cell[8])
                continue;
            Progress progress;
            QVERIFY2(pointBound({powerOf(cell[0]), cell[1], Criteria::Lauter}, progress).upper == cell[7], line);
            if (cell[1] <= 10) {
                const long upper = pointBound({powerOf(cell[0]), cell[1]}, progress).upper;
                QVERIFY2(cell[10] <= upper && upper <= cell[9], line);
            }
            ++rows;
        }
        QCOMPARE(rows, 619);
    }

    void resultsDoNotDependOnThreads() {
        for (QJsonObject job :
             {QJsonObject{{"task", "bound"}, {"q", 3}, {"g", 22}},
              QJsonObject{{"task", "bound"}, {"q", 2}, {"g", 9}, {"points", 11}, {"max_candidates", 40}}}) {
            job["threads"] = 1;
            const QJsonObject alone = test::resultOf(job);
            job["threads"] = 3;
            QVERIFY(alone["finished"].toBool());
            QCOMPARE(test::resultOf(job), alone);
        }
    }

    void aSpentBudgetLeavesAProvedBound() {
        const QJsonObject result = test::resultOf(R"({"task": "bound", "q": 2, "g": 7, "budget": 1e-9})");
        QVERIFY(result["upper"] == 11 && result["finished"] == false && result["witness"].isNull());
    }
};

FROBSCOPE_TEST(TestPointBounds)
#include "tst_point_bounds.moc"
