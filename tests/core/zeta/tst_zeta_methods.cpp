#include "core/algebra/arithmetic.h"
#include "core/base/errors.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/zeta/counting/counting.h"
#include "core/zeta/counting/counting_fields.h"
#include "core/zeta/padic/interval_products.h"
#include "core/zeta/zeta_function.h"
#include "tests/support/curves.h"
#include "tests/support/support.h"

#include <map>
#include <set>

using namespace frobscope;
using namespace frobscope::curves;
using namespace frobscope::notation;
using namespace frobscope::zeta;

class TestZetaMethods : public QObject {
    Q_OBJECT

    std::set<std::pair<ZetaMethod, ZetaMethod>> compared_;

private slots:
    void agree_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("shape");
        const std::vector<std::pair<const char*, std::vector<const char*>>> rows{
            {"y^2 + x^3 + x^2 + x + 1", {"3", "5", "49", "53", "3^5", "149", "10007"}},
            {"y^2 + x^4 + x^3 + x^2 + x + 1", {"7", "27", "151", "101^2"}},
            {"y^2 + x^2*y + x*y + y + x^4 + x^3 + x^2 + x + 1", {"2", "4", "64", "2^11"}},
            {"y^2 + x^5 + x^4 + x^3 + x^2 + x + 1", {"3", "9", "31", "157", "1009", "37^2"}},
            {"y^2 + x^6 + x^5 + x^3 + x + 1", {"5", "163", "499"}},
            {"y^2 + x^6 + x^4 + x^2 + 1", {"167", "433"}},
            {"y^2 + x^5 + x", {"191", "383"}},
            {"y^2 + x^8 + x^7 + x^3 + x + 1", {"11", "173", "2003"}},
            {"y^2 + x^7 + x", {"179", "1019"}},
            {"y^2 + x^11 + x^6 + x + 1", {"3", "211", "307"}},
            {"y^2 + y + x^7 + x^5 + x + 1", {"2", "8", "32"}},
            {"y^2 + x^2*y + x^7 + x^5 + x + 1", {"2", "16"}},
            {"y^2 + x^3*y + x^2*y + y + x^6 + x^5 + x^2 + x + 1", {"2", "4", "2^7"}},
            {"y^2 + x^4*y + x^3*y + x^8 + x^7 + x^2 + x + 1", {"2", "8"}},
            {"y^3 + x^4 + x^3 + x + 1", {"4", "7", "181", "197", "1021"}},
            {"y^4 + x^4 + x^2 + x + 1", {"5", "193", "199"}},
            {"y^3 + x^5 + x^4 + x^3 + x^2", {"7", "151"}},
            {"y^3 + x^3 + x^2*y + x*y + y + x + 1", {"2", "9", "13", "223"}},
            {"y^4 + x^4 + x*y^3 + x^2*y + x*y + y + x + 1", {"2", "3", "4", "13", "25"}},
            {"x*y^3 + y^3 + x^3*y + x^2*y^2 + x^3 + y^2 + x^2", {"2", "5", "9"}}};
        for (const auto& [shape, fields] : rows)
            for (const char* q : fields)
                QTest::addRow("%s over %s", shape, q) << q << shape;
    }

    /// Every method that is quick on a curve against every other, and at least the two quickest.
    void agree() {
        QFETCH(QString, q);
        QFETCH(QString, shape);
        Random random = test::seededRandom();
        const FiniteField field = readField(q.toStdString());
        for (int round = 0; round < test::rounds(2); ++round) {
            Progress progress({1 + round % 2, random.word(), std::nullopt});
            const BivariatePolynomial equation = test::randomCurve(field, shape.toStdString(), random);
            const CurveModel model = simplify(field, equation, progress).model;
            std::map<ZetaMethod, std::pair<QString, std::optional<long>>> answers;
            std::vector<MethodEstimate> estimates = estimateMethods(model);
            std::ranges::sort(estimates, {}, &MethodEstimate::seconds);
            for (const MethodEstimate& estimate : estimates)
                if ((estimate.seconds < 0.4 || (answers.size() < 2 && estimate.seconds < 30)) &&
                    (estimate.method != ZetaMethod::Cartier || field.degree() == 1)) {
                    const ZetaFunction zeta = zetaFunction(field, equation, estimate.method, progress);
                    answers[zeta.method] = {test::text(zeta.l.coefficients()), zeta.aNumber};
                }
            QVERIFY(answers.size() >= 2);
            for (const auto& [first, one] : answers)
                for (const auto& [second, other] : answers) {
                    QVERIFY2(one == other,
                             (printEquation(field, equation).plain() + " by ").append(name(first)).c_str());
                    compared_.emplace(first, second);
                }
        }
    }

    void everyPairWasCompared() { QCOMPARE(compared_.size(), zetaMethods.size() * zetaMethods.size()); }

    void coordinatesDoNotMatter_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("shape");
        for (const char* q : {"2", "3", "4", "7"})
            for (const char* shape : {"y^2 + x*y + x^5 + x + 1", "y^2 + y + x^7 + x^2 + 1", "y^3 + y + x^4 + x^2 + 1",
                                      "y^4 + x^2*y + x*y^2 + x^3 + y", "y^2 + x*y + y + x^3 + 1"})
                QTest::addRow("%s over %s", shape, q) << q << shape;
    }

    /// A random birational map of the plane gives a singular model of high degree.
    void coordinatesDoNotMatter() {
        QFETCH(QString, q);
        QFETCH(QString, shape);
        Random random = test::seededRandom();
        Progress progress;
        const FiniteField field = readField(q.toStdString());
        const auto c = [&] { return "(" + print(field, FieldElement{random.below(field.size())}).plain() + ")"; };
        for (int round = 0; round < test::rounds(2); ++round) {
            const BivariatePolynomial equation = test::randomCurve(field, shape.toStdString(), random);
            const std::string x = "(x + " + c() + "*y + y^" + std::to_string(1 + round % 2) + ")";
            const std::string y = "(y + " + c() + "*" + x + " + " + c() + ")";
            std::string moved;
            for (const Formula printed = print(field, equation); const char letter : printed.plain())
                moved += letter == 'x' ? x : letter == 'y' ? y : std::string(1, letter);
            const ZetaFunction before = zetaFunction(field, equation, std::nullopt, progress);
            const ZetaFunction after = zetaFunction(field, readCurve(field, moved + " = 0"), std::nullopt, progress);
            QVERIFY2(before.l == after.l && before.aNumber == after.aNumber, moved.c_str());
        }
    }

    void searchesTheJacobianOfAPlaneQuartic() {
        Random random = test::seededRandom();
        Progress progress;
        const FiniteField field = readField("1009");
        const ZetaFunction zeta = zetaFunction(
            field, test::randomCurve(field, "y^4 + x^4 + x*y^3 + x^2*y + y + x + 1", random), std::nullopt, progress);
        QVERIFY(!zeta.steps.eliminations.empty());
        QCOMPARE(decimal(countPoints(zeta.curve.model, 1, progress)), decimal(zeta.l.pointCounts(1)[0]));
    }

    void bothFormsOfAFieldHaveTheSameOrbits() {
        const FiniteField field = readField("3^6");
        const FiniteField::Scope scope(field);
        const TabulatedField tables(field, 9, Progress());
        const ComputedField<NTL::zz_pE> computed(field, 9);
        std::map<std::pair<long, bool>, long> balance;
        tables.forOrbits(0, 729, [&](auto x, long length) {
            ++balance[{length, x != 0 && TabulatedField::isPower(x, 4)}];
        });
        QCOMPARE(balance.size(), 4);
        computed.forOrbits(0, 729, [&](const auto& x, long length) {
            --balance[{length, x != 0 && computed.isPower(x, 4)}];
        });
        QVERIFY(std::ranges::all_of(balance, [](const auto& entry) { return entry.second == 0; }));
    }

    void intervalProductsMatchSingleSteps_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<int>("digits");
        for (const auto& [q, digits] :
             {std::pair{"10007", 1}, {"10007", 4}, {"10007", 6}, {"10007", 15}, {"4001^3", 3}, {"2^49 - 81", 1}})
            QTest::addRow("%s, %d digits", q, digits) << q << digits;
    }

    void intervalProductsMatchSingleSteps() {
        QFETCH(QString, q);
        QFETCH(int, digits);
        Random random = test::seededRandom();
        Progress progress({2, 0, std::nullopt});
        const UnramifiedRing ring(readField(q.toStdString()), digits);
        LinearRecurrence steps{{ring, 3, 3}, {ring, 3, 3}, ZZ(5), ZZ(3)};
        for (long k = 0; k < 18; ++k)
            (k < 9 ? steps.constant : steps.slope)
                .set(k % 3, k / 3 % 3,
                     ring.lift({random.below(ring.residueField().size())}) * random.below(ring.modulus()));
        const std::vector<Interval> intervals{{7, 7}, {9, 20}, {21, random.between(2000, 3000)}, {3100, 5001}};
        const std::vector<IntervalProduct> products = intervalProducts(steps, intervals, progress);
        for (std::size_t i = 0; i < intervals.size(); ++i) {
            PadicMatrix expected(ring, 3, 3);
            for (long k = 0; k < 3; ++k)
                expected.set(k, k, NTL::ZZX(1));
            ZZ divisor(1);
            for (long t = intervals[i].first; t < intervals[i].end; ++t) {
                PadicMatrix step = steps.constant;
                step.add(steps.slope, 0, 0, ZZ(t));
                expected = product(expected, step, progress);
                divisor = divisor * (5 + 3 * t) % ring.modulus();
            }
            QVERIFY(products[i].numerator == expected && products[i].divisor == divisor);
        }
    }

    void refusalsNameTheirCause_data() {
        QTest::addColumn<QByteArray>("fields");
        QTest::addColumn<QString>("words");
        const std::vector<std::pair<const char*, const char*>> rows{
            {R"("q": 7, "curve": "(y - x)*(y^2 - x^3 - 1) = 0")", "has the factor"},
            {R"("q": 7, "curve": "(y^3 - x*y - 1)^2 = 0")", "is a power"},
            {R"("q": 7, "curve": "y^2 = 3*x^2")", "conjugate factors"},
            {R"("q": 7, "curve": "7*y = 7*x + 1")", "constant"},
            {R"("q": 7, "curve": "y^2 = x^5 + 2", "method": "harvey")", "characteristic above"},
            {R"("q": 7, "curve": "y^2 = x^9 + 2", "method": "group")", "genus 1 or 2"},
            {R"("q": 7, "curve": "y^41 + x*y + x^42 = 1")", "at most 40"},
            {R"("q": "2^48 - 59", "curve": "y^2 = x^21 + x + 2")", "would take about"}};
        for (const auto& [fields, words] : rows)
            QTest::newRow(words) << QByteArray(fields) << words;
    }

    void refusalsNameTheirCause() {
        QFETCH(QByteArray, fields);
        QFETCH(QString, words);
        const QString message =
            test::resultOf(R"({"task": "zeta", )" + fields + "}")["error"].toObject()["message"].toString();
        QVERIFY2(message.contains(words), qPrintable(message));
    }
};

FROBSCOPE_TEST(TestZetaMethods)
#include "tst_zeta_methods.moc"
