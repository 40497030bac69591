#include "core/algebra/arithmetic.h"
#include "core/algebra/residues/residue_arithmetic.h"
#include "core/notation/reading.h"
#include "tests/support/support.h"

#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

using namespace frobscope;

class TestResidues : public QObject {
    Q_OBJECT

    /// A prime of F_p[x] stays one over F_q if its degree is coprime to that of q. A shift of x takes it out of F_p[x].
    template <FieldType F>
    static Poly<F> primeOfDegree(long degree, Random& random) {
        using Prime = std::conditional_t<std::same_as<F, NTL::ZZ_pE>, NTL::ZZ_pX, NTL::zz_pX>;
        NTL::SetSeed(NTL::conv<ZZ>(random.word()));
        Prime prime;
        NTL::BuildIrred(prime, degree);
        const F shift = randomElement<F>(random);
        Poly<F> shifted;
        for (long i = degree; i >= 0; --i)
            shifted = (shifted << 1) + shifted * shift + prime[i];
        return shifted;
    }

    template <FieldType F>
    static void compareWithNtl(const ResidueContext& context, long degree) {
        const FiniteField& base = context.field();
        Random random = test::seededRandom();
        const Poly<F> modulus = primeOfDegree<F>(degree, random);
        const ResidueField field(context, store(modulus));
        // The largest coefficients test the sums that are reduced late.
        const FqPolynomial largest(std::vector(degree, FieldElement{base.size() - 1}));
        for (const FqPolynomial& f : {largest, randomPolynomial(base, 2 * degree + 70, random)}) {
            const FqPolynomial g = randomPolynomial(base, random.below(degree), random);
            const Poly<F> a = load<F>(f) % modulus;
            const Poly<F> b = load<F>(g);
            const Residue x = field.reduce(f);
            const Residue y = field.reduce(g);
            QVERIFY(x.lift() == store(a) && (-x).lift() == store(-a));
            QVERIFY((x + y).lift() == store(a + b) && (x - y).lift() == store(a - b));
            QVERIFY((x * y).lift() == store(a * b % modulus) && (x * x).lift() == store(a * a % modulus));
            QVERIFY(y.inverse() * y == field.one() && !y.isZero() && (y * field.zero()).isZero());
            QVERIFY(x.power(ZZ(11)).lift() == store(NTL::PowerMod(a, 11, modulus)));
            QVERIFY(x.frobenius().lift() == store(NTL::PowerMod(a, base.size(), modulus)));
            const F norm = NTL::NormMod(a, modulus);
            QVERIFY(x.norm() == store(norm));
            QCOMPARE(x.isSquare(), base.characteristic() == 2 || splitsQuadratic(norm));
        }
    }

private slots:
    void agreesWithNtl_data() {
        using namespace crossover;
        QTest::addColumn<QString>("q");
        QTest::addColumn<long>("degree");
        QTest::addColumn<bool>("heavy");
        const auto add = [](const char* q, std::initializer_list<long> degrees, bool heavy = false) {
            for (const long degree : degrees)
                QTest::addRow("%s, degree %ld%s", q, degree, heavy ? ", heavy" : "") << q << degree << heavy;
        };
        add("2", {1, 2, 63, 64, 65, 128, 129, 300}); // the ends of words
        // A cube takes two products, and an eighth power three.
        add("3", {1, 2, wordDegree, wordDegree + 1, 2 * primeRowsPerProduct - 1, 2 * primeRowsPerProduct});
        add("2^28 - 57", {1, 9, wordDegree}); // the last prime whose sums fit a word
        for (const char* q : {"2^28 + 3", "2^60 - 93", "2^60 + 33", "2^64 - 59"})
            add(q, {1, 2, 9});
        add("2^64 + 13", {1, 2, largePrimeDegree, largePrimeDegree + 1});
        add("8", {1, 2, zechDegree, zechDegree + 1});
        add("2^12", {1, 5}); // quickTables, and the next field
        add("67^2", {1, 5});
        add("2^20", {3}, true); // heavyTables, and the next field
        add("1031^2", {3}, true);
        add("7^5", {1, 2, towerDegree, towerDegree + 1});
        add("2^13",
            {1, towerDegree, towerDegree + 1, 13 * extensionRowsPerProduct - 1, 13 * extensionRowsPerProduct + 1});
        add("(2^64 + 13)^2", {1, towerDegree - 1, towerDegree + 1});
    }
    void agreesWithNtl() {
        QFETCH(QString, q);
        QFETCH(long, degree);
        QFETCH(bool, heavy);
        using enum ResidueContext::Workload;
        const Progress progress;
        const ResidueContext context(notation::readField(q.toStdString()), progress, heavy ? Heavy : Light);
        const FiniteField& base = context.field();
        QCOMPARE(std::gcd(degree, base.degree()), 1);
        QCOMPARE(context.tables() != nullptr,
                 base.degree() > 1 && base.size() <= (heavy ? crossover::heavyTables : crossover::quickTables));
        withArithmetic(base, [&]<class F>(std::type_identity<F>) { compareWithNtl<F>(context, degree); });
    }

    void residuesAreValuesOutsideAnyScope() {
        const Progress progress;
        const ResidueContext context(notation::readField("2^13"), progress);
        const ResidueField small(context, FqPolynomial::fromCodes({1, 1, 1}));
        const ResidueField large(context, FqPolynomial::fromCodes({1, 1, 0, 0, 0, 0, 0, 1}));
        Residue x = small.root();
        const Residue copy = x;
        x = large.root();
        QVERIFY(x.power(ZZ(127)) == large.one() && x != large.one());
        x = copy;
        QVERIFY(x * x + x + small.one() == small.zero());
        QVERIFY(test::refusalOf([&] { (void)small.zero().inverse(); }).startsWith("internal"));
    }
};

FROBSCOPE_TEST(TestResidues)
#include "tst_residues.moc"
