#include "core/algebra/arithmetic.h"
#include "core/algebra/linear/lattice.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/correspondences/maps/ideals.h"
#include "core/correspondences/maps/rational_functions.h"
#include "core/notation/reading.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <NTL/HNF.h>
#include <NTL/LLL.h>
#include <QTest>
#include <set>

using namespace frobscope;
using NTL::zz_pE;
using NTL::zz_pEX;

class TestLatticesAndFractions : public QObject {
    Q_OBJECT
private slots:
    void theHermiteFormIsThatOfNtl() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(40); ++round) {
            const long n = random.between(1, 7);
            NTL::mat_ZZ rows(NTL::INIT_SIZE, n + random.below(4), n);
            for (long i = 0; i < rows.NumRows(); ++i)
                for (ZZ& entry : rows[i])
                    entry = random.between(-20, 20) * random.below(3) * 6;
            NTL::mat_ZZ reduced = rows;
            ZZ square;
            if (NTL::LLL(square, reduced) < n)
                continue;
            NTL::mat_ZZ hermite;
            NTL::HNF(hermite, reduced, NTL::SqrRoot(square));
            const Lattice lattice(RationalMatrix(rows, ZZ(4)));
            QVERIFY(lattice.basis() == RationalMatrix(hermite, ZZ(4)));
            QVERIFY(lattice.coordinates(lattice.basis()) == RationalMatrix::identity(n));
            QVERIFY(lattice.scaled(ZZ(4)).volume() == NTL::SqrRoot(square));
        }
    }

    /// Over a small field, remainders often drop by more than one degree.
    void aFractionIsRecoveredFromJustEnoughResidues() {
        Random random = test::seededRandom();
        for (const auto& [q, degree] : {std::pair{"2", 11}, {"9", 3}, {"1009", 1}})
            for (int round = 0; round < test::rounds(6); ++round) {
                const FiniteField field = notation::readField(q);
                const FiniteField::Scope scope(field);
                zz_pEX top = load<zz_pE>(randomPolynomial(field, random.below(90), random));
                zz_pEX bottom = load<zz_pE>(randomPolynomial(field, random.below(90), random));
                const zz_pEX common = NTL::GCD(top, bottom) * NTL::LeadCoeff(bottom);
                top /= common;
                bottom /= common;
                std::vector<correspondences::Residues> samples;
                std::set<FqPolynomial> seen;
                while (std::ssize(samples) * degree <= 2 * std::max(NTL::deg(top), NTL::deg(bottom))) {
                    const FqPolynomial prime = monic(field, randomPolynomial(field, degree, random));
                    const zz_pEX m = load<zz_pE>(prime);
                    if (isIrreducible(field, prime) && bottom % m != 0 && seen.insert(prime).second)
                        samples.push_back({prime, {store(top * NTL::InvMod(bottom % m, m) % m), {}}});
                }
                const auto found = correspondences::fractionsThrough(field, samples, Progress());
                QVERIFY(found[0].numerator == store(top) && found[0].denominator == store(bottom));
                QVERIFY(found[1].isZero());
            }
    }

    void aMapOffTheCurveIsSeen() {
        const FiniteField field = notation::readField("7");
        const auto model =
            curves::OnePointModel::of(field, notation::readCurve(field, "y^2 + x*y = x^3 + 3"), 1).value();
        const auto function = [](std::vector<long> constant, std::vector<long> ofY) {
            return correspondences::CurveFunction{{FqPolynomial::fromCodes(constant)}, {FqPolynomial::fromCodes(ofY)}};
        };
        const auto liesOnCurve = [&](const correspondences::CurveFunction& v) {
            const auto one = function({1}, {});
            return correspondences::idealOnCurve(model, {{{{function({0, 6}, {}), one}}, {{v}, {one}}}}, Progress())
                .has_value();
        };
        QVERIFY(liesOnCurve(function({}, {6})) && liesOnCurve(function({0, 1}, {1})));
        QVERIFY(!liesOnCurve(function({}, {1})) && !liesOnCurve(function({0, 1}, {6})));
    }
};

FROBSCOPE_TEST(TestLatticesAndFractions)
#include "tst_lattices_and_fractions.moc"
