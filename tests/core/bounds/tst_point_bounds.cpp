#include "core/algebra/adapters/pari_adapter.h"
#include "core/bounds/factor_tables.h"
#include "core/bounds/point_bound.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/weil/honda_tate.h"
#include "core/weil/weil_count.h"
#include "core/weil/weil_roots.h"
#include "core/zeta/zeta_function.h"
#include "tests/support/curves.h"
#include "tests/support/paths.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QTest>
#include <set>
#include <tuple>

using namespace frobscope;
using namespace frobscope::bounds;
using namespace frobscope::notation;
using namespace frobscope::weil;
using namespace frobscope::zeta;
using NTL::ZZX;

class TestPointBounds : public QObject {
    Q_OBJECT

    static PrimePower powerOf(long q) { return FiniteField::factorSize(ZZ(q)); }

    /// Tries every value of the coefficients from x^last down, within the bound that the interval gives.
    static void byExhaustion(ZZX& h, long last, long q, std::set<ZZX, PolynomialOrder>& found) {
        if (last < 0) {
            if (isRealWeilPolynomial(h, ZZ(q)))
                found.insert(h);
            return;
        }
        double bound = 1;
        for (long i = 0; i < NTL::deg(h) - last; ++i)
            bound *= 2 * std::sqrt(q) * static_cast<double>(NTL::deg(h) - i) / static_cast<double>(i + 1);
        for (h[last] = -std::lround(bound); h[last] <= std::lround(bound); ++h[last])
            byExhaustion(h, last - 1, q, found);
    }

private slots:
    void theTreeFindsWhatExhaustionFinds() {
        for (const auto& [q, g] : {std::pair{2L, 3L}, {4, 2}, {9, 2}, {27, 2}}) {
            std::set<ZZX, PolynomialOrder> expected;
            ZZX h(NTL::INIT_MONO, g);
            byExhaustion(h, g - 1, q, expected);
            std::vector<ZZX> found = listWeilPolynomials({ZZ(q), g}, {}, Progress());
            std::ranges::sort(found, PolynomialOrder());
            QVERIFY(std::ranges::equal(found, expected));
        }
    }

    /// Large numbers and repeated roots take the tree through its longer floating-point types and its exact steps.
    void theLastIntervalIsExactAtAnySize() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(150); ++round) {
            const long q = std::array{2L, 9L, 1009L, 1L << 20, 1L << 39, 1L << 40}.at(round % 6);
            const long m = twiceRoot(q);
            ZZX h(1);
            for (const long g = random.between(2, round % 5 == 0 ? 30 : 8); NTL::deg(h) < g;) {
                const long root = random.below(8) == 0 ? -m : random.between(-m, m);
                ZZX factor = ZZX(NTL::INIT_MONO, 1) - root;
                if (const ZZX quadratic = NTL::sqr(factor) - random.between(2, 3);
                    random.below(2) == 0 && isRealWeilPolynomial(quadratic, ZZ(q)))
                    factor = quadratic;
                h *= random.below(6) == 0 ? NTL::sqr(factor) : factor;
            }
            WeilRequest request{powerOf(q), NTL::deg(h),
                                fromRealWeilPolynomial(h, powerOf(q)).pointCounts(NTL::deg(h) - 1)};
            WeilTree tree({ZZ(q), request.genus}, startWeilCount(request).open, {});
            bool exact = false;
            tree.round(Progress(), [&](std::size_t, const Leaves& leaves) {
                const ZZX first = leaves.first();
                const auto real = [&](const ZZ& step) { return isRealWeilPolynomial(first + step, ZZ(q)); };
                exact = NTL::deg(h - first) <= 0 && real(ZZ(0)) && real(leaves.count() - 1) && !real(ZZ(-1)) &&
                        !real(leaves.count());
                return true;
            });
            QVERIFY2(exact, qPrintable(QString::number(q) + ": " + test::text(coefficientsOf(h))));
        }
    }

    void lookingAheadLosesNoCandidate() {
        for (const auto& [q, g, b1] : {std::tuple{2L, 6L, 5L}, {3, 6, 10}, {4, 5, 11}}) {
            const auto all = listWeilPolynomials({ZZ(q), g}, {ZZ(b1)}, Progress());
            const long expected = std::ranges::count_if(
                all, [q = q](const ZZX& h) { return std::ranges::min(placesOf(h, powerOf(q), NTL::deg(h))) >= 0; });
            QVERIFY(expected > 0 && expected < std::ssize(all));
            QCOMPARE(std::ssize(listWeilPolynomials({ZZ(q), g, true}, {ZZ(b1)}, Progress())), expected);
        }
    }

    void theTablesOfSmallDefectAgreeWithTheTree() {
        for (const long q : {8, 9, 32, 243})
            for (long defect = 0; defect <= largestTabulatedDefect; ++defect)
                QCOMPARE(polynomialsOfDefect(q, 8, defect, Progress()).size(),
                         listWeilPolynomials({ZZ(q), 8}, {ZZ(8 * twiceRoot(q) - defect)}, Progress()).size());
    }

    void theIndexAgreesWithFactoringOverTheLocalField() {
        for (const long q : {4, 8, 9, 16})
            for (const ZZX& f : listWeilPolynomials({ZZ(q), 3}, {ZZ(2)}, Progress())) {
                if (NTL::deg(factorise(f)[0].prime) < 3)
                    continue;
                const PrimePower power = powerOf(q);
                long index = 1;
                for (const LocalFactor& local :
                     localFactors(NTL::reverse(polynomialOf(fromRealWeilPolynomial(f, power).coefficients())),
                                  power.prime, Progress()))
                    index = std::lcm(index, power.exponent / std::gcd(power.exponent, local.valuation));
                QCOMPARE(hondaTateIndex(f, power, Progress()), index);
            }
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

    void aCountResumesFromAnyRound() {
        const WeilRequest request{powerOf(2), 5};
        Progress progress;
        std::vector<WeilCount> states;
        countWeilPolynomials(request, startWeilCount(request), progress,
                             [&](const WeilCount& state) { states.push_back(state); });
        QVERIFY(states.size() > 1);
        for (const WeilCount& state : states)
            QCOMPARE(decimal(countWeilPolynomials(request, state, progress).count), "14325");
    }
};

FROBSCOPE_TEST(TestPointBounds)
#include "tst_point_bounds.moc"
