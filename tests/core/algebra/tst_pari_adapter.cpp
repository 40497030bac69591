#include "core/algebra/adapters/child_process.h"
#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/algebra/linear/lattice.h"
#include "core/base/errors.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QTest>
#include <cerrno>
#include <csignal>
#include <future>
#include <unistd.h>

using namespace frobscope;

class TestPariAdapter : public QObject {
    Q_OBJECT

    static NTL::ZZX integerPolynomial(const QString& coefficients) {
        return polynomialOf(test::integers(coefficients));
    }

    /// As "degree:valuation", sorted.
    static QString described(const std::vector<LocalFactor>& factors) {
        QStringList parts;
        for (const LocalFactor& factor : factors)
            parts << QString("%1:%2").arg(factor.degree).arg(factor.valuation);
        parts.sort();
        return parts.join(' ');
    }

    /// Jacobi: 8 times the sum of the divisors that 4 does not divide.
    static bool countsSumsOfFourSquares() {
        return test::text(representationCounts(2 * NTL::ident_mat_ZZ(4), 8, Progress())) == "8 24 32 24 48 96 64 24";
    }

    /// It would count some 10^57 vectors.
    static void endlessCall(const Progress& progress) {
        representationCounts(2 * NTL::ident_mat_ZZ(40), 1000, progress);
    }

    static long nextChild() {
        return callInChild([](const Message&) { return Message{getpid()}; }, {}, Progress()).at(0);
    }

private slots:
    void knowsNumberFields_data() {
        QTest::addColumn<QString>("f");
        QTest::addColumn<QString>("primes");
        QTest::addColumn<int>("p");
        QTest::addColumn<int>("discriminant");
        QTest::addColumn<int>("index");
        QTest::addColumn<QString>("places");
        QTest::newRow("Q") << "-9 1"
                           << "" << 3 << 1 << 1 << "1:2";
        QTest::newRow("Q(i), split") << "5 -2 1"
                                     << "2" << 5 << -4 << 2 << "1:0 1:1";
        QTest::newRow("Q(i), inert") << "9 0 1"
                                     << "3 2 3" << 3 << -4 << 3 << "2:2";
        QTest::newRow("Q(sqrt 5), ramified") << "-5 0 1"
                                             << "2 5" << 5 << 5 << 2 << "2:1";
        QTest::newRow("Dedekind's cubic") << "-8 -2 -1 1"
                                          << "2 503" << 2 << -503 << 2 << "1:0 1:1 1:2";
        QTest::newRow("fifth roots of unity") << "1 1 1 1 1"
                                              << "5" << 19 << 125 << 1 << "2:0 2:0";
    }

    void knowsNumberFields() {
        QFETCH(QString, f);
        QFETCH(QString, primes);
        QFETCH(int, p);
        const NumberField field = numberField(integerPolynomial(f), test::integers(primes), ZZ(p), Progress());
        QTEST(NTL::conv<int>(field.discriminant), "discriminant");
        QTEST(NTL::conv<int>(field.basis.inverse().volume()), "index");
        QTEST(described(field.places), "places");
        QTEST(described(localFactors(integerPolynomial(f), ZZ(p), Progress())), "places");
    }

    void carriesLongIntegersOfBothSigns() {
        // t = m sqrt(-7) - c, and the maximal order has the basis 1, (1 + sqrt(-7))/2.
        const ZZ m = (ZZ(1) << 127) - 1;
        const ZZ c = ZZ(1) << 192;
        const NTL::ZZX f = polynomialOf(std::array{c * c + 7 * m * m, 2 * c, ZZ(1)});
        for (const long sign : {1, -1}) {
            const NTL::ZZX g = sign > 0 ? f : f - NTL::ZZX(NTL::INIT_MONO, 1, 4 * c);
            const NumberField field = numberField(g, {ZZ(2), ZZ(7), m}, ZZ(3), Progress());
            const RationalMatrix half = RationalMatrix::rowOf(polynomialOf(std::array{m + sign * c, ZZ(1)}), 2);
            QVERIFY(field.discriminant == -7);
            QVERIFY(Lattice(field.basis) == Lattice(RationalMatrix::identity(2)).with(half.scaled(ZZ(1), 2 * m)));
            QCOMPARE(field.places.at(0).residueDegree, 2);
        }
    }

    void undoesAChangeOfBasis() {
        Random random = test::seededRandom();
        for (long size = 2; size <= 5; ++size) {
            NTL::mat_ZZ basis = NTL::ident_mat_ZZ(size);
            for (long step = 0; step < 20; ++step)
                basis[step % size] += basis[(step + 1) % size] * random.between(-1000, 1000);
            const NTL::mat_ZZ reduced = reducingTransformation(basis * NTL::transpose(basis), Progress()) * basis;
            QVERIFY(NTL::IsIdent(reduced * NTL::transpose(reduced), size) != 0);
        }
    }

    void carriesAnAnswerLongerThanASocketHolds() {
        constexpr long count = 90'000;
        const std::vector<ZZ> counts = representationCounts(2 * NTL::ident_mat_ZZ(1), count, Progress());
        QCOMPARE(std::ssize(counts), count);
        QCOMPARE(std::ranges::count(counts, ZZ(2)), 300);
        QVERIFY(counts.back() == 2);
    }

    void errorsBecomeExceptions() {
        QVERIFY(test::refusalOf([] {
                    numberField(integerPolynomial("-1 0 1"), {ZZ(2)}, ZZ(2), Progress());
                }).startsWith("internal: PARI reported: "));
        QVERIFY(countsSumsOfFourSquares());
        // The table of counts overflows PARI's stack.
        QVERIFY_THROWS_EXCEPTION(LimitExceeded, representationCounts(2 * NTL::ident_mat_ZZ(1), 1L << 31, Progress()));
        QVERIFY(countsSumsOfFourSquares());
    }

    void aCallPastItsTimeoutIsEnded() {
        const long child = nextChild(); // the last to answer takes the next call
        QVERIFY_THROWS_EXCEPTION(Timeout, endlessCall(Progress({.timeoutSeconds = 0.03})));
        QVERIFY(kill(child, 0) != 0 && errno == ESRCH);
        QVERIFY(countsSumsOfFourSquares());
    }

    void anEndlessCallHoldsUpNoOther() {
        Progress progress;
        std::future<void> endless = std::async(std::launch::async, [&] { endlessCall(progress); });
        int answered = 0;
        for (int call = 0; call < 50; ++call)
            answered += countsSumsOfFourSquares() ? 1 : 0;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, endless.get());
        QCOMPARE(answered, 50);
        QVERIFY(countsSumsOfFourSquares());
    }

    void aChildIsKeptUntilItDies() {
        const long child = nextChild();
        QCOMPARE(nextChild(), child);
        QCOMPARE(kill(child, SIGKILL), 0);
        QVERIFY(nextChild() != child);
        const ChildFunction dying = [](const Message&) -> Message { _exit(1); };
        QVERIFY_THROWS_EXCEPTION(InternalError, callInChild(dying, {}, Progress()));
        const ChildFunction greedy = [](const Message&) -> Message { throw std::bad_alloc(); };
        QVERIFY_THROWS_EXCEPTION(std::bad_alloc, callInChild(greedy, {}, Progress()));
        QVERIFY(countsSumsOfFourSquares());
    }
};

FROBSCOPE_TEST(TestPariAdapter)
#include "tst_pari_adapter.moc"
