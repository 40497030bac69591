#include "core/algebra/fields/finite_field.h"
#include "core/bounds/arguments/candidate.h"
#include "core/weil/tree/small_leaves.h"
#include "core/weil/weil_count.h"
#include "core/weil/weil_roots.h"
#include "tests/support/support.h"

#include <set>
#include <tuple>

using namespace frobscope;
using namespace frobscope::weil;
using NTL::ZZX;

class TestWeilTree : public QObject {
    Q_OBJECT

    static PrimePower powerOf(long q) { return FiniteField::factorSize(ZZ(q)); }

    /// Tries every value of the coefficients from x^last down, within the bound that the interval gives.
    static void byExhaustion(ZZX& h, long last, long q, std::set<ZZX, PolynomialOrder>& found) {
        if (last < 0) {
            if (isRealWeilPolynomial(h, ZZ(q)))
                found.insert(h);
            return;
        }
        double bound = 1;
        for (long i = 0; i < NTL::deg(h) - last; ++i)
            bound *= 2 * std::sqrt(q) * static_cast<double>(NTL::deg(h) - i) / static_cast<double>(i + 1);
        for (h[last] = -std::lround(bound); h[last] <= std::lround(bound); ++h[last])
            byExhaustion(h, last - 1, q, found);
    }

    /// Whether the tree, given all but the constant term of h, finds the very range that Sturm's theorem allows for it.
    static bool findsTheLastInterval(const ZZX& h, long q) {
        const WeilRequest request{powerOf(q), NTL::deg(h),
                                  fromRealWeilPolynomial(h, powerOf(q)).pointCounts(NTL::deg(h) - 1)};
        WeilTree tree({ZZ(q), request.genus}, startWeilCount(request).open, {});
        bool exact = false;
        tree.round(Progress(), [&](std::size_t, const Leaves& leaves) {
            const ZZX first = leaves.first();
            const auto real = [&](const ZZ& step) { return isRealWeilPolynomial(first + step, ZZ(q)); };
            exact = NTL::deg(h - first) <= 0 && real(ZZ(0)) && real(leaves.count() - 1) && !real(ZZ(-1)) &&
                    !real(leaves.count());
            return true;
        });
        return exact;
    }

private slots:
    void theTreeFindsWhatExhaustionFinds() {
        for (const auto& [q, g] : {std::pair{2L, 3L}, {4, 2}, {9, 2}, {27, 2}}) {
            std::set<ZZX, PolynomialOrder> expected;
            ZZX h(NTL::INIT_MONO, g);
            byExhaustion(h, g - 1, q, expected);
            std::vector<ZZX> found = listWeilPolynomials({ZZ(q), g}, {}, Progress());
            std::ranges::sort(found, PolynomialOrder());
            QVERIFY(std::ranges::equal(found, expected));
        }
    }

    /// Large numbers and repeated roots take the tree through its longer floating-point types and its exact steps.
    void theLastIntervalIsExactAtAnySize() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(150); ++round) {
            const long q = std::array{2L, 9L, 1009L, 1L << 20, 1L << 39, 1L << 40}.at(round % 6);
            const long m = NTL::SqrRoot(4 * q);
            ZZX h(1);
            for (const long g = random.between(2, round % 5 == 0 ? 30 : 8); NTL::deg(h) < g;) {
                const long root = random.below(8) == 0 ? -m : random.between(-m, m);
                ZZX factor = ZZX(NTL::INIT_MONO, 1) - root;
                if (const ZZX quadratic = NTL::sqr(factor) - random.between(2, 3);
                    random.below(2) == 0 && isRealWeilPolynomial(quadratic, ZZ(q)))
                    factor = quadratic;
                h *= random.below(6) == 0 ? NTL::sqr(factor) : factor;
            }
            QVERIFY2(findsTheLastInterval(h, q), qPrintable(QString::number(q) + ": " + test::text(coefficientsOf(h))));
        }
    }

    void lookingAheadLosesNoCandidate() {
        for (const auto& [q, g, b1] : {std::tuple{2L, 6L, 5L}, {3, 6, 10}, {4, 5, 11}}) {
            const auto all = listWeilPolynomials({ZZ(q), g}, {ZZ(b1)}, Progress());
            const long expected = std::ranges::count_if(all, [q = q](const ZZX& h) {
                return std::ranges::min(bounds::placesOf(h, powerOf(q), NTL::deg(h))) >= 0;
            });
            QVERIFY(expected > 0 && expected < std::ssize(all));
            QCOMPARE(std::ssize(listWeilPolynomials({ZZ(q), g, true}, {ZZ(b1)}, Progress())), expected);
        }
    }

    /// A coefficient passes 1e290, where a double is out of range but the error bound of a pair of them is not. The
    /// root at the end of the interval leaves no room for a wrong bound there.
    void theLastIntervalIsExactNearTheOverflowOfDoubles() {
        for (const long root : {3, 6}) {
            ZZX h = ZZX(NTL::INIT_MONO, 1) - root;
            for (long i = 0; i < 46; ++i)
                h *= ZZX(NTL::INIT_MONO, 1) - (i % 2 == 0 ? 1 : -1) * ((1L << 21) - 1000 * i);
            QVERIFY(findsTheLastInterval(h, 1L << 40));
        }
    }

    /// With many equal angles the matrix is singular, so that the interval is one point and its rounding errors.
    void theToeplitzIntervalHoldsTheNextTrace() {
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(40); ++round) {
            const long g = random.between(2, 30);
            const long distinct = random.between(1, g);
            std::vector<long double> angles;
            for (long i = 0; i < g; ++i)
                angles.push_back(i < distinct ? random.below(31416) / 1e4L : angles[i % distinct]);
            ToeplitzBounds bounds(g);
            for (long k = 1; k <= g; ++k) {
                long double trace = 0;
                for (const long double angle : angles)
                    trace += 2 * std::cos(k * angle);
                const ToeplitzBounds::Interval interval = bounds.next(k);
                QVERIFY(interval.least <= trace && trace <= interval.greatest);
                QVERIFY(distinct > 1 || k != 3 || interval.greatest - interval.least < 1e-6);
                bounds.setTrace(k, static_cast<double>(trace));
            }
        }
    }

    void theShortcutAcceptsOnlyTrueLeaves() {
        Random random = test::seededRandom();
        int accepted = 0;
        for (int round = 0; round < test::rounds(2000); ++round) {
            ZZX h(1);
            std::vector<double> points{-4, 4};
            for (int i = 0; i < 3; ++i) {
                const long root = random.between(-5, 5);
                h *= ZZX(NTL::INIT_MONO, 1) - root;
                points.insert(points.end(), {static_cast<double>(root), static_cast<double>(root) + 0.5});
            }
            h += random.between(-1, 1);
            std::ranges::sort(points);
            if (isSmallLeaf(std::vector{h[3], h[2], h[1], h[0]}, ZZ(0), ZZ(4), points)) {
                QVERIFY(isRealWeilPolynomial(h, ZZ(4)));
                ++accepted;
            }
        }
        QVERIFY(accepted > 0);
    }

    void aCountResumesFromAnyRound() {
        const WeilRequest request{powerOf(2), 5};
        Progress progress;
        std::vector<WeilCount> states;
        countWeilPolynomials(request, startWeilCount(request), progress,
                             [&](const WeilCount& state) { states.push_back(state); });
        QVERIFY(states.size() > 1);
        for (const WeilCount& state : states)
            QCOMPARE(decimal(countWeilPolynomials(request, state, progress).count), "14325");
    }
};

FROBSCOPE_TEST(TestWeilTree)
#include "tst_weil_tree.moc"
