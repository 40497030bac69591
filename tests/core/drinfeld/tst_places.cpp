#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/drinfeld/places.h"
#include "tests/support/support.h"

using namespace frobscope;
using namespace frobscope::drinfeld;

static_assert(!std::is_convertible_v<FqPolynomial, Place> && !std::is_convertible_v<TorsionPrime, Place> &&
              !std::is_convertible_v<Place, TorsionPrime>);

class TestPlaces : public QObject {
    Q_OBJECT
private slots:
    void exactlyTheMultiplesOfPrimesAreAccepted() {
        const FiniteField field = FiniteField::ofSize(ZZ(3));
        std::map<FqPolynomial, int> accepted;
        for (ZZ index; index < 243; ++index) {
            const QString refusal =
                test::refusalOf([&] { ++accepted[Place::checked(field, FqPolynomial::atIndex(index, ZZ(3)))]; });
            QVERIFY2(refusal == "no error" || refusal.startsWith("invalid"), qPrintable(refusal));
        }
        QCOMPARE(std::ssize(accepted), 3 + 3 + 8 + 18);
        for (const FqPolynomial& prime : primesOfDegrees(field, 1, 4, Progress()))
            QCOMPARE(accepted[prime], 2);
    }

    void aRefusalUsesTheLetterOfThePrime() {
        const FiniteField field = FiniteField::ofSize(ZZ(3));
        const FqPolynomial f = FqPolynomial::fromCodes({2, 0, 1});
        QVERIFY(test::refusalOf([&] { Place::checked(field, f); }).endsWith("the factor u+1."));
        QVERIFY(test::refusalOf([&] { TorsionPrime::checked(field, f); }).endsWith("the factor T+1."));
    }

    void aKnownPrimeMustBeMonic() {
        QVERIFY(Place::ofKnownPrime(FqPolynomial::fromCodes({0, 1})) == Place());
        QVERIFY_THROWS_EXCEPTION(InternalError, Place::ofKnownPrime(FqPolynomial::fromCodes({0, 2})));
        QVERIFY_THROWS_EXCEPTION(InternalError, Place::ofKnownPrime(FqPolynomial::fromCodes({1})));
    }
};

FROBSCOPE_TEST(TestPlaces)
#include "tst_places.moc"
