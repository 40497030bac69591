#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/zeta/padic/padic_determinant.h"
#include "tests/support/support.h"

#include <QJsonArray>

using namespace frobscope;
using namespace frobscope::notation;
using namespace frobscope::zeta;
using NTL::ZZ_pE;

namespace {

PadicMatrix randomMatrix(const UnramifiedRing& ring, long rows, long columns, Random& random) {
    PadicMatrix matrix(ring, rows, columns);
    for (long i = 0; i < rows * columns; ++i) {
        // Biased towards the largest coefficients, which test the carries, and towards multiples of p.
        const long kind = random.below(4);
        NTL::ZZX entry;
        for (long k = 0; k < ring.degree(); ++k)
            NTL::SetCoeff(entry, k,
                          kind == 0 ? ZZ(-1) : random.below(ring.modulus()) * (kind == 1 ? ring.prime() : ZZ(1)));
        matrix.set(i / columns, i % columns, entry);
    }
    return matrix;
}

ZZ_pE entry(const PadicMatrix& matrix, long row, long column) {
    return toElement(matrix.block(row, column, 1, 1).at(0, 0));
}

/// By the first row, from `row` on, over the columns that are not yet `used`.
ZZ_pE laplace(const std::vector<std::vector<ZZ_pE>>& matrix, std::size_t row = 0, unsigned used = 0) {
    ZZ_pE total(row == matrix.size() ? 1 : 0);
    long sign = 1;
    for (std::size_t j = 0; j < matrix.size(); ++j)
        if ((used >> j & 1) == 0) {
            total += sign * matrix[row][j] * laplace(matrix, row + 1, used | 1U << j);
            sign = -sign;
        }
    return total;
}

} // namespace

class TestKedlaya : public QObject {
    Q_OBJECT
private slots:
    void productsMatchTheSchoolbook_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<int>("digits");
        for (const char* q : {"2", "2^5", "3^50", "101^3", "(2^48-59)^2"})
            for (const int digits : {1, 2, 9, 39, 64, 130})
                QTest::addRow("%s, %d digits", q, digits) << QString(q) << digits;
    }
    void productsMatchTheSchoolbook() {
        QFETCH(QString, q);
        QFETCH(int, digits);
        Random random = test::seededRandom();
        const UnramifiedRing ring(readField(q.toStdString()), digits);
        const UnramifiedRing::Scope scope(ring);
        const PadicMatrix a = randomMatrix(ring, 2, 4, random);
        const PadicMatrix b = randomMatrix(ring, 4, 3, random);
        const PadicMatrix matrices = product(a, b, Progress());
        const PadicMatrix polynomials = convolve(a, b, 4, Progress());
        for (long i = 0; i < 4; ++i)
            for (long j = 0; j < 6; ++j) {
                ZZ_pE dot;
                ZZ_pE coefficient;
                for (long k = 0; k < 4; ++k) {
                    dot += entry(a, i, k) * entry(b, k, j);
                    coefficient += entry(a, 0, k) * entry(b, i, j - k) + entry(a, 1, k) * entry(b, i - 1, j - k);
                }
                QVERIFY(entry(matrices, i, j) == dot && entry(polynomials, i, j) == coefficient);
            }
    }

    void longProductsDoNotDependOnThreads() {
        Random random = test::seededRandom();
        const UnramifiedRing ring(readField("49"), 30);
        const PadicMatrix a = randomMatrix(ring, 1501, 4, random);
        const PadicMatrix b = randomMatrix(ring, 700, 4, random);
        const Progress three({3, 0, std::nullopt});
        QVERIFY(convolve(a, b, 1900, three) == convolve(a, b, 1900, Progress()));
        QVERIFY(convolve(a, a, 4000, three) == convolve(a, a, 4000, Progress()));
    }

    void frobeniusIsAnAutomorphismOfOrderN() {
        Random random = test::seededRandom();
        const Progress progress;
        const UnramifiedRing ring(readField("3^7"), 45);
        const RingAutomorphism sigma = RingAutomorphism::frobenius(ring, progress);
        const PadicMatrix a = randomMatrix(ring, 3, 3, random);
        QVERIFY(sigma(product(a, a, progress), progress) == product(sigma(a, progress), sigma(a, progress), progress));
        PadicMatrix conjugate = a;
        PadicMatrix norm = a;
        for (int i = 1; i < 7; ++i)
            norm = product(norm, conjugate = sigma(conjugate, progress), progress);
        QVERIFY(conjugate != a && sigma(conjugate, progress) == a);
        QVERIFY(frobeniusNorm(a, progress) == norm);
    }

    void characteristicPolynomialMatchesLaplace() {
        Random random = test::seededRandom();
        const UnramifiedRing ring(readField("4"), 7);
        const UnramifiedRing::Scope scope(ring);
        for (int round = 0; round < test::rounds(30); ++round) {
            const long size = random.between(1, 5);
            const PadicMatrix matrix = randomMatrix(ring, size, size, random);
            const PadicMatrix coefficients = reverseCharacteristicPolynomial(matrix, Progress());
            const ZZ_pE t = entry(randomMatrix(ring, 1, 1, random), 0, 0);
            std::vector<std::vector<ZZ_pE>> shifted(size);
            ZZ_pE value;
            for (long i = 0; i < size * size; ++i)
                shifted[i / size].push_back((i / size == i % size ? 1 : 0) - t * entry(matrix, i / size, i % size));
            for (long k = size; k >= 0; --k)
                value = value * t + entry(coefficients, 0, k);
            QVERIFY(value == laplace(shifted));
        }
    }

    void agreesWithCounting_data() {
        QTest::addColumn<int>("q");
        QTest::addColumn<int>("m");
        QTest::addColumn<int>("d");
        // Small p with large m gives a matrix with denominators; gcd(m, d) > 1 gives several points at infinity.
        const std::vector<std::array<int, 3>> rows{
            {3, 2, 11}, {3, 2, 12}, {27, 2, 6}, {5, 2, 5}, {125, 2, 4}, {211, 2, 5}, {2, 3, 7},  {16, 3, 4}, {4, 3, 6},
            {2, 7, 3},  {8, 5, 3},  {9, 4, 4},  {3, 4, 6}, {5, 6, 3},   {7, 3, 6},   {25, 4, 3}, {13, 6, 2}};
        for (const auto& [q, m, d] : rows)
            QTest::addRow("q = %d, m = %d, d = %d", q, m, d) << q << m << d;
    }
    void agreesWithCounting() {
        QFETCH(int, q);
        QFETCH(int, m);
        QFETCH(int, d);
        Random random = test::seededRandom();
        const FiniteField field = FiniteField::ofSize(ZZ(q));
        for (int done = 0; done < test::rounds(3);) {
            const FqPolynomial f = randomPolynomial(field, d, random);
            if (squarefreeParts(field, f).back().multiplicity > 1)
                continue;
            const QString curve = QString("y^%1 = ").arg(m) + QString::fromStdString(print(field, f, "x").plain());
            const auto by = [&](const char* method) {
                return test::resultOf(QJsonObject{
                    {"task", "zeta"}, {"q", q}, {"curve", curve}, {"method", method}, {"threads", 1 + done % 3}});
            };
            const QJsonObject result = by("kedlaya");
            QVERIFY2(result["method"] == "kedlaya", qPrintable(curve));
            QCOMPARE(result["l_polynomial"].toArray(), by("count")["l_polynomial"].toArray());
            ++done;
        }
    }
};

FROBSCOPE_TEST(TestKedlaya)
#include "tst_kedlaya.moc"
