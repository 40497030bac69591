#include "core/correspondences/calculator.h"
#include "core/correspondences/maps/interpolation.h"
#include "core/correspondences/noncommutative/matrix_search.h"
#include "core/correspondences/solver.h"
#include "core/jobs/json.h"
#include "core/notation/reading.h"
#include "tests/support/curves.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QTest>
#include <set>

using namespace frobscope;
using namespace frobscope::correspondences;
using namespace frobscope::curves;
using namespace frobscope::notation;
using namespace frobscope::zeta;
using NTL::mat_ZZ;

class TestJacobianRings : public QObject {
    Q_OBJECT

    static ZetaFunction zetaOf(const QString& q, const QString& curve) {
        Progress progress;
        const FiniteField field = readField(q.toStdString());
        return zetaFunction(field, readCurve(field, curve.toStdString()), std::nullopt, progress);
    }

    /// The matrix of multiplication on the left.
    static mat_ZZ leftBy(const JacobianRing::Basis& basis, const NTL::vec_ZZ& element) {
        mat_ZZ sum = basis.gram * 0;
        for (long i = 0; i < element.length(); ++i)
            sum += basis.products[i] * element[i];
        return sum;
    }

    static QStringList imageOf(QJsonObject job, const QJsonValue& divisor) {
        job["task"] = "correspondence";
        job["divisor"] = divisor;
        const QJsonObject result = test::resultOf(job);
        return result.contains("error") ? QStringList(result["error"]["message"].toString())
                                        : result["image"].toVariant().toStringList();
    }

private slots:
    void theRingIsAnOrderWithAPositiveInvolution_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("curve");
        for (const auto& [q, curve] :
             {std::pair{"53", "y^2 = x^3 + x + 2"},
              {"3", "y^2 = x^5 + x^4 + x^3 + 2x^2 + x"},
              {"9", "y^2 = x^5 + x^4 + x^3 + 2x^2 + x"},
              {"4", "y^2 + y = x^3"},
              {"169", "y^2 = x^3 + x + 9"},
              {"11", "y^2 = x^5 + 6x^4 + 9x^3 + 6x^2 + 7x + 5"},
              {"7", "y^2 = x^5 + 4x"},
              {"9", "y^3 - y = x^2"},
              {"8", "y^2 + a^2*x^2*y + (a^2+a+1)*x*y + (a+1)*y = x^5 + a*x^4 + a*x^2 + x + a^2+a+1"}})
            QTest::addRow("%s over %s", curve, q) << q << curve;
    }

    void theRingIsAnOrderWithAPositiveInvolution() {
        QFETCH(QString, q);
        QFETCH(QString, curve);
        Progress progress({1, test::seededRandom().word(), std::nullopt});
        const ZetaFunction zeta = zetaOf(q, curve);
        const JacobianRing ring = jacobianRing(zeta, RingDetail::Generators, 0, progress);
        const JacobianRing::Basis& basis = ring.basis.value();
        const long n = ring.algebra.rank;
        for (long i = 0; i < n; ++i) {
            for (long j = 0; j < n; ++j) {
                QVERIFY(leftBy(basis, basis.products[i][j]) == basis.products[j] * basis.products[i]);
                QVERIFY(basis.products[i][j] * basis.rosati == basis.rosati[i] * leftBy(basis, basis.rosati[j]));
            }
            mat_ZZ corner(NTL::INIT_SIZE, i + 1, i + 1);
            for (long k = 0; k <= i; ++k)
                NTL::VectorCopy(corner[k], basis.gram[k], i + 1);
            QVERIFY(NTL::determinant(corner) > 0);
        }
        // Each generator lies on the curve, and on random classes it has the relations with Frobenius that its
        // coordinates have.
        const OnePointModel model = requireOnePointModel(zeta.field, zeta.equation, zeta.l.genus());
        const ClassGroup classes(model, roomyDegree(zeta.field.size(), model.genus(), 2), progress);
        Random random = test::seededRandom();
        QVERIFY(!ring.generators.value().empty());
        for (const JacobianRing::Generator& generator : ring.generators.value()) {
            QCOMPARE(hermiteForm(model, model, generatorsOf(zeta.field, generator.ideal), progress).degree(),
                     generator.ideal.degree());
            QVERIFY(generator.secondDegree <= generator.height);
            Action action(generator.ideal, classes, classes);
            std::vector<DivisorClass> images{classes.jacobian->random(random)};
            std::vector<NTL::vec_ZZ> values{basis.products[0][0]};
            for (long i = 0; i < n + 1; ++i) {
                images.push_back(i % 2 == 0 ? action(images.back()) : classes.frobenius(images.back()));
                values.push_back(values.back() * leftBy(basis, i % 2 == 0 ? generator.coordinates : basis.frobenius));
            }
            mat_ZZ rows(NTL::INIT_SIZE, n + 2, n);
            for (long i = 0; i < n + 2; ++i)
                rows[i] = values[i];
            Congruences relations(n + 2);
            std::vector<mat_ZZ> matrices;
            matrices.reserve(n + 2);
            for (long i = 0; i < n + 2; ++i)
                matrices.push_back(RationalMatrix(rows).row(i).numerators());
            relations.impose(matrices, {}, NTL::power2_ZZ(300));
            for (long i = 0; i < 2; ++i) {
                const NTL::vec_ZZ& relation = relations.homogeneous[i];
                QVERIFY(NTL::IsZero(relation * rows) != 0 &&
                        classes.jacobian->isZero(classes.combination({relation.begin(), relation.end()}, images)));
            }
        }
    }

    /// The rules at p against the interpolation of correspondences, which needs no theory of crystals.
    void theRulesAtPAgreeWithInterpolation() {
        for (const auto& [q, curve] : {std::pair{"3", "y^2 = x^7 + x^6 + x^5 + 2x^3 + x + 1"},
                                       {"7", "y^2 = x^5 + x^4 + 5x^3 + x^2 + 5x + 1"},
                                       {"5", "y^2 = x^5 + 2x^4 + 3x^2 + x + 2"}}) {
            Progress progress;
            const ZetaFunction zeta = zetaOf(q, curve);
            const FrobeniusAlgebra algebra(zeta.l, progress);
            EndomorphismSolver solver(zeta, OnePointModel::of(zeta.field, zeta.equation, zeta.l.genus()), algebra,
                                      progress);
            const ZZ& p = zeta.field.characteristic();
            const auto ring = solver.at(p).centre;

            const ZZ index = solver.orders().maximal.indexOf(ring);
            const RationalMatrix larger = solver.algebra().shortBasis(
                ring.with(solver.orders().maximal.basis().scaled(index / partSharedWith(index, p))), progress);
            int refuted = 0;
            for (long i = 1; i < larger.rows() && refuted == 0; ++i) {
                QCOMPARE(solver.testByInterpolation(larger.row(i)),
                         ring.contains(larger.row(i)) ? Membership::Endomorphism : Membership::NoEndomorphism);
                refuted += ring.contains(larger.row(i)) ? 0 : 1;
            }
            QCOMPARE(refuted, 1);
        }
    }

    void automorphismsAgreeWithTorsion() {
        Progress progress;
        const ZetaFunction zeta = zetaOf("11", "y^2 = x^5 + 2");
        const FrobeniusAlgebra algebra(zeta.l, progress);
        EndomorphismSolver solver(zeta, OnePointModel::of(zeta.field, zeta.equation, zeta.l.genus()), algebra,
                                  progress);
        TorsionFinder finder(solver.groups());
        QVERIFY(!solver.doubtfulPrimes().empty());
        for (const ZZ& prime : solver.doubtfulPrimes()) {
            QCOMPARE(solver.at(prime).method, LocalRing::Method::Automorphisms);
            QVERIFY(solver.at(prime).centre ==
                    localRing(prime, algebra, solver.algebra(), solver.orders(), finder, {}).centre);
        }
    }

    /// The heights come from the Kummer surface there, and from the algebra here.
    void theSearchFindsEndomorphismsOfTheHeightItStates() {
        Progress progress;
        const ZetaFunction zeta = zetaOf("7", "y^2 = x^5 + 6x^4 + 6x^3 + 6x^2 + 5");
        const FrobeniusAlgebra algebra(zeta.l, progress);
        EndomorphismSolver solver(zeta, OnePointModel::of(zeta.field, zeta.equation, zeta.l.genus()), algebra,
                                  progress);
        solver.widen();
        std::set<long> heights;
        searchMatrices(solver.groups(), [&](const FoundCorrespondence& found) {
            heights.insert(solver.algebra().height(solver.identify(found.ideal)) == found.height ? found.height : 0);
            return heights.size() == 3;
        });
        QVERIFY(heights.size() == 3 && !heights.contains(0));
    }

    void frobeniusOnEveryKindOfClassHasItsPolynomial() {
        Random random = test::seededRandom();
        for (const auto& [q, curve] : {std::pair{"7", "y^2 = 3x^6 + x + 1"},
                                       {"3", "y^2 = 2x^8 + x^3 + 1"},
                                       {"2", "x^3*y + y^3 + x"},
                                       {"3", "y^4 + x*y + y + x^3 + 2"},
                                       {"9", "y^2 = x^5 + x + 2"}}) {
            const Progress progress;
            const ZetaFunction zeta = zetaOf(q, curve);
            ClassGroups groups(zeta.curve.model, OnePointModel::of(zeta.field, zeta.equation, zeta.l.genus()), zeta.l,
                               progress);
            const ClassGroup& classes = groups.over(groups.usableDegree(5, false));
            const DivisorClass a = classes.jacobian->random(random);
            QVERIFY(classes.frobenius(a) != a);
            QVERIFY2(classes.jacobian->isZero(classes.apply(NTL::reverse(polynomialOf(zeta.l.coefficients())), a)),
                     curve);
        }
    }

    void veluIsogeniesAreDual() {
        const QJsonObject there{{"q", 101},
                                {"curve", "y^2 = x^3 + x^2 + 2x"},
                                {"target", "y^2 = x^3 - 2x^2 - 7x"},
                                {"define", "V: X - y^2/x^2, Y - y*(2 - x^2)/x^2"},
                                {"expression", "V"}};
        const QJsonObject back{{"q", 101},
                               {"curve", there["target"]},
                               {"target", there["curve"]},
                               {"define", "W: X - y^2/(4x^2), Y - y*(-7 - x^2)/(8x^2)"},
                               {"expression", "3*W - W"}};
        QCOMPARE(imageOf(there, "x - 1, y - 2"), (QStringList{"x+97", "y+99"}));
        QCOMPARE(imageOf(there, "x, y"), QStringList{"1"});
        QCOMPARE(imageOf(back, "x - 4, y - 2"),
                 imageOf({{"q", 101}, {"curve", there["curve"]}, {"expression", "4"}}, "x - 1, y - 2"));
    }

    void aQuotientMapCarriesPoints() {
        const QJsonObject job{{"q", 13},
                              {"curve", "y^2 = x^9 + x^3 + 2"},
                              {"target", "y^2 = x^3 + x + 2"},
                              {"define", "Q: X - x^3, Y - y"},
                              {"expression", "Q"}};
        QCOMPARE(imageOf(job, "x - 3, y - 2"), (QStringList{"x+12", "y+11"}));
        QCOMPARE(imageOf(job, "x^3 - 1, y - 2"),
                 imageOf({{"q", 13}, {"curve", job["target"]}, {"expression", "3"}}, "x - 1, y - 2"));
    }

    /// The source is the product of G = (x, x^2 - 1, x^2 - 4), and the target that of their brackets over the
    /// determinant.
    void aRichelotCorrespondenceThenItsTransposeDoubles() {
        const QJsonObject there{{"q", 103},
                                {"curve", "y^2 = x*(x^2 - 1)*(x^2 - 4)"},
                                {"target", "y^2 = -2x*(x^2 + 4)*(x^2 + 1)"},
                                {"expression", "R"},
                                {"define", "R: -6x*X - (x^2 - 1)*(-X^2 - 4), Y*y - 6x*X*(x - X)"}};
        const QJsonObject back{{"q", 103},
                               {"curve", there["target"]},
                               {"target", there["curve"]},
                               {"expression", "R"},
                               {"define", "R: -6x*X - (X^2 - 1)*(-x^2 - 4), Y*y - 6x*X*(X - x)"}};
        QCOMPARE(imageOf(there, "x^2 - 1, y"), QStringList{"1"});
        const QString divisor = "x - 3, y^2 - 17";
        QCOMPARE(imageOf(there, divisor), QStringList{"1"});
        const QString point = "x - 3, y - 29";
        QCOMPARE(imageOf(back, imageOf(there, point).join(", ")),
                 imageOf({{"q", 103}, {"curve", there["curve"]}, {"expression", "2"}}, point));
    }

    void aLongNumberIsFactoredOnlyIfItIsPrimeBeyondSmallFactors() {
        const ZZ mersenne = NTL::power2_ZZ(521) - 1;
        QVERIFY(primesDividing(12 * mersenne * mersenne) == (std::vector{ZZ(2), ZZ(3), mersenne}));
        QVERIFY_THROWS_EXCEPTION(LimitExceeded, primesDividing(mersenne * (NTL::power2_ZZ(127) - 1)));
    }

    void aJobOutOfReachKeepsWhatIsSettled() {
        const QJsonObject result =
            test::resultOf(R"({"task": "jacobian_end", "q": 1000003, "curve": "y^2 = x^7 + 1"})");
        QCOMPARE(result["error"]["code"], "limit");
        QVERIFY(result["genus"] == 3 && !result["undecided_primes"].toArray().isEmpty() &&
                !result.contains("index_in_maximal") && !result.contains("centre"));
    }

    void expressionsAreReadAndPrinted() {
        for (const auto& [typed, printed] : {std::pair{"-2pi^2 + (A - 1)†/-3", "-2*pi^2+rosati(A-1)/(-3)"},
                                             {"A*-(π + 1)**2", "A*(-(pi+1)^2)"},
                                             {"(pi - 1)/2*A", "(pi-1)*A/2"}})
            QCOMPARE(print(readRingExpression(typed, {"A"})).plain().c_str(), printed);
        for (const auto& [typed, words] : {std::pair{"pi^2^3", "two readings"},
                                           {"pi/pi", "Only an integer"},
                                           {"B", "not defined"},
                                           {"(pi", "bracket"},
                                           {"pi pi", "operator"}})
            QVERIFY2(test::refusalOf([typed = typed] { readRingExpression(typed, {}); }).contains(words), typed);
        QVERIFY(test::refusalOf([] { readRingExpression(std::string(200'000, '('), {}); }).startsWith("limit"));
    }
};

FROBSCOPE_TEST(TestJacobianRings)
#include "tst_jacobian_rings.moc"
