#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/algebra/power.h"
#include "core/drinfeld/coprime_parts.h"
#include "core/drinfeld/endomorphisms/generic_module.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QJsonDocument>
#include <QTest>

using namespace frobscope;
using namespace frobscope::drinfeld;

class TestTwists : public QObject {
    Q_OBJECT

    static AlgebraicFunction randomFunction(const DefinitionField& base, long above, long below, Random& random) {
        const auto some = [&](long degree) {
            return base.ring().polynomial(randomPolynomial(base.constants(), degree, random), VariableU);
        };
        const Multivariate numerator = some(above);
        return base.of({numerator, some(below)});
    }

    /// c^-1 phi c, where c^(q^g - 1) = rho.
    static GenericSkew twistedBy(const GenericSkew& phi, const AlgebraicFunction& rho, long g) {
        const ZZ& q = rho.field().constants().size();
        std::vector<AlgebraicFunction> a = phi.coefficients();
        for (long i = g; i <= phi.degree(); i += g)
            a[i] = a[i] * binaryPower(rho, (NTL::power(q, i) - 1) / (NTL::power(q, g) - 1), std::multiplies());
        return GenericSkew(a);
    }

    static SkewFractions stored(const GenericSkew& f) { return SkewFractions(fractionsOf(f.coefficients())); }

    static bool carries(const SkewFractions& f, const GenericSkew& phi, const GenericSkew& psi) {
        const GenericSkew loaded = GenericModule(phi[0].field(), stored(phi)).load(f);
        return !loaded.isZero() && loaded * phi == psi * loaded;
    }

private slots:
    void longPolynomialsSplitAsNtlSplitsThem() {
        Random random = test::seededRandom();
        const Progress progress;
        for (const auto& [q, degree] : {std::pair{2L, 300}, {5, 300}, {27, 40}, {1L << 20, 8}, {1000003, 300}}) {
            const FiniteField field = FiniteField::ofSize(ZZ(q));
            const PolynomialRing ring(field, progress);
            FqPolynomial f = ring.power(FqPolynomial::fromCodes({0, 1}), ZZ(random.between(0, 5)));
            for (const long multiplicity : {1, 2, 3, 5, 6})
                f = ring.multiply(f, ring.power(randomPolynomial(field, degree, random), ZZ(multiplicity)));
            QVERIFY(std::ranges::equal(partsByMultiplicity(field, f, progress), squarefreeParts(field, f),
                                       [](const PolynomialFactor& x, const PolynomialFactor& y) {
                                           return x.prime == y.prime && x.multiplicity == y.multiplicity;
                                       }));
        }
    }

    void isomorphicModulesHaveOneGaloisImage_data() {
        QTest::addColumn<QByteArray>("fields");
        QTest::addColumn<QString>("twisted");
        QTest::newRow("galois") << QByteArray(R"("task": "galois", "q": 16, "l": "T", "statistics": 20)")
                                << "u + u^45*tau + u^766*tau^2";
        QTest::newRow("level") << QByteArray(R"("task": "galois", "q": 16, "level": "T^2+1")")
                               << "u + (u^3+a*u+1)^15*tau + u*(u^3+a*u+1)^255*tau^2";
        QTest::newRow("primes") << QByteArray(R"("task": "galois_primes", "q": 7, "max_degree": 1)")
                                << "[u, (u+1)^1200/u^900, (u+1)^9600/u^7199]";
    }

    void isomorphicModulesHaveOneGaloisImage() {
        QFETCH(QByteArray, fields);
        QFETCH(QString, twisted);
        const auto resultFor = [&](const QString& phi) {
            QJsonObject job = QJsonDocument::fromJson("{" + fields + "}").object();
            job["phi"] = phi;
            QJsonObject result = test::resultOf(job);
            result.remove("phi");
            result.remove("seconds");
            return result;
        };
        const QJsonObject plain = resultFor("u + tau + u*tau^2");
        QVERIFY(!plain.contains("error"));
        QCOMPARE(resultFor(twisted), plain);
    }

