#include "core/algebra/integers/long_products.h"
#include "core/notation/reading.h"
#include "core/zeta/statistics/sato_tate.h"
#include "core/zeta/zeta_function.h"
#include "tests/support/support.h"

#include <numbers>

using namespace frobscope;
using namespace frobscope::curves;
using namespace frobscope::groups;
using namespace frobscope::notation;
using namespace frobscope::weil;
using namespace frobscope::zeta;

class TestSatoTate : public QObject {
    Q_OBJECT
private slots:
    void matchesOnePrimeAtATime_data() {
        QTest::addColumn<QString>("curve");
        QTest::addColumn<bool>("full");
        for (const char* curve :
             {"y^2 + x*y = x^3 - 7", "y^2 = 5*x^4 + x - 3", "y^2 = x^5 + 3*x^2 - 1009*x", "(x + 2)*y^2 + y = x^4 - 71",
              "y^2 = (x - 1)^2*(3*x^8 + x + 5)", "2*y^3 = x^4 + x + 7", "x^4 = y^3 - y + 1", "y^3 = x^3 + 2"})
            for (const bool full : {false, true})
                QTest::addRow("%s%s", curve, full ? ", full" : "") << curve << full;
        QTest::newRow("long coefficients") << "y^2 = (x + 10^3000)^2*(x^5 + 3^9000*x + 1)" << false;
        QTest::newRow("long coefficients, full") << "y^3 = x^4 + 7^300*x + 1" << true;
        QTest::newRow("genus 6") << "y^5 = x^4 + 3*x + 1" << false;
    }

    void matchesOnePrimeAtATime() {
        QFETCH(QString, curve);
        QFETCH(bool, full);
        Progress progress({2, 0, std::nullopt});
        const RationalCurve rational(readRationalCurve(curve.toStdString()), progress);
        const SatoTate found =
            satoTate(rational, {.bound = rational.genus() > 3 ? 800 : 300, .full = full, .listed = 1000}, progress);
        QCOMPARE(found.listed.size() + found.badPrimes.size(), primesBetween(2, found.request.bound).size());
        for (const long p : found.badPrimes)
            QVERIFY(!rational.reduction(p, progress));
        for (const PrimeFrobenius& prime : found.listed) {
            if (rational.genus() > 3 && prime.p < 700)
                continue;
            const CurveModel model = rational.reduction(prime.p, progress).value();
            ZetaSteps steps;
            const LPolynomial l =
                runMethod(model, asSuperelliptic(model) ? ZetaMethod::Kedlaya : ZetaMethod::Count, steps, progress);
            QCOMPARE(-prime.trace, NTL::conv<long>(l.coefficients()[1]));
            QVERIFY(!full || prime.l == l);
        }
    }

