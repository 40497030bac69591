#include "core/algebra/arithmetic.h"
#include "core/drinfeld/image/prime_survey.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "tests/support/support.h"

#include <QJsonArray>

using namespace frobscope;
using namespace frobscope::drinfeld;
using namespace frobscope::notation;

class TestPrimeSurvey : public QObject {
    Q_OBJECT

    static QJsonObject surveyed(int q, const QString& phi, int degree) {
        return test::resultOf(QJsonObject{{"task", "galois_primes"}, {"q", q}, {"phi", phi}, {"max_degree", degree}});
    }

private slots:
    void agreesWithGaloisPrimeByPrime_data() {
        QTest::addColumn<int>("q");
        QTest::addColumn<int>("degree");
        QTest::addColumn<int>("count"); // by Gauss's formula
        QTest::newRow("q = 2") << 2 << 4 << 2 + 1 + 2 + 3;
        QTest::newRow("q = 3") << 3 << 2 << 3 + 3;
        QTest::newRow("q = 4") << 4 << 2 << 4 + 6;
        QTest::newRow("q = 7") << 7 << 1 << 7;
    }

    void agreesWithGaloisPrimeByPrime() {
        QFETCH(int, q);
        QFETCH(int, degree);
        QFETCH(int, count);
        Random random = test::seededRandom();
        const FiniteField field = FiniteField::ofSize(ZZ(q));
        const auto some = [&] {
            return QString::fromStdString(print(field, randomPolynomial(field, random.below(3), random), "u").plain());
        };
        for (int round = 0; round < test::rounds(6); ++round) {
            const QString g = some();
            // In every other round the roots of x^(q-1) = 1 are T-torsion, so the image at T keeps a line.
            const bool keepsLine = round % 2 == 0;
            const QString phi = keepsLine ? QString("u - (u + (%1))*tau + (%1)*tau^2").arg(g)
                                          : QString("u + (%1)*tau + (%2)*tau^2").arg(g, some());
            const QJsonArray primes = surveyed(q, phi, degree)["primes"].toArray();
            QCOMPARE(primes.size(), count);
            QVERIFY2(!keepsLine || primes[0]["verdict"] == "not_surjective", qPrintable(phi));
            FqPolynomial previous;
            for (const QJsonValue entry : primes) {
                const FqPolynomial l = readPolynomial(field, entry["l"].toString().toStdString());
                QVERIFY(previous < l && l.degree() <= degree);
                previous = l;
                const QJsonObject alone =
                    test::resultOf(QJsonObject{{"task", "galois"}, {"q", q}, {"phi", phi}, {"l", entry["l"]}});
                QVERIFY2(alone.contains("verdict"), qPrintable(phi));
                QCOMPARE(entry["verdict"], alone["verdict"]);
                QCOMPARE(entry["det_index"], alone["det_index"]);
                for (const char* name : {"order", "index", "projective_order", "type"})
                    QCOMPARE(entry["image"][name], alone["image"][name]);
            }
        }
    }

    /// u + tau^2 is Carlitz's module over F_9. Its image at l is the units of F_9[T]/l, extended by the conjugation
    /// of F_9: the normaliser of a Cartan subgroup, which is split exactly if l has even degree.
    void complexMultiplicationLeavesNoPrimeSurjective() {
        const FiniteField field = FiniteField::ofSize(ZZ(3));
        const DrinfeldModule module(field, readSkewPolynomial(field, "u + tau^2"));
        Progress progress({2, 0, std::nullopt});
        const PrimeSurvey survey = surveyPrimes(module, 3, progress);
        QCOMPARE(survey.primes, 3 + 3 + 8);
        QCOMPARE(std::ssize(survey.entries), survey.primes);
        for (const PrimeSurvey::Entry& entry : survey.entries) {
            const long r = NTL::power_long(3, entry.l.degree());
            const bool split = entry.l.degree() % 2 == 0;
            QVERIFY(entry.verdict == Verdict::NotSurjective && entry.determinantIndex == 1);
            QVERIFY(entry.exact.value().order == 2 * (r - 1) * (split ? r - 1 : r + 1));
            QVERIFY(entry.exact.value().type == (split ? ImageType::Split : ImageType::Nonsplit));
        }
    }

    /// The determinant at T is the action on the roots of x^4 = u/Delta, which are rational here.
    void theDeterminantFailsOnlyWhereDeltaVanishes() {
        const QJsonArray primes = surveyed(5, "u + tau + u*tau^2", 1)["primes"].toArray();
        QCOMPARE(primes.size(), 5);
        for (const QJsonValue entry : primes)
            QCOMPARE(entry["det_index"].toInt(), entry["l"] == "T" ? 4 : 1);
    }

    void refusesWhatItCannotDo() {
        const auto code = [](const QJsonObject& result) { return result["error"]["code"].toString(); };
        QCOMPARE(code(surveyed(3, "u + tau", 1)), "invalid");
        QCOMPARE(code(surveyed(3, "u + tau^3", 1)), "unsupported");
        QCOMPARE(code(surveyed(3, "u + tau + tau^2", 10)), "limit");
        QCOMPARE(code(surveyed(2003, "u + tau + tau^2", 1)), "limit");
    }
};

FROBSCOPE_TEST(TestPrimeSurvey)
#include "tst_prime_survey.moc"
