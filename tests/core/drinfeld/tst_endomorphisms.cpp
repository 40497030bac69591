#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/drinfeld/endomorphisms/generic_module.h"
#include "core/drinfeld/endomorphisms/root_ratios.h"
#include "core/drinfeld/minimal_model.h"
#include "core/jobs/json.h"
#include "core/notation/algebraic_functions.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QTest>

using namespace frobscope;
using namespace frobscope::drinfeld;
using namespace frobscope::notation;

class TestEndomorphisms : public QObject {
    Q_OBJECT

    using Skew = GenericSkew;

    static Skew product(const Skew& f, const Skew& g) {
        std::vector<AlgebraicFunction> found = (f * g).coefficients();
        for (AlgebraicFunction& c : found)
            c = c.reduced();
        return Skew(found);
    }

    static Skew valueAt(const FqPolynomial& f, const Skew& x) {
        const DefinitionField& base = x[0].field();
        Skew value;
        for (long i = f.degree(); i >= 0; --i)
            value = product(value, x) + Skew({base.of(base.ring().constant(f[i]))});
        return value;
    }

    static SkewFractions stored(const Skew& f) { return SkewFractions(fractionsOf(f.coefficients())); }

    static AlgebraicFunction randomFunction(const DefinitionField& base, Random& random) {
        return base.of(base.ring().polynomial(randomPolynomial(base.constants(), 1, random), VariableU));
    }

    static Skew loaded(const DefinitionField& base, const SkewFractions& f) {
        std::vector<AlgebraicFunction> found;
        for (const MultivariateFraction& c : f.coefficients())
            found.push_back(base.of(c));
        return Skew(found);
    }

private slots:
    void recoversTheRingOfACarlitzModule_data() {
        QTest::addColumn<int>("q");
        QTest::addColumn<int>("rank");
        for (const auto& [q, rank] : {std::pair{2, 2}, {2, 3}, {2, 4}, {3, 2}, {3, 3}, {4, 2}, {5, 2}, {9, 2}})
            QTest::addRow("rank %d over %d", rank, q) << q << rank;
    }

    /// With T = f(S), a module of rank 1 over F_q[S] has exactly that ring, however it is twisted.
    void recoversTheRingOfACarlitzModule() {
        QFETCH(int, q);
        QFETCH(int, rank);
        Random random = test::seededRandom();
        Progress progress;
        const FiniteField field = FiniteField::ofSize(ZZ(q));
        const DefinitionField base(Multivariate(field), {}, progress);
        for (int round = 0; round < test::rounds(3); ++round) {
            const Skew carlitz({base.of(base.ring().monomial(VariableU)), randomFunction(base, random)});
            const AlgebraicFunction c = randomFunction(base, random);
            const Skew plain = valueAt(randomPolynomial(field, rank, random), carlitz);
            const Skew phi = product(product(Skew({c}), plain), Skew({c.inverse()}));
            const Endomorphisms found = endomorphisms({.phi = stored(phi), .psi = stored(plain)}, progress);
            const EndomorphismRing& ring = found.ring;
            QCOMPARE(ring.table.rank(), rank);
            QVERIFY(ring.order.value().index.isOne() && ring.order.value().genus == 0 &&
                    ring.table.degrees.back() == rank - 1);
            QVERIFY(found.hom.value().degree == 0);
            // The table is that of the skew polynomials themselves.
            const long i = random.below(rank);
            Skew sum;
            for (long k = 0; k < rank; ++k)
                sum = sum + product(valueAt(ring.table.products[i].back()[k], phi), loaded(base, ring.basis[k]));
            QVERIFY(sum == product(loaded(base, ring.basis[i]), loaded(base, ring.basis.back())));
        }
    }