    void leavesTheForestWhereLongCoefficientsSlowIt() {
        const auto method = [](const char* curve, long bound) {
            return methodFor(RationalCurve(readRationalCurve(curve), Progress()), {.bound = bound});
        };
        QVERIFY(method("y^2 = x^5 + 10^2000*x + 1", 10'000) == SatoTateMethod::PrimeByPrime);
        QVERIFY(method("y^2 = x^5 + 10^20*x + 1", 10'000'000) == SatoTateMethod::Forest);
    }

    void refusesAHugeGenusAtOnce() {
        for (const char* job : {R"({"task": "zeta", "q": 7, "curve": "y^1000=x^999+x+1"})",
                                R"({"task": "zeta", "q": 7, "curve": "y^1000=x^999+x+1", "method": "harvey"})",
                                R"({"task": "zeta", "q": "2^521-1", "curve": "y^2000=x^1999+x+1"})",
                                R"({"task": "sato_tate", "curve": "y^1000=x^999+x+1", "bound": 100, "full": true})"})
            QCOMPARE(test::resultOf(job).value("error")["code"], "limit");
    }

    void doesNotDependOnThreads() {
        const auto with = [](int threads) {
            return test::resultOf(QJsonObject{
                {"task", "sato_tate"}, {"curve", "y^2 = x^6 + x + 3"}, {"bound", 20000}, {"threads", threads}});
        };
        const QJsonObject alone = with(1);
        QCOMPARE(alone["genus"], 2);
        QCOMPARE(with(3), alone);
    }

    void longProductsMatchNtl() {
        Random random = test::seededRandom();
        for (const long limbs : {47, 64, 300, 1100}) {
            NTL::mat_ZZ a(NTL::INIT_SIZE, 4, 4);
            for (long k = 0; k < 16; ++k) {
                const ZZ top = NTL::power2_ZZ(64 * limbs);
                a[k / 4][k % 4] = (k < 4 ? top - 1 : k == 5 ? ZZ(0) : random.below(top)) * (random.below(2) * 2 - 1);
            }
            QVERIFY(longProduct(a, NTL::transpose(a), Progress({2, 0, std::nullopt})) == a * NTL::transpose(a));
        }
    }

    void theLongestProductsAndDivisionsMatchNtl() {
        NTL::SetSeed(ZZ(1));
        const ZZ a = -NTL::RandomLen_ZZ(64 * (longestPiece / 2 + 2));
        const ZZ b = NTL::RandomLen_ZZ(64 * (longestPiece / 2 + 1));
        const ZZ product = productInPieces(a, b, longestPiece, Progress());
        QVERIFY(product == a * b);
        ZZ quotient;
        ZZ remainder;
        longDivRem(quotient, remainder, product + 7, b, Progress());
        QVERIFY(quotient == a && remainder == 7);
    }

    void productsAndDivisionsInPiecesMatchNtl() {
        Random random = test::seededRandom();
        const auto some = [&] {
            const ZZ top = NTL::power2_ZZ(64 * random.below(1L << random.below(7)));
            return (random.below(3) == 0 ? top - 1 : random.below(top)) * (random.below(2) * 2 - 1);
        };
        for (int round = 0; round < test::rounds(2000); ++round) {
            const ZZ b = some();
            const ZZ a = round % 2 == 0 ? some() : some() * b + random.between(-1, 1);
            const long limbs = random.between(1, 5);
            QVERIFY(productInPieces(a, b, limbs, Progress()) == a * b);
            if (b == 0)
                continue;
            ZZ quotient;
            ZZ remainder;
            longDivRem(quotient, remainder, a, b, Progress(), limbs);
            QVERIFY(quotient == a / b && remainder == a % b);
        }
    }

    void symplecticDensitiesAddUpToOne() {
        for (const auto& [genus, ell] : {std::pair{1, 2}, {1, 7}, {2, 2}, {2, 3}, {2, 5}, {3, 3}, {4, 2}}) {
            ZZ sum;
            const auto densities = symplecticTypeDensities(genus, ZZ(ell), Progress());
            for (const auto& entry : densities)
                sum += entry.second.numerator;
            QVERIFY(sum == densities.begin()->second.denominator);
        }
        // Sp(4, F_2) is S_6. The irreducible polynomial is that of the 144 cycles of length 5.
        QVERIFY(symplecticTypeDensities(2, ZZ(2), Progress()).at({{4, 1}}).numerator == 144);
        const Density nonsplit = ProjectiveGroup::whole(FieldSize::of(ZZ(7), 1)).typeDensity(ClassType::Nonsplit);
        QCOMPARE(symplecticTypeDensities(1, ZZ(7), Progress()).at({{2, 1}}).value(), nonsplit.value());
    }

    void theDensityOfTracesHasTheGenericMoments() {
        QCOMPARE(
            test::text(std::vector{genericMoment(1, 8), genericMoment(2, 8), genericMoment(3, 8), genericMoment(9, 8)}),
            "14 84 104 105");
        for (long genus = 1; genus <= 4; ++genus) {
            constexpr int count = 2000;
            const double width = 4.0 * static_cast<double>(genus) / count;
            std::vector<double> points(count);
            for (int i = 0; i < count; ++i)
                points[i] = (i + 0.5 - count / 2.0) * width;
            const std::vector<double> density = traceDensity(genus, points);
            double sixth = 0;
            double angles = 0;
            for (int i = 0; i < count; ++i) {
                sixth += std::pow(points[i], 6) * density[i] * width;
                angles += angleDensity(genus, std::numbers::pi * i / count) * std::numbers::pi / count;
            }
            QVERIFY(std::abs(sixth - NTL::conv<double>(genericMoment(genus, 6))) < 0.05 && std::abs(angles - 1) < 1e-9);
        }
    }
};

FROBSCOPE_TEST(TestSatoTate)
#include "tst_sato_tate.moc"
