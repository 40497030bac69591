#include "core/algebra/linear/lattice.h"
#include "core/algebra/linear/rational_matrix.h"
#include "core/base/errors.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QTest>
#include <array>

using namespace frobscope;

class TestRationalMatrix : public QObject {
    Q_OBJECT

    static RationalMatrix randomMatrix(long rows, long columns, long largestDenominator, Random& random) {
        NTL::mat_ZZ numerators(NTL::INIT_SIZE, rows, columns);
        for (long i = 0; i < rows; ++i)
            for (ZZ& entry : numerators[i])
                entry = random.between(-4, 4);
        return {numerators, ZZ(random.between(1, largestDenominator))};
    }

    static RationalMatrix invertible(long size, long largestDenominator, Random& random) {
        for (;;)
            if (RationalMatrix a = randomMatrix(size, size, largestDenominator, random);
                NTL::determinant(a.numerators()) != 0)
                return a;
    }

    static RationalMatrix rowOver(const std::vector<long>& numerators, long denominator) {
        NTL::mat_ZZ row(NTL::INIT_SIZE, 1, std::ssize(numerators));
        std::ranges::transform(numerators, row[0].begin(), [](long n) { return ZZ(n); });
        return {row, ZZ(denominator)};
    }

private slots:
    void staysInLowestTerms() {
        const RationalMatrix a = rowOver({6, -9, 0}, -12);
        QCOMPARE(test::text(a.numeratorsAt(0)), "-2 3 0");
        QVERIFY(a.denominator() == 4);
        QVERIFY(a - a == RationalMatrix::zero(1, 3));
        QVERIFY(a.scaled(ZZ(8), ZZ(-2)) == rowOver({2, -3, 0}, 1));
        QVERIFY(nearestIntegers(rowOver({-5, -3, -2, -1, 1, 2, 3}, 4)) == rowOver({-1, -1, 0, 0, 0, 1, 1}, 1));
    }

    void obeysTheLawsOfMatrices() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(40); ++round) {
            const long n = random.between(1, 4);
            const RationalMatrix a = invertible(n, 12, random);
            const RationalMatrix b = randomMatrix(n, n, 12, random);
            const RationalMatrix c = randomMatrix(2, n, 12, random);
            QVERIFY(a * a.inverse() == RationalMatrix::identity(n));
            QVERIFY(c * (a + b) == c * a + c * b);
            QVERIFY((c * a).transposed() == a.transposed() * c.transposed());
            const RationalMatrix both = RationalMatrix::stacked(std::array{a, c});
            QVERIFY(both.row(0) == a.row(0) && both.row(n + 1) == c.row(1));
        }
    }

    void findsCombinationsOnlyInTheSpan() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(20); ++round) {
            const RationalMatrix a = invertible(3, 6, random);
            const RationalMatrix plane = RationalMatrix::stacked(std::array{a.row(0), a.row(1)});
            const RationalMatrix coefficients = randomMatrix(1, 2, 6, random);
            QVERIFY(plane.combinationFor(coefficients * plane) == coefficients);
            QVERIFY(!plane.combinationFor(coefficients * plane + a.row(2)));
        }
    }

    void refusesWhatIsNotWholeOrNotInvertible() {
        QVERIFY(rowOver({-6}, 2).integer() == -3 && rowOver({-6}, 2).volume() == 3);
        QVERIFY_THROWS_EXCEPTION(InternalError, std::ignore = rowOver({1}, 2).integer());
        QVERIFY_THROWS_EXCEPTION(InternalError, std::ignore = rowOver({1}, 2).volume());
        QVERIFY_THROWS_EXCEPTION(InternalError, std::ignore = RationalMatrix::zero(2, 2).inverse());
        QVERIFY_THROWS_EXCEPTION(InternalError, Lattice(rowOver({1, 2}, 1)));
    }

    void aLatticeHasOneHermiteForm() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(30); ++round) {
            const RationalMatrix a = invertible(3, 6, random);
            const Lattice lattice(a);
            QVERIFY(lattice.contains(a) && (lattice.basis() * a.inverse()).isIntegral());
            QVERIFY(lattice == Lattice(RationalMatrix::stacked(std::array{randomMatrix(2, 3, 1, random) * a, a})));
            const NTL::mat_ZZ& basis = lattice.basis().numerators();
            for (long i = 0; i < 3; ++i)
                for (long j = 0; j < i; ++j)
                    QVERIFY(basis[j][i] == 0 && basis[i][j] >= 0 && basis[i][j] < basis[j][j]);
            QVERIFY(lattice.indexOf(lattice.scaled(ZZ(5))) == 125);
        }
    }

    void sumsAndIntersectionsAgreeWithMembership() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(20); ++round) {
            const Lattice a(invertible(2, 3, random));
            const Lattice b(invertible(2, 3, random));
            const Lattice common = a.intersection(b);
            QVERIFY(a.with(b.basis()).indexOf(a) == b.indexOf(common)); // (A + B)/A = B/(A ∩ B)
            for (long k = 0; k < 49; ++k) {
                const RationalMatrix v = rowOver({k % 7 - 3, k / 7 - 3}, 1) * a.basis();
                QCOMPARE(common.contains(v), b.contains(v));
            }
        }
    }

    void congruencesAgreeWithASearch() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(20); ++round) {
            const long modulus = round % 2 == 0 ? 8 : 9;
            const std::vector<NTL::mat_ZZ> matrices{randomMatrix(1, 2, 1, random).numerators(),
                                                    randomMatrix(1, 2, 1, random).numerators()};
            const auto valueAt = [&](long x, long y) {
                return reducedModulo(matrices[0] * x + matrices[1] * y, ZZ(modulus));
            };
            const NTL::mat_ZZ target = valueAt(round, 5);
            Congruences solutions(2);
            solutions.impose(matrices, target, ZZ(modulus));
            const Lattice differences(solutions.homogeneous);
            const RationalMatrix some = RationalMatrix::rowOf(NTL::conv<NTL::ZZX>(solutions.particular), 2);
            for (long k = 0; k < modulus * modulus; ++k)
                QCOMPARE(differences.contains(rowOver({k % modulus, k / modulus}, 1) - some),
                         valueAt(k % modulus, k / modulus) == target);
        }
        QVERIFY_THROWS_EXCEPTION(InternalError,
                                 Congruences(1).impose({2 * NTL::ident_mat_ZZ(1)}, NTL::ident_mat_ZZ(1), ZZ(4)));
    }
};

FROBSCOPE_TEST(TestRationalMatrix)
#include "tst_rational_matrix.moc"
