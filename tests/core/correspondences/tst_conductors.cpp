#include "core/correspondences/local/conductor.h"
#include "core/correspondences/solver.h"
#include "core/notation/reading.h"
#include "tests/support/curves.h"
#include "tests/support/support.h"

#include <set>

using namespace frobscope;
using namespace frobscope::correspondences;
using namespace frobscope::curves;
using namespace frobscope::notation;
using namespace frobscope::zeta;

class TestConductors : public QObject {
    Q_OBJECT
private slots:
    void isogeniesAgreeWithTorsion() {
        Random random = test::seededRandom();
        Progress progress;
        std::set<long> exponents;
        int walks = 0;
        for (const char* q : {"2^7", "2^10", "3^6", "5^4", "97", "1009", "4099", "101^2"})
            for (int round = 0; round < test::rounds(25); ++round) {
                const FiniteField field = readField(q);
                const ZetaFunction zeta =
                    zetaFunction(field, test::randomCurve(field, "y^2 + x*y + y + x^3 + x^2 + x + 1", random),
                                 std::nullopt, progress);
                if (zeta.l.pRank() == 0 || !(fieldOf(zeta.curve.model) == field))
                    continue;
                const FrobeniusAlgebra algebra(zeta.l, progress);
                const RosatiAlgebra centre = RosatiAlgebra::centreOf(algebra);
                const OrdinaryCurve curve{WeierstrassModel::of(asHyperelliptic(zeta.curve.model).value()),
                                          -zeta.l.coefficients()[1], algebra.factors[0].centre.discriminant};
                ClassGroups groups(zeta.curve.model, std::nullopt, zeta.l, progress);
                TorsionFinder finder(groups);
                for (const ZZ& prime : primesDividing(curve.conductor())) {
                    if (NTL::power(prime, valuation(curve.conductor(), prime)) > 27)
                        continue;
                    const long expected = valuation(
                        localRing(prime, algebra, centre, CentreOrders(algebra, centre), finder, {}).index, prime);
                    exponents.insert(expected);
                    QCOMPARE(exponentByVolcano(curve, NTL::conv<long>(prime), progress), expected);
                    const std::optional<long> walked = exponentByRelations(curve, prime, progress);
                    QCOMPARE(walked.value_or(expected), expected);
                    walks += walked ? 1 : 0;
                }
            }
        QVERIFY(exponents.size() >= 3 && walks >= 10);
    }

    /// j = -3375 has the maximal order of discriminant -7, and j = 255^3 that of conductor 2. Each p is a^2 + 7 b^2.
    void deepAndLargePrimesAreReached() {
        for (const long b : {1L << 16, 2L * 100003, 2L * 59 * 59}) {
            long a = 1;
            while (!isPrime(ZZ(a * a + 7 * b * b)))
                ++a;
            for (const auto& [curve, index] : {std::pair{"y^2 = x^3 - 35x + 98", 1}, {"y^2 = x^3 - 595x + 5586", 2}}) {
                const QJsonObject result = test::resultOf(
                    {{"task", "jacobian_end"}, {"q", QString::number(a * a + 7 * b * b)}, {"curve", curve}});
                QCOMPARE(result["index_in_maximal"], index);
                QCOMPARE(result["centre"]["index_over_frobenius_order"], static_cast<qint64>(2 * b / index));
            }
        }
    }
};

FROBSCOPE_TEST(TestConductors)
#include "tst_conductors.moc"
