#include "core/algebra/adapters/multivariate.h"
#include "core/algebra/arithmetic.h"
#include "core/base/errors.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QTest>
#include <map>

using namespace frobscope;

class TestMultivariate : public QObject {
    Q_OBJECT

    using Exponents = Multivariate::Exponents;

    /// Not 0. Its exponents are multiples of `stride`, up to `stride` times `largest`.
    static Multivariate randomTerms(const Multivariate& ring, long count, const Exponents& largest, long stride,
                                    Random& random) {
        std::vector<Multivariate::Term> terms(count);
        for (Multivariate::Term& term : terms) {
            for (int v = 0; v < Multivariate::variables; ++v)
                term.exponents.at(v) = stride * random.between(0, largest.at(v));
            term.coefficient = {random.below(ring.field().size())};
        }
        Multivariate f = ring.with(terms);
        return f.isZero() ? ring.monomial(0, 0) : f;
    }

    static Multivariate naiveProduct(const Multivariate& f, const Multivariate& g) {
        const FiniteField::Scope scope(f.field());
        std::map<Exponents, NTL::zz_pE> sums;
        const std::vector<Multivariate::Term> others = g.terms();
        for (const Multivariate::Term& a : f.terms())
            for (const Multivariate::Term& b : others) {
                Exponents exponents{};
                std::ranges::transform(a.exponents, b.exponents, exponents.begin(), std::plus());
                sums[exponents] += load<NTL::zz_pE>(a.coefficient) * load<NTL::zz_pE>(b.coefficient);
            }
        std::vector<Multivariate::Term> terms;
        terms.reserve(sums.size());
        for (const auto& [exponents, sum] : sums)
            terms.push_back({exponents, store(sum)});
        return f.with(terms);
    }

    static Multivariate withLeadingOne(const Multivariate& f) { return f / f.constant(f.leadingTerm().coefficient); }

private slots:
    // Long polynomials in a power of one variable leave FLINT, for products of words or for NTL.
    void productsAndQuotientsAgreeWithTheSchoolbook_data() {
        QTest::addColumn<qlonglong>("q");
        QTest::addColumn<int>("variable");
        QTest::addColumn<int>("stride");
        for (const qlonglong q : {2LL, 9LL, 101LL, (1LL << 59) - 55})
            for (const auto& [variable, stride] : {std::pair(-1, 1), {0, 1}, {2, 729}})
                QTest::addRow("q %lld, variable %d, stride %d", q, variable, stride) << q << variable << stride;
    }

    void productsAndQuotientsAgreeWithTheSchoolbook() {
        QFETCH(qlonglong, q);
        QFETCH(int, variable);
        QFETCH(int, stride);
        Random random = test::seededRandom();
        const Multivariate ring(FiniteField::ofSize(ZZ(q)));
        Exponents largest{2, 1, 2, 1};
        if (variable >= 0)
            (largest = {}).at(variable) = 130;
        for (const long count : {1L, 5L, variable >= 0 ? 400L : 20L}) {
            const Multivariate f = randomTerms(ring, count, largest, stride, random);
            const Multivariate g = randomTerms(ring, count, largest, stride, random);
            const Multivariate product = naiveProduct(f, g);
            QVERIFY(f * g == product);
            QVERIFY(product / g == f);
            QVERIFY(f + g - f == g);
            QVERIFY(gcd(product, product + g) == withLeadingOne(g));
        }
    }

    void takesItselfApart() {
        Random random = test::seededRandom();
        const Multivariate ring(FiniteField::ofSize(ZZ(27)));
        const Multivariate f = randomTerms(ring, 30, {3, 5, 0, 2}, 1, random);
        QVERIFY(std::ranges::is_sorted(f.terms(), std::greater(), &Multivariate::Term::exponents));
        QCOMPARE(ring.degree(1), -1);
        for (int v = 0; v < Multivariate::variables; ++v) {
            Multivariate sum = ring;
            for (long i = 0; i <= f.degree(v); ++i)
                sum = sum + f.coefficient(v, i) * ring.monomial(v, i);
            QVERIFY(sum == f && !f.coefficient(v, f.degree(v)).isZero());
            const FqPolynomial g = randomPolynomial(ring.field(), 6, random);
            QVERIFY(ring.polynomial(g, v).inVariable(v) == g);
        }
    }

    void frobeniusIsTheQthPower() {
        Random random = test::seededRandom();
        const Multivariate f = randomTerms(Multivariate(FiniteField::ofSize(ZZ(4))), 8, {2, 2, 2, 2}, 1, random);
        QVERIFY(f.frobenius() == f * f * f * f);
    }

    void aResultantWithALinearPolynomialSubstitutes() {
        Random random = test::seededRandom();
        const Multivariate ring(FiniteField::ofSize(ZZ(25)));
        const Multivariate f = randomTerms(ring, 10, {2, 3, 1, 0}, 1, random) + ring.monomial(1, 4);
        const Multivariate root = randomTerms(ring, 3, {2, 0, 1, 1}, 1, random);
        Multivariate value = ring;
        for (long i = 4; i >= 0; --i)
            value = value * root + f.coefficient(1, i);
        QVERIFY(resultant(ring.monomial(1) - root, f, 1) == value);
    }

    void factorsOverItsOwnField() {
        for (const auto& [q, count] : {std::pair(3, 2), {9, 3}}) {
            const Multivariate ring(FiniteField::ofSize(ZZ(q)));
            const Multivariate line = ring.monomial(0) + ring.monomial(3);
            const Multivariate f = (ring.monomial(0, 2) + ring.monomial(1, 2)) * line * line;
            const std::vector<Multivariate::Factor> factors = f.factors().value();
            Multivariate product = ring.monomial(0, 0);
            for (const Multivariate::Factor& factor : factors)
                for (long i = 0; i < factor.multiplicity; ++i)
                    product = product * factor.prime;
            QCOMPARE(std::ssize(factors), count);
            QVERIFY(product == f);
        }
    }

    void refusesRemaindersAndHugeDegrees() {
        const Multivariate ring(FiniteField::ofSize(ZZ(101)));
        QVERIFY_THROWS_EXCEPTION(InternalError, ring.monomial(0) / ring.monomial(1));
        QVERIFY_THROWS_EXCEPTION(LimitExceeded, std::ignore = ring.monomial(0, 1L << 55).frobenius());
    }
};

FROBSCOPE_TEST(TestMultivariate)
#include "tst_multivariate.moc"