    /// Over F_2 the torsion of Carlitz's module at S(S + 1) is rational, and the line through 1 is no submodule.
    void anIsogenyLeavesAnOrderWithAConductor() {
        Random random = test::seededRandom();
        Progress progress;
        const DefinitionField base(Multivariate(FiniteField::ofSize(ZZ(2))), {}, progress);
        for (int round = 0; round < test::rounds(4); ++round) {
            const AlgebraicFunction s =
                base.of(base.ring().polynomial(randomPolynomial(base.constants(), 1 + round % 3, random), VariableU));
            const Skew phi = valueAt(FqPolynomial::fromCodes({0, 1, 1}), Skew({s, base.one()}));
            const Skew line({base.one(), base.one()});
            const auto [quotient, remainder] = divideOnRight(phi, line);
            const Skew psi = product(line, quotient);
            QVERIFY(remainder.isZero());
            const Endomorphisms found = endomorphisms({.phi = stored(psi), .psi = stored(phi)}, progress);
            QVERIFY(found.ring.order.value().conductor == FqPolynomial::fromCodes({0, 1}));
            const Skew back = loaded(base, found.hom.value().isogeny.value());
            QVERIFY(back.degree() == 1 && product(back, psi) == product(phi, back));
        }
    }

    void complexMultiplicationAgreesWithTheListOfInvariants() {
        Random random = test::seededRandom();
        Progress progress;
        int withCm = 0;
        for (int round = 0; round < test::rounds(200); ++round) {
            const FiniteField field = FiniteField::ofSize(ZZ(2 + round % 4 / 3));
            const FqPolynomial g = FqPolynomial::atIndex(random.below(ZZ(16)), field.size());
            const FqPolynomial delta = FqPolynomial::atIndex(random.below(ZZ(15)) + 1, field.size());
            const SkewPolynomial<RationalFunction> phi({{FqPolynomial::fromCodes({0, 1})}, {g}, {delta}});
            const bool cm = hasComplexMultiplication(MinimalModel(DrinfeldModule(field, phi), progress), progress);
            QCOMPARE(
                endomorphisms({readSkewFractions(field, Multivariate(field), print(field, phi).plain(), "", progress)},
                              progress)
                    .geometricRank,
                cm ? 2 : 1);
            withCm += cm ? 1 : 0;
        }
        QVERIFY(withCm > 5);
    }

    void frobeniusByLinearAlgebraAgreesWithTheRecurrence() {
        Random random = test::seededRandom();
        const Progress progress;
        for (int round = 0; round < test::rounds(40); ++round) {
            const FiniteField field = FiniteField::ofSize(ZZ(std::array{2, 3, 4, 25}.at(round % 4)));
            const ResidueContext context(field, progress);
            const ResidueField k(context, randomPrime(field, random.between(2, 7), random, progress));
            std::vector coefficients{k.root()};
            for (long i = random.between(1, 4); i > 0; --i)
                coefficients.push_back(k.reduce(FqPolynomial::atIndex(random.below(k.size() - 1) + 1, field.size())));
            const FiniteSkew phi(coefficients);
            const PolynomialOverA minimal = minimalPolynomialOfFrobenius(phi);
            QVERIFY(minimal.size() < coefficients.size() || minimal == frobeniusOf(phi).characteristicPolynomial);
        }
    }

    void constantRatiosAreTheContentOfAResultant() {
        Random random = test::seededRandom();
        const Progress progress;
        int beyondOne = 0;
        for (int round = 0; round < test::rounds(120); ++round) {
            const FiniteField field = FiniteField::ofSize(ZZ(std::array{2, 3, 4, 101}.at(round % 4)));
            const ResidueContext context(field, progress);
            const ResidueField k(context, randomPrime(field, random.between(1, 9), random, progress));
            const long rank = random.between(1, 4);
            const auto some = [&] {
                std::vector a{k.root()};
                for (long i = 1; i <= rank; ++i)
                    a.push_back(i < rank && random.below(3) > 0
                                    ? k.zero()
                                    : k.reduce(FqPolynomial::atIndex(random.below(k.size() - 1) + 1, field.size())));
                return frobeniusOf(FiniteSkew(a)).characteristicPolynomial;
            };
            const PolynomialOverA f = some();
            const PolynomialOverA g = round % 3 == 0 ? f : some();
            const Multivariate ring(field);
            const auto at = [&](const PolynomialOverA& polynomial, const Multivariate& x) {
                Multivariate value = ring.with({});
                for (auto c = polynomial.rbegin(); c != polynomial.rend(); ++c)
                    value = value * x + ring.polynomial(*c, VariableT);
                return value;
            };
            const Multivariate y = ring.monomial(VariableU);
            const Multivariate ratios = resultant(at(f, y), at(g, y * ring.monomial(VariableE)), VariableU);
            Multivariate content = ring.with({});
            for (long i = ratios.degree(VariableT); i >= 0; --i)
                content = gcd(content, ratios.coefficient(VariableT, i));
            QVERIFY(constantRatios(context, f, g) == content.inVariable(VariableE));
            beyondOne += content.degree(VariableE) > (f == g ? rank : 0) ? 1 : 0;
        }
        QVERIFY(beyondOne > 20);
    }

