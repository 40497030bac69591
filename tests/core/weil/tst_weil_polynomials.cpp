#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/fields/finite_field.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/weil/honda_tate.h"
#include "core/weil/tree/weil_tree.h"
#include "core/weil/weil_roots.h"
#include "tests/support/support.h"

using namespace frobscope;
using namespace frobscope::weil;
using NTL::ZZX;

class TestWeilPolynomials : public QObject {
    Q_OBJECT

    static PrimePower powerOf(long q) { return FiniteField::factorSize(ZZ(q)); }

private slots:
    void countsGiveL() {
        const auto lOf = [](long q, const char* counts) {
            const auto l = LPolynomial::fromPointCounts(powerOf(q), test::integers(counts));
            return l ? test::text(l->coefficients()) : QString("none");
        };
        QCOMPARE(lOf(4, "9"), "1 4 4");              // the Hermitian cubic
        QCOMPARE(lOf(2, "3 5 24"), "1 0 0 5 0 0 8"); // the Klein quartic
        QCOMPARE(lOf(4, "10"), "none");              // past the Weil bound
        QCOMPARE(lOf(2, "3 6"), "none");             // a_2 = 1/2
    }

    void everyFormOfAPolynomialGivesItBack() {
        const PrimePower q = powerOf(3);
        for (const ZZX& h : listWeilPolynomials({ZZ(3), 3}, {}, Progress())) {
            const LPolynomial l = fromRealWeilPolynomial(h, q);
            QVERIFY(realWeilPolynomial(l) == h && rootsLieOnCircle(l));
            QVERIFY(LPolynomial::fromPointCounts(q, l.pointCounts(3)) == l);
            QVERIFY(l.extended(2).pointCounts(2)[1] == l.pointCounts(4)[3]);
            std::vector<ZZ> residues;
            for (long k = 0; k <= 3; ++k)
                residues.emplace_back(l.coefficients()[k] % 27);
            QVERIFY(LPolynomial::fromResidues(q, residues, 3) == l);
        }
    }

    void theIndexAgreesWithFactoringOverTheLocalField() {
        for (const long q : {4, 8, 9, 16})
            for (const ZZX& f : listWeilPolynomials({ZZ(q), 3}, {ZZ(2)}, Progress())) {
                if (NTL::deg(factorise(f)[0].prime) < 3)
                    continue;
                const PrimePower power = powerOf(q);
                long index = 1;
                for (const LocalFactor& local :
                     localFactors(NTL::reverse(polynomialOf(fromRealWeilPolynomial(f, power).coefficients())),
                                  power.prime, Progress()))
                    index = std::lcm(index, power.exponent / std::gcd(power.exponent, local.valuation));
                QCOMPARE(hondaTateIndex(f, power, Progress()), index);
            }
    }
};

FROBSCOPE_TEST(TestWeilPolynomials)
#include "tst_weil_polynomials.moc"
