#include "core/algebra/arithmetic.h"
#include "core/algebra/fields/definition_field.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/algebra/polynomials/skew_polynomial.h"
#include "tests/support/support.h"

using namespace frobscope;

class TestSkewPolynomials : public QObject {
    Q_OBJECT

    using Skew = SkewPolynomial<Residue>;

    /// k{tau} for a random extension k of F_q, small enough to go through.
    struct Ring {
        explicit Ring(int q) : field(FiniteField::ofSize(ZZ(q))) {}

        [[nodiscard]] Residue element(const ZZ& index) const {
            return k.reduce(FqPolynomial::atIndex(index, field.size()));
        }

        /// Of this degree, or now and then of a lower one.
        Skew some(long degree) {
            std::vector<Residue> coefficients;
            for (long i = 0; i <= degree; ++i)
                coefficients.push_back(random.below(5) == 0 ? k.zero() : element(random.below(k.size())));
            return Skew(coefficients);
        }

        /// The sum of c_i x^(q^i).
        [[nodiscard]] Residue apply(const Skew& f, const Residue& x) const {
            Residue sum = k.zero();
            for (long i = 0; i <= f.degree(); ++i)
                sum = sum + f[i] * x.power(NTL::power(field.size(), i));
            return sum;
        }

        FiniteField field;
        Random random = test::seededRandom();
        Progress progress;
        ResidueContext context{field, progress};
        ResidueField k{context, randomPrime(field, field.size() == 2 ? 6 : 3, random, progress)};
    };

private slots:
    void initTestCase_data() {
        QTest::addColumn<int>("q");
        for (const int q : {2, 3, 4, 5})
            QTest::addRow("q = %d", q) << q;
    }

    void leadingZerosAreDropped() {
        QFETCH_GLOBAL(int, q);
        const Ring ring(q);
        QCOMPARE(Skew({ring.k.zero(), ring.k.one(), ring.k.zero()}).degree(), 1);
        QCOMPARE(Skew::monomial(ring.k.zero(), 3).degree(), -1);
        QVERIFY((Skew::monomial(ring.k.one(), 2) + Skew::monomial(-ring.k.one(), 2)).isZero());
    }

    void theProductIsComposition() {
        QFETCH_GLOBAL(int, q);
        Ring ring(q);
        const Skew tau = Skew::monomial(ring.k.one(), 1);
        for (int round = 0; round < test::rounds(50); ++round) {
            const Skew f = ring.some(ring.random.between(-1, 4));
            const Skew g = ring.some(ring.random.between(-1, 4));
            const Residue x = ring.element(ring.random.below(ring.k.size()));
            QVERIFY(ring.apply(f * g, x) == ring.apply(f, ring.apply(g, x)));
            QVERIFY(ring.apply(f + g, x) == ring.apply(f, x) + ring.apply(g, x));
            QCOMPARE((f * g).degree(), f.isZero() || g.isZero() ? -1 : f.degree() + g.degree());
            QVERIFY(tau * f == f.twisted() * tau);
        }
    }

    void theQuotientStandsOnTheLeft() {
        QFETCH_GLOBAL(int, q);
        Ring ring(q);
        for (int round = 0; round < test::rounds(50); ++round) {
            const Skew f = ring.some(ring.random.between(-1, 7));
            const Skew g = ring.some(ring.random.between(0, 4));
            if (g.isZero())
                continue;
            const auto [quotient, remainder] = divideOnRight(f, g);
            QVERIFY(quotient * g + remainder == f && remainder.degree() < g.degree());
        }
    }

    /// The roots of tau^[k : F_q] - 1 are the elements of k, each once.
    void theRightGcdCountsTheCommonRoots() {
        QFETCH_GLOBAL(int, q);
        Ring ring(q);
        const Skew wholeField = Skew::monomial(ring.k.one(), ring.k.degree()) + Skew({-ring.k.one()});
        QVERIFY(rightGcd(Skew(), Skew()).isZero());
        for (int round = 0; round < test::rounds(12); ++round) {
            const Skew f = ring.some(2) * ring.some(1);
            long roots = 0;
            for (ZZ index; index < ring.k.size(); ++index)
                roots += ring.apply(f, ring.element(index)).isZero() ? 1 : 0;
            const Skew common = rightGcd(f, wholeField);
            QCOMPARE(NTL::power_long(q, common.degree()), roots);
            QVERIFY(common.leading() == ring.k.one() && divideOnRight(f, common).remainder.isZero());
        }
    }

    void worksOverAFieldOfFunctions() {
        QFETCH_GLOBAL(int, q);
        using Generic = SkewPolynomial<AlgebraicFunction>;
        Random random = test::seededRandom();
        const Progress progress;
        const DefinitionField base(Multivariate(FiniteField::ofSize(ZZ(q))), {}, progress);
        const auto some = [&] {
            return base.of(base.ring().polynomial(randomPolynomial(base.constants(), 1, random), VariableU));
        };
        const AlgebraicFunction u = base.of(base.ring().monomial(VariableU));
        QVERIFY(Generic::monomial(base.one(), 1) * Generic({u}) ==
                Generic::monomial(base.of(base.ring().monomial(VariableU, q)), 1));
        const Generic f({some(), some()});
        const Generic g({some() * some().inverse(), base.one()});
        QVERIFY(divideOnRight(f * g, g).quotient == f);
        QVERIFY(rightGcd(f * g, (f + Generic({u})) * g) == g);
    }
};

FROBSCOPE_TEST(TestSkewPolynomials)
#include "tst_skew_polynomials.moc"