    void sparseAndDenseProductsAgree() {
        Random random = test::seededRandom();
        for (const long q : {5, 9}) {
            const Multivariate ring(FiniteField::ofSize(ZZ(q)));
            const Multivariate f = ring.polynomial(randomPolynomial(ring.field(), 400, random), VariableU).frobenius();
            const Multivariate g = ring.polynomial(randomPolynomial(ring.field(), 900, random), VariableU).frobenius();
            const Multivariate w = ring.monomial(VariableW); // a second variable keeps NTL out
            QVERIFY((f * g) * w == (f * w) * g && f * g / g == f);
            QVERIFY(gcd(f * g, f * f) * w == gcd(f * g * w, f * f * w));
        }
    }

    void productsOfWordsAgreeWithFlint() {
        Random random = test::seededRandom();
        for (const long p : {2, 101, 3001, 65537})
            for (long trial = 0; trial < 24; ++trial) {
                const Multivariate ring(FiniteField::ofSize(ZZ(p)));
                const auto variable = static_cast<int>(trial % 3);
                const long stride = trial % 4 == 0 ? 1L << 31 : 1 + trial % 2;
                const auto some = [&](long terms, long degree) {
                    std::vector<Multivariate::Term> all(terms);
                    for (Multivariate::Term& term : all) {
                        term.exponents.at(variable) = random.between(0, degree) * stride;
                        term.coefficient.code = random.between(1, p - 1);
                    }
                    return ring.with(all);
                };
                const Multivariate f = some(random.between(1, 400), random.between(0, 500));
                const Multivariate g = some(random.between(1, 1500), random.between(1, 20000));
                const Multivariate t = ring.monomial(VariableT); // a second variable leaves the product to FLINT
                QVERIFY((f * g) * t == (f * t) * g && f * g == g * f);
            }
    }

    void refusalsNameTheirCause_data() {
        QTest::addColumn<QByteArray>("fields");
        QTest::addColumn<QString>("words");
        const std::vector<std::pair<const char*, const char*>> rows{
            {R"("phi": "u")", "invalid: A Drinfeld module needs"},
            {R"("phi": "u + tau", "place": "u^2 - 1")", "invalid: u^2+2 is not irreducible"},
            {R"("phi": "u + tau", "extension": "w^2 - u^2")", "invalid: The extension is reducible"},
            {R"("phi": "u + 1/u*tau", "place": "u")", "has a pole"},
            {R"("phi": "u + u*tau", "place": "u")", "leading coefficient vanishes"},
            {R"("phi": "u + tau", "psi": "u^2 + tau")", "same constant term"},
            {R"("phi": "u + tau", "operators": ["tau"])", "does not commute"},
            {R"("phi": "w + u*tau", "extension": "w^2 + 1")", "unsupported: The constant term"},
            {R"("phi": "u + tau", "place": "u", "variables": "u, v")", "another base field"},
            {R"("phi": "u + tau", "psi": "u + tau", "extension": "w^2 + 1")", "isogenies are decided"},
            {R"("phi": "u + tau", "place": "u", "lift": ["u"])", "does not determine"},
            {R"("phi": "u + tau", "lift": ["u^30"])", "limit: The answer is too large"},
            {R"("phi": "u + tau + u*tau^64", "timeout": 1e-3)", "timeout"}};
        for (const auto& [fields, words] : rows)
            QTest::newRow(words) << QByteArray(fields) << words;
    }

    void refusalsNameTheirCause() {
        QFETCH(QByteArray, fields);
        QFETCH(QString, words);
        const QJsonObject error =
            test::resultOf(R"({"task": "drinfeld_end", "q": 3, )" + fields + "}")["error"].toObject();
        const QString said = error["code"].toString() + ": " + error["message"].toString();
        QVERIFY2(said.contains(words), qPrintable(said));
    }
};

FROBSCOPE_TEST(TestEndomorphisms)
#include "tst_endomorphisms.moc"
