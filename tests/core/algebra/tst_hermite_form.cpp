#include "core/algebra/linear/hermite_form.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QTest>

using namespace frobscope;

class TestHermiteForm : public QObject {
    Q_OBJECT

    using P = NTL::zz_pEX;
    using Rows = PolyMatrix<NTL::zz_pE>;

    /// Euclid's algorithm on whole rows, a column at a time. \pre The rank is full.
    static Rows naiveForm(Rows rows, long size) {
        Rows basis(size);
        for (long i = size - 1; i >= 0; --i) {
            std::vector<P>& pivot = basis[i] = std::vector<P>(size);
            for (std::vector<P>& row : rows)
                while (row[i] != 0) {
                    addMultiple(pivot, row, -(pivot[i] / row[i]));
                    pivot.swap(row);
                }
            pivot = scaled(pivot, P(NTL::inv(NTL::LeadCoeff(pivot[i]))));
            for (long below = i + 1; below < size; ++below)
                addMultiple(basis[below], pivot, -(basis[below][i] / pivot[i]));
        }
        return basis;
    }

    static P sparseEntry(const FiniteField& field, Random& random) {
        return load<NTL::zz_pE>(randomPolynomial(field, random.between(-1, 3), random));
    }

    static Rows randomRows(const FiniteField& field, long count, long size, Random& random) {
        Rows rows(count, std::vector<P>(size));
        for (std::vector<P>& row : rows)
            for (P& entry : row)
                entry = sparseEntry(field, random);
        return rows;
    }

    static HermiteForm<P> latticeOf(const Rows& rows, long size, const P& modulus) {
        HermiteForm<P> lattice(size, modulus);
        for (const std::vector<P>& row : rows)
            lattice.insert(row);
        return lattice;
    }

private slots:
    void agreesWithEuclid() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(120); ++round) {
            const FiniteField field = FiniteField::ofSize(ZZ(random.between(2, 5)));
            const FiniteField::Scope scope(field);
            const long size = random.between(1, 4);
            const P modulus = load<NTL::zz_pE>(randomPolynomial(field, random.between(0, 6), random));
            Rows rows = randomRows(field, random.between(0, 4), size, random);
            HermiteForm<P> lattice = latticeOf(rows, size, modulus);
            for (long i = 0; i < size; ++i)
                rows.emplace_back(size).at(i) = modulus;
            const Rows expected = naiveForm(rows, size);
            QCOMPARE(lattice.degree(), NTL::deg(PolynomialMatrices<NTL::zz_pE>::determinant(expected, Progress())));
            QVERIFY(std::move(lattice).basis() == expected);
        }
    }

    void withoutAModulusItKeepsTheDeterminant() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(120); ++round) {
            const FiniteField field = FiniteField::ofSize(ZZ(random.between(2, 5)));
            const FiniteField::Scope scope(field);
            const long size = random.between(1, 3);
            const Rows rows = randomRows(field, size, size, random);
            const P determinant = PolynomialMatrices<NTL::zz_pE>::determinant(rows, Progress());
            HermiteForm<P> lattice = latticeOf(rows, size, P());
            QCOMPARE(lattice.hasFullRank(), determinant != 0);
            if (determinant == 0)
                continue;
            QCOMPARE(lattice.degree(), NTL::deg(determinant));
            const Rows basis = std::move(lattice).basis();
            QVERIFY(basis == naiveForm(rows, size));
            QVERIFY(basis == latticeOf(rows, size, determinant).basis()); // by Cramer's rule it holds those multiples
        }
    }
};

FROBSCOPE_TEST(TestHermiteForm)
#include "tst_hermite_form.moc"