    void theLimitIsOnTheMinimalModel() {
        const auto code = [](const QString& delta) {
            const QJsonObject job{{"task", "galois"}, {"q", 256}, {"l", "T+1"}, {"phi", "[u, 1, " + delta + "]"}};
            return test::resultOf(job).value("error")["code"].toString();
        };
        QCOMPARE(code("u^6250+u"), "");
        QCOMPARE(code("u^6251+u"), "limit");
    }

    void aTwistIsAnIsomorphismOverTheFieldOfItsFactor() {
        Random random = test::seededRandom();
        Progress progress;
        for (int round = 0; round < test::rounds(20); ++round) {
            const auto [q, rank, g] =
                std::array<std::array<long, 3>, 5>{{{9, 3, 3}, {3, 3, 1}, {2, 4, 2}, {4, 2, 1}, {7, 1, 1}}}.at(round %
                                                                                                               5);
            const DefinitionField base(Multivariate(FiniteField::ofSize(ZZ(q))), {}, progress);
            const AlgebraicFunction u = base.of(base.ring().monomial(VariableU));
            std::vector a{u};
            for (long i = 1; i <= rank; ++i)
                a.push_back(i % g == 0 ? randomFunction(base, 1, 0, random) : base.zero());
            const GenericSkew phi(a);
            const long degree = q == 9 ? 1 : random.between(1, 40);
            const AlgebraicFunction c = randomFunction(base, degree, random.between(0, degree), random);
            // With a further factor u it is no (q^g - 1)-th power.
            const bool rational = round % 2 == 0;
            const AlgebraicFunction rho = binaryPower(c, NTL::power(ZZ(q), g) - 1, std::multiplies());
            const GenericSkew psi = twistedBy(phi, rational ? rho : rho * u, g);
            const Isogenies hom = endomorphisms({.phi = stored(psi), .psi = stored(phi)}, progress).hom.value();
            QVERIFY(hom.geometricDegree == 0);
            QCOMPARE(hom.isogenous, rational);
            QVERIFY(!rational || (hom.degree == 0 && carries(hom.isogeny.value(), psi, phi)));
        }
    }

    /// f h and h f are isogenous through h. With T = S^2, the square of f has the endomorphism S.
    void isogeniesAndRingsAreOnTheModelsThatWereGiven() {
        Random random = test::seededRandom();
        Progress progress;
        for (int round = 0; round < test::rounds(12); ++round) {
            const long q = std::array{2, 3, 4, 2}.at(round % 4);
            const long g = round % 4 == 3 ? 2 : 1;
            const DefinitionField base(Multivariate(FiniteField::ofSize(ZZ(q))), {}, progress);
            const AlgebraicFunction u = base.of(base.ring().monomial(VariableU));
            const auto some = [&] {
                const long above = random.between(1, 30);
                return randomFunction(base, above, random.between(0, 9), random);
            };
            const auto rational = [&] { return binaryPower(some(), NTL::power(ZZ(q), g) - 1, std::multiplies()); };
            const GenericSkew f = GenericSkew({u}) + GenericSkew::monomial(base.one(), g);
            const GenericSkew h =
                GenericSkew({base.one()}) + GenericSkew::monomial(randomFunction(base, 2, 0, random), g);
            const AlgebraicFunction common = some();
            const GenericSkew phi = twistedBy(f * h, common * rational(), g);
            const GenericSkew psi = twistedBy(h * f, common * rational(), g);
            const Isogenies hom = endomorphisms({.phi = stored(phi), .psi = stored(psi)}, progress).hom.value();
            QVERIFY(hom.degree == g && hom.geometricDegree == g && carries(hom.isogeny.value(), phi, psi));

            const GenericSkew square = twistedBy(f * f, some(), g);
            const EndomorphismRing ring = endomorphisms({.phi = stored(square)}, progress).ring;
            QVERIFY(ring.table.rank() == 2 && carries(ring.basis[1], square, square));
        }
    }
};

FROBSCOPE_TEST(TestTwists)
#include "tst_twists.moc"
