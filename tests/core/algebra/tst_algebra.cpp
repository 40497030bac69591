#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "tests/support/support.h"

#include <map>

using namespace frobscope;
using namespace frobscope::notation;

class TestAlgebra : public QObject {
    Q_OBJECT
private slots:
    void rootsAreThoseOfTheLinearFactors() {
        Random random = test::seededRandom();
        for (const char* q : {"2", "3", "17", "65537", "3^4", "7^2", "2^5", "3*2^66 + 1"})
            for (long degree = 1; degree < 9; ++degree) {
                const FiniteField field = readField(q);
                const FqPolynomial f = withArithmetic(field, [&]<class F>(std::type_identity<F>) {
                    Poly<F> product = load<F>(randomPolynomial(field, degree % 3, random));
                    while (NTL::deg(product) < degree)
                        product *= load<F>(randomPolynomial(field, 1, random));
                    return store(product);
                });
                std::vector<FieldElement> expected;
                const FiniteField::Scope scope(field);
                for (const PolynomialFactor& factor : factorise(field, f))
                    if (factor.prime.degree() == 1)
                        expected.push_back(store(-load<NTL::ZZ_pE>(factor.prime[0])));
                std::ranges::sort(expected);
                QVERIFY2(roots(field, f) == expected, q);
            }
    }
    void choosesTheDefaultModulus_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("modulus");
        QTest::newRow("Conway, prime") << "7"
                                       << "a+4";
        QTest::newRow("Conway") << "2^8"
                                << "a^8+a^4+a^3+a^2+1";
        QTest::newRow("a gap in the table") << "65537^2"
                                            << "a^2+3";
        QTest::newRow("FIPS 186 pentanomial") << "2^163"
                                              << "a^163+a^7+a^6+a^3+1";
        QTest::newRow("p = 3 mod 4, past a word") << "(2^127-1)^2"
                                                  << "a^2+1";
    }
    void choosesTheDefaultModulus() {
        QFETCH(QString, q);
        QTEST(QString::fromStdString(printModulus(readField(q.toStdString())).plain()), "modulus");
    }

    void theDefaultModulusIsTheLeastIrreducible() {
        // Past Conway's table: p divides n or n - 1, n - 1 divides p - 1, a binomial serves, or none does.
        for (const char* q : {"2^93", "2^104", "3^58", "3^69", "5^40", "5^51", "7^50", "7^56", "13^26", "109^28",
                              "101^26", "110017^2", "110017^3", "110023^6", "110017^8"}) {
            const auto [p, n] = FiniteField::factorSize(readInteger(q));
            const FiniteField primeField = FiniteField::ofKnownPrime(p);
            ZZ index = NTL::power(p, n);
            QVERIFY2(!conwayPolynomial(p, n), q);
            const ZZ found = valueAt(FiniteField::ofSize(index).modulus(), p);
            while (!isIrreducible(primeField, FqPolynomial::atIndex(index, p)))
                ++index;
            QCOMPARE(decimal(found), decimal(index));
        }
    }

    void theSearchForAModulusNamesItsStage() {
        Progress progress;
        std::string stage;
        progress.watch([&] { stage = progress.state().stage; });
        const FiniteField field = FiniteField::ofSize(NTL::power_ZZ(251, 60), progress);
        QCOMPARE(printModulus(field).plain(), "a^60+a^2+98");
        QVERIFY(stage.find("modulus") != std::string::npos && progress.state().stage.empty());
    }

    void skipsBinomialsThatAreAllReducible() {
        const FiniteField field = readField("(10^18+31)^3"); // p = 2 mod 3: everything is a cube
        QVERIFY(field.modulus()[2] == 0 && field.modulus()[1] == 1);
    }

    void recognisesPrimePowers() {
        for (const char* other : {"0", "1", "-7", "6", "36", "3215031751", "(2^61-1)*(2^31-1)"})
            QVERIFY2(!asPrimePower(readInteger(other)), other);
        const PrimePower power = asPrimePower(readInteger("101^60")).value_or(PrimePower());
        QVERIFY(power.prime == 101 && power.exponent == 60);
    }

    void irreducibilityAgreesWithFactoring() {
        Random random = test::seededRandom();
        for (const char* q : {"2", "3", "4", "1009", "2^64+13"}) {
            const FiniteField field = readField(q);
            int irreducible = 0;
            for (int round = 0; round < test::rounds(60); ++round) {
                const FqPolynomial f = randomPolynomial(field, random.between(1, round % 4 == 0 ? 24 : 6), random);
                const auto factors = factorise(field, f);
                const bool expected = factors.size() == 1 && factors[0].multiplicity == 1;
                QCOMPARE(isIrreducible(field, f), expected);
                irreducible += expected ? 1 : 0;
                QCOMPARE(std::ssize(roots(field, f)),
                         std::ranges::count(factors, 1, [](const auto& factor) { return factor.prime.degree(); }));
            }
            QVERIFY(irreducible > 0);
        }
    }

    void findsLargeFactors() {
        const FiniteField two = readField("2");
        QVERIFY(isIrreducible(two, readPolynomial(two, "T^127+T+1")));
        QVERIFY(!isIrreducible(two, readPolynomial(two, "(T^31+T^3+1)(T^31+T^6+1)")));
        QVERIFY(!isIrreducible(two, readPolynomial(two, "(T^31+T^3+1)(T^22+T+1)")));
    }

    void factorsThroughFlint() {
        std::vector<ZZ> found;
        for (const auto& [prime, exponent] : factorInteger(readInteger("12*(2^67-1)")))
            found.insert(found.end(), {prime, ZZ(exponent)});
        QCOMPARE(test::text(found), "2 2 3 1 193707721 1 761838257287 1");
        QVERIFY(factorInteger(ZZ(1)).empty());
        for (const auto& [q, count] : {std::pair("3", 1U), std::pair("9", 2U)}) {
            const FiniteField field = readField(q);
            QCOMPARE(
                factorBivariate(field, readCurve(field, "x^2+y^2")).value_or(std::vector<BivariateFactor>()).size(),
                count);
        }
    }

    void factorsLongIntegers() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(40); ++round) {
            std::map<ZZ, long> expected;
            ZZ n(1);
            for (const long bits : {4, 15, 16, 30, 44}) {
                const ZZ p = NTL::NextPrime(random.below(NTL::power2_ZZ(bits)));
                for (long count = random.below(bits < 30 ? 4 : 2); count > 0; --count, n *= p)
                    ++expected[p];
            }
            std::vector<std::pair<const ZZ, long>> found;
            for (const auto& [prime, exponent] : factorInteger(n))
                found.emplace_back(prime, exponent);
            QVERIFY2(std::ranges::equal(found, expected), decimal(n).c_str());
        }
    }

    void pariAgreesWithNtl() {
        Random random = test::seededRandom();
        const Progress progress;
        for (const char* q : {"2", "5", "2^4", "3^3", "2^64+13", "(2^61-1)^2"})
            for (int round = 0; round < test::rounds(10); ++round) {
                const FiniteField field = readField(q);
                const FiniteField::Scope scope(field);
                const auto some = [&] {
                    return load<NTL::ZZ_pE>(randomPolynomial(field, random.between(1, 6), random));
                };
                const FqPolynomial f =
                    monic(field, store(some() * NTL::power(some(), round % 10) * NTL::power(some(), round % 4)));
                const auto same = [](const auto& a, const auto& b) {
                    return a.prime == b.prime && a.multiplicity == b.multiplicity;
                };
                const auto full = factorByPari(field, f, Factoring::Full, progress);
                const auto parts = factorByPari(field, f, Factoring::Squarefree, progress);
                QVERIFY2(std::ranges::is_permutation(full, factorise(field, f), same), q);
                QVERIFY2(std::ranges::equal(parts, squarefreeParts(field, f), same), q);
            }
        const NTL::ZZX f = polynomialOf(test::integers("-7 3 0 2"));
        const NTL::ZZX g = polynomialOf(test::integers("5 -3"));
        const NTL::ZZX h = polynomialOf(test::integers("1 0 4"));
        QVERIFY(resultantByPari(f, g, progress) == NTL::resultant(f, g, 1));
        QVERIFY(oddPartByPari(f * g * g * h * h * h, progress) == f * h);
        QVERIFY(oddPart(f * g * g * h * h * h, progress) == f * h);
    }

    void largeFactorisationsCanBeCancelled() {
        Random random = test::seededRandom();
        const auto isCancelled = [](const std::function<void(const Progress&)>& work) {
            Progress progress;
            int polls = 0;
            progress.watch([&] { ++polls == 3 ? progress.cancel() : void(); });
            try {
                work(progress);
            } catch (const Cancelled&) {
                return true;
            }
            return false;
        };
        const FiniteField field = readField("1009");
        const FqPolynomial f = randomPolynomial(field, 3000, random);
        const NTL::ZZX g = polynomialOf(std::vector(50, random.below(NTL::power2_ZZ(20000)))) + 1;
        QVERIFY(isCancelled([](const Progress& p) { factorInteger(readInteger("(2^521-1)*(2^607-1)"), p); }));
        QVERIFY(isCancelled([&](const Progress& p) { factorise(field, f, p); }));
        QVERIFY(isCancelled([&](const Progress& p) { resultant(g, NTL::diff(g), p); }));
    }

    void scopesNest() {
        const FiniteField::Scope outer(readField("25"));
        {
            const FiniteField::Scope inner(readField("2^89-1"));
            QVERIFY(NTL::NumBits(NTL::ZZ_pE::cardinality()) == 89);
        }
        QVERIFY(NTL::ZZ_pE::cardinality() == 25 && NTL::zz_pE::cardinality() == 25);
    }
};

FROBSCOPE_TEST(TestAlgebra)
#include "tst_algebra.moc"
