#include "core/weil/tree/precision.h"
#include "tests/support/support.h"

using namespace frobscope;
using namespace frobscope::weil;
using NTL::RR;

class TestDoubleDouble : public QObject {
    Q_OBJECT

    /// Enough to hold every sum and product below without rounding.
    static constexpr long exactBits = 1200;

    static RR exact(const DoubleDouble& x) { return NTL::conv<RR>(x.high) + x.low; }

    /// Often just above a power of two, and with a low part of nearly half a last place: there errors are largest.
    static DoubleDouble draw(Random& random) {
        const auto signedFraction = [&](long bits) {
            return (random.below(2) == 0 ? 1 : -1) * (1 + std::ldexp(random.below(1L << bits), -52));
        };
        const int exponent = static_cast<int>(random.between(-3, 70));
        const double high = signedFraction(random.below(2) == 0 ? 52 : 30);
        const double low = signedFraction(52) * (random.below(4) == 0 ? 0x1p-80 : 0x1p-54);
        return DoubleDouble::sum(std::ldexp(high, exponent), std::ldexp(low, exponent));
    }

    static bool within(const DoubleDouble& found, const RR& expected, double error) {
        return NTL::abs(exact(found) - expected) <= NTL::abs(expected) * error && found.high + found.low == found.high;
    }

private slots:
    void operationsKeepTheirErrorBounds() {
        const NTL::RRPush restore;
        RR::SetPrecision(exactBits);
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(20000); ++round) {
            const DoubleDouble a = draw(random);
            // Every third pair cancels in its high parts.
            const DoubleDouble b =
                round % 3 == 0 ? DoubleDouble::sum(-a.high, a.low * random.below(1L << 40) * 0x1p-39) : draw(random);
            QVERIFY(exact(DoubleDouble::sum(a.low, b.high)) == NTL::conv<RR>(a.low) + b.high);
            QVERIFY(within(a + b, exact(a) + exact(b), DoubleDouble::sumError));
            QVERIFY(within(a - b, exact(a) - exact(b), DoubleDouble::sumError));
            QVERIFY(within(a * b, exact(a) * exact(b), DoubleDouble::productError));
            QCOMPARE(a < -b, exact(a) < -exact(b));
            QVERIFY(exact(floor(a)) == NTL::floor(exact(a)));
        }
        QVERIFY(2 * std::max(DoubleDouble::sumError, DoubleDouble::productError) <= Precision<DoubleDouble>::unit());
    }

    void integersOfEverySizeKeepTheirBits() {
        const NTL::RRPush restore;
        RR::SetPrecision(exactBits);
        Random random = test::seededRandom();
        for (long bits = 1; bits <= 1023; ++bits) {
            const NTL::ZZ n = random.below(NTL::power2_ZZ(bits)) * (bits % 2 == 0 ? 1 : -1);
            const DoubleDouble pair = Precision<DoubleDouble>::of(n);
            QVERIFY2(within(pair, NTL::conv<RR>(n), 0x1p-106), qPrintable(QString::number(bits)));
            QVERIFY(within(Precision<double>::of(n), NTL::conv<RR>(n), 0x1p-53));
            NTL::ZZ back;
            Precision<DoubleDouble>::toInteger(back, pair);
            QVERIFY(NTL::conv<RR>(back) == exact(pair));
        }
    }

    void anOverflowIsOutOfRange() {
        using P = Precision<DoubleDouble>;
        const DoubleDouble large = P::of(NTL::power2_ZZ(900) + 1);
        QVERIFY(P::inRange(P::size(large)));
        QVERIFY(!P::inRange(P::size(large * large)) && !P::inRange(P::size(large * large - large * large)));
        QVERIFY(!P::inRange(P::size(P::of(NTL::power2_ZZ(1100)))));
    }
};

FROBSCOPE_TEST(TestDoubleDouble)
#include "tst_double_double.moc"
