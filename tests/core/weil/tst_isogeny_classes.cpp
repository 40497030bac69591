#include "core/algebra/integers/integer_polynomials.h"
#include "core/weil/isogeny_class.h"
#include "core/weil/weil_roots.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <set>

using namespace frobscope;
using namespace frobscope::weil;

namespace {

LPolynomial labelled(const char* label) {
    return LPolynomial::fromLmfdbLabel(label).value();
}

} // namespace

class TestIsogenyClasses : public QObject {
    Q_OBJECT
private slots:
    void labelsReadBack() {
        for (const char* label : {"1.5.d", "2.7.ac_c", "3.2.a_a_ac", "2.1024.acd_dcz"})
            QCOMPARE(labelled(label).lmfdbLabel().value_or(""), label);
        for (const char* other : {"", "11.a2", "2.7.ac", "1.7.aa", "1.7.A", "1.7.", "1..a", "249.a.249.1"})
            QVERIFY2(!LPolynomial::fromLmfdbLabel(other), other);
    }

    void aPolynomialOfNoAbelianVarietyIsRefusedWithTheReason() {
        const auto refusal = [](const char* label) {
            return test::refusalOf([&] { IsogenyClass(labelled(label), Progress()); });
        };
        QVERIFY(refusal("1.5.f").contains("absolute value"));
        // Over F_8 the trace 2 has the slopes 1/3 and 2/3, which need dimension 3.
        QVERIFY(refusal("1.8.ac").contains("divisible by 3"));
        const NTL::ZZX h = realWeilPolynomial(labelled("1.8.ac"));
        const IsogenyClass cube(fromRealWeilPolynomial(h * h * h, {ZZ(2), 3}), Progress());
        QVERIFY(cube.isSimple() && cube.geometricallySimple && cube.angles.rank == 1);
    }

    /// Ordinary elliptic curves have independent angles exactly if their fields Q(pi) differ; and two of them are
    /// isogenous over an extension exactly if they have the same.
    void theAnglesOfEllipticCurvesFollowTheirFields() {
        constexpr long p = 103;
        Random random = test::seededRandom();
        const auto fieldOf = [](long trace) {
            long d = 4 * p - trace * trace;
            for (long k = 2; k * k <= d; ++k)
                while (d % (k * k) == 0)
                    d /= k * k;
            return d;
        };
        const auto curve = [](long trace) { return LPolynomial::fromLowerHalf({ZZ(p), 1}, {ZZ(1), ZZ(-trace)}); };
        for (int round = 0; round < test::rounds(12); ++round) {
            NTL::ZZX h(1);
            std::set<long> fields;
            for (int i = 0; i < 4; ++i) {
                const long trace = random.between(-20, 20);
                h *= realWeilPolynomial(curve(trace));
                if (trace != 0)
                    fields.insert(fieldOf(trace));
            }
            const AngleRank angles = IsogenyClass(fromRealWeilPolynomial(h, {ZZ(p), 1}), Progress()).angles;
            QVERIFY(angles.proved);
            QCOMPARE(angles.rank, std::ssize(fields));
        }
        for (long s = 1; s <= 20; ++s)
            for (long t = -20; t <= 20; ++t) {
                long least = 0;
                for (long r = 12; r > 0; --r)
                    least = curve(s).extended(r) == curve(t).extended(r) ? r : least;
                QCOMPARE(compare(curve(s), curve(t), Progress()).isogenousOver.value_or(0), least);
                QCOMPARE(least > 0, t != 0 && fieldOf(s) == fieldOf(t));
            }
    }

    /// Shioda's curve y^2 = x^9 + 1 has, for p = 1 mod 9, an elliptic factor whose eigenvalue is tied to those of the
    /// simple factor of dimension 3: the one relation is between four angles.
    void findsARelationBetweenFactors() {
        const QJsonObject result =
            test::resultOf(QJsonObject{{"task", "isogeny_class"}, {"q", 19}, {"curve", "y^2 = x^9 + 1"}});
        QCOMPARE(result["factors"].toArray().size(), 2);
        QCOMPARE(result["angle_rank"].toInt(), 3);
        QCOMPARE(result["proof"].toString(), "proved");
    }

    void takesEachFormOfAClass() {
        const auto labelOf = [](const char* field, const QJsonValue& value) {
            const QJsonObject result = test::resultOf(QJsonObject{{"task", "isogeny_class"}, {"q", 7}, {field, value}});
            return result["lmfdb_label"].toString(result["error"]["code"].toString());
        };
        QCOMPARE(labelOf("curve", "y^2 = x^5 - 2*x^3 + 3*x + 1"), "2.7.ac_c");
        QCOMPARE(labelOf("l_polynomial", QJsonArray{1, -2, 2, -14, 49}), "2.7.ac_c");
        QCOMPARE(labelOf("l_polynomial", "49, -14, 2, -2, 1"), "2.7.ac_c");
        QCOMPARE(labelOf("l_polynomial", "L(T) = 1 - 2T + 2T^2 - 14T^3 + 49T^4"), "2.7.ac_c");
        QCOMPARE(labelOf("l_polynomial", "x^4 - 2x^3 + 2x^2 - 14x + 49"), "2.7.ac_c");
        QCOMPARE(labelOf("l_polynomial", "1 - 2t + 5t^2"), "invalid");
        QCOMPARE(labelOf("label", "1.5.d"), "invalid");
    }
};

FROBSCOPE_TEST(TestIsogenyClasses)
#include "tst_isogeny_classes.moc"
