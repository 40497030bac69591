#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "tests/support/support.h"

using namespace frobscope;
using namespace frobscope::notation;

namespace {

QString shown(const Formula& formula) {
    return QString::fromStdString(formula.plain());
}

/// What the reader of that kind understands, or "code@position".
QString understood(const QString& kind, const QString& q, const QString& written) {
    try {
        const Setting setting = readSetting(q.toStdString());
        const FiniteField& field = setting.field;
        const std::string text = written.toStdString();
        if (kind == "curve")
            return shown(printEquation(field, readCurve(setting, text)));
        if (kind == "phi")
            return shown(print(field, readSkewPolynomial(setting, text)));
        return shown(print(field, readPolynomial(setting, text), "T"));
    } catch (const Error& error) {
        return QString::fromUtf8(name(error.code()).data()) +
               (error.span() ? "@" + QString::number(error.span()->start) : "");
    }
}

void addRows(const char* kind, const char* q, const QString& expected, const QStringList& spellings) {
    for (const QString& written : spellings)
        QTest::addRow("%s over %s: %s", kind, q, qPrintable(written.left(60)))
            << QString(kind) << QString(q) << written << expected;
}

void addColumns() {
    for (const char* column : {"kind", "q", "written", "expected"})
        QTest::addColumn<QString>(column);
}

} // namespace

class TestNotation : public QObject {
    Q_OBJECT
private slots:
    void readsSpellings_data() {
        addColumns();
        addRows("curve", "7", "y^2 = x^5+5*x^3+3*x+1",
                {"y^2 = x^5 - 2x^3 + 3x + 1", "y**2 == x**5 - 2*x**3 + 3*x + 1;", "y² = x⁵ − 2x³ + 3x + 1",
                 "𝑦^2 = 𝑥^5 – 2𝑥^3 + 3𝑥 + 1", "C: Y^2 = X^5 + -2*X^3 + 3 X + 1.", "x^5 - 2*x^3 + 3*x + 1 - y^2",
                 R"($y^{2} = x^{5} - 2\cdot x^{3} + \frac{6}{2}\,x + \left(1\right)$)", "[[1,3,0,-2,0,1],[]]",
                 R"(\begin{equation} y^2 &= x^5 - \frac42 x^3 + 3x + 1, \end{equation})", "[x^5-2*x^3+3*x+1, 0]",
                 "y^2 = Mod(1,7)*(x^5-2*x^3+3*x+1)", "y^2 = x^5 - 2x^3 + 3x + 1 (mod 7)",
                 "y^2 = x^5 - 2x^3 + 3x + 1 over 𝔽₇", "y^2 = x^5z - 2x^3z^3 + 3xz^5 + z^6",
                 "y^2z^3 = x^5 - 2x^3z^2 + 3xz^4 + z^5", "y^2 = x^5 - 2[x^3 + 2x] + 700000000000000000000001",
                 "Hyperelliptic Curve over Finite Field of size 7 defined by y^2 = x^5 + 5*x^3 + 3*x + 1",
                 "Hyperelliptic Curve defined by y^2 = x^5 +\n    5*x^3 + 3*x + 1 over GF(7)",
                 "Hyperelliptic Curve over Rational Field defined by y^2 = x^5 - 2*x^3 + 3*x + 1"});
        addRows("curve", "9", "y^2 = x^3+(a+1)*x+a",
                {"y^2 = x^3 + a^2x + a", "y^2 = x^3 + (α+1)x + α", R"(y^2 = x^3 + z_{2}^2 x + \alpha)",
                 "y^2 = x^3 + $.1^2*x + F.1", "y^2 = x^3 + a^-6*x + a^(8*10^30+1)",
                 "y^2 = x^3 + Mod(a+1, Mod(1,3)*a^2 + 2*a + 2)*x + a",
                 "Curve over Finite Field in b of size 3^2 defined by y^2 = x^3 + (b + 1)*x + b"});
        addRows("curve", "11", "y^2+(x+3)*y = x^3+2*x^2+4*x+7", {"[1,2,3,4,7]", "y(y+x+3) = x(x(x+2)+4)+7"});
        addRows("curve", "11", "y^2+(x+3)*y = x^3+2*x^2+4*x+7",
                {"EllipticCurve([1,2,3,4,7])", "E = EllipticCurve(GF(11), [1,2,3,4,7])", "ellinit([1,2,3,4,7], 11);",
                 "E := EllipticCurve([GF(11) | 1,2,3,4,7]);", "EllipticCurve(x^3+2*x^2+4*x+7, x+3)", "(1, 2, 3, 4, 7)",
                 "{1,2,3,4,7}", "43 a 1 [1,2,3,4,7] 1 1", "37 a 1 [1,2,3,4,7] 1 [] [0:0:1]", "[1,2,3,4,7] 0 5",
                 "43.a1\t[1,2,3,4,7]", R"("43.a1","[1,2,3,4,7]",0)", "249.a:249:[x^3+2*x^2+4*x+7,x+3]:0",
                 "R<x> := PolynomialRing(Rationals()); C := HyperellipticCurve(R![7,4,2,1], R![3,1]);",
                 "R.<x> = PolynomialRing(QQ)\nC = HyperellipticCurve(R([7,4,2,1]), R([3,1]))",
                 "HyperellipticCurve([Polynomial([7,4,2,1]), Pol([1,3])])", R"(["1", "2", "3", "4", "7"])"});
        addRows("curve", "11", "y^2 = x^3+4*x+7",
                {"[4, 7]",
                 "ellinit([4, 7]*Mod(1, 11))",
                 "%1 = y^2 = x^3 + 4x + 7",
                 "Curve(y^2 - x^3 - 4*x - 7)",
                 "y^2 = x^3 # a cubic\n + 4x + 7; // done",
                 R"(y^2 = x^3 + 4x + 7 \tag{3})",
                 "y^2 = x^3 + 0x1a*x + 0X12",
                 "y^2 = x^3 + 0x^2 + 4x + 7",
                 "y^2 = x^3 + Z(11)^2*x + Z(11)^7",
                 "y^2 = x^3 + ZmodpZObj(4, 11)*x + 7",
                 "v^2 = u^3 + 4u + 7",
                 "s^2 = t^3 + 4t + 7",
                 "z^2 = x^3 + 4x + 7",
                 "y^2 = t^3 + 4t + 7",
                 "x_2^2 = x_1^3 + 4x_1 + 7",
                 "x1^2*x2 = x0^3 + 4*x0*x2^2 + 7*x2^3",
                 "V^2W = U^3 + 4UW^2 + 7W^3",
                 "{y^2 = x^3 + 4x + 7}",
                 "'y^2 = x^3 + 4x + 7'",
                 "“y^2 = x^3 + 4x + 7”",
                 "['y^2 = x^3 + 4x + 7']",
                 R"(\{y^2 = x^3 + 4x + 7\})",
                 "7:[x^3+4*x+7]",
                 "7:[y^2*z-x^3-4*x*z^2-7*z^3]",
                 "R.<t> = GF(11)[]; HyperellipticCurve(t^3 + 4*t + 7)",
                 "EllipticCurve(y^2 == x^3 + 4*x + 7)"});
        addRows("curve", "9", "y^2 = x^3+(a+1)*x+a",
                {"y^2 = x^3 + Z(3^2)^2*x + Z(9)", "y^2 = x^3 + (Z(3, 2) + Z(3)^0)*x + Z(9) + 0*Z(3)",
                 "Elliptic Curve defined by y^2 = x^3 + w^2*x + w over GF(3^2)",
                 "Curve defined by y^2 = x^3 + (z+1)*x + z over Finite Field in z of size 3^2",
                 "Curve defined by y^2 = x^3 + (aa+1)*x + aa over Finite Field in aa of size 3^2",
                 "K<g> := GF(9); EllipticCurve([K | g+1, g]);", "z1^2*z2 = z0^3 + (a+1)*z0*z2^2 + a*z2^3"});
        addRows("curve", "GF(9, 'i', modulus=x^2+1)", "y^2 = x^3+(a+1)*x+a", {"y^2 = x^3 + (i+1)x + i"});
        addRows("curve", "16", "y^2+x*y = x^3+a^2+a",
                {"y^2+xy = x^3 + Z(4)", "y^2+xy = x^3 + z2", "y^2+xy = x^3 + 0x6"});
        addRows("curve", "5", "y^3+x^3*y = 4*x", {"$.1^3*$.2 + $.2^3*$.3 + $.3^3*$.1", "X^3Y + Y^3Z + Z^3X = 0"});
        addRows("curve", "2", "x^2*y^2+x^2*y = x+1", {"y^2 + y = 1/x + 1/x^2"});
        addRows("curve", "5", "x*y^2+(x^2+1)*y = 4*x", {"x + 1/x + y + y^-1 = 0"});
        addRows("phi", "3", "u+(u+1)*tau+2*u^2*tau^2",
                {"u + (u+1)τ + 2u²τ²", R"(\phi_T = \theta + (\theta+1)\tau - \theta^2\tau^2)", "[u, u+1, 2u^2]",
                 "[t, t+1, 2t^2]", "t + (t+1)*tau + 2*t^2*tau^2", "φ_T = u + utau + tau - u^2tau^2",
                 "Drinfeld module defined by T |--> 2*T^2*t^2 + (T + 1)*t + T",
                 "Drinfeld module defined by X |--> 2*X^2*t^2 + (X + 1)*t + X", "[x, x+1, 2x^2]",
                 "phi = DrinfeldModule(A, [T, T+1, 2*T^2])", "T -> T + (T+1)t + 2T^2t^2",
                 "u + tau*2*2 + u*tau + u^3*tau^2/(2u)"});
        addRows("phi", "3", "u+(1/(u+1))*tau+((2*u+2)/u^2)*tau^2", {"u + u/(u^2+u)*tau + (u+1)/(2u^2)*tau^2"});
        addRows("prime", "4", "T^2+T+a",
                {"T^2+T+a", "u^2+u+z2", "θ(θ+1)+α", "l = t^2+t+a", "X^2+X+a", "(T^3+T^2+aT)/T"});
    }
    void readsSpellings() {
        QFETCH(QString, kind);
        QFETCH(QString, q);
        QFETCH(QString, written);
        QTEST(understood(kind, q, written), "expected");
    }

    void locatesMistakes_data() {
        addColumns();
        addRows("curve", "7", "syntax@6",
                {"y^2 = x5 + 1", "y^2 = 1/2x + 1", "y^2 = (x + 1", "y^2 = b*x", "y^2 = 0.5*x", "y^2 = 2 3", "y² =  ?",
                 "y^2 = x^3/2(x+1)", "y^2 = z2 + x", R"(y^2 = \sqrt{x})", "y^2 = *x", "y^2 = (x+1)2", "y^2= x= 1",
                 "y^2= x)", "y^2=(x]", "y^2=x^y", "y^2= x; 3", "y^2= x+", R"(y^2 = 2\frac12)"});
        addRows("curve", "7", "syntax@0",
                {"", "x^5 + 1", "[1,2,3]", "11.a2", "11a1", "249.a.249.1", "a = 3; ellinit([a, 1])"});
        addRows("curve", "7", "syntax@0", {"y2 = x3 + 1"});
        addRows("curve", "7", "syntax@6", {"https://www.lmfdb.org/EllipticCurve/Q/11/a/2"});
        addRows("curve", "7", "syntax@1", {"y' = x", "[x, 0, 0, 1, 1]"});
        addRows("curve", "7", "syntax@14", {"y=x^3 (mod 7) + x", "ellinit([1,1]).twist", "EllipticCurve('11a1')"});
        addRows("curve", "49", "syntax@17", {"y^2 = x^3+x over Finite Field in x of size 7^2"});
        addRows("curve", "9", "invalid@11", {"y=x^3 (mod 9)", "y^2 = x^3+ Z(27)"});
        addRows("curve", "GF(9, modulus=i^2+1)", "invalid@2", {"y=Z(9)*x"});
        addRows("curve", "8", "invalid@2", {"y=0x1b*x"});
        addRows("curve", "7", "invalid@6", {"y^2=1/7 + x", "y^2=1/(x-x)"});
        addRows("curve", "7", "invalid@0", {"y^2 = x^3 + z^2 + 1", "z*(x+y) = 0"});
        addRows("curve", "7", "invalid@11", {"y^2=Mod(1, 5)*x", "y=x^3 over GF(5)"});
        addRows("curve", "1000003", "syntax@6", {"y^2 = a*x^3 + 1"});
        addRows("curve", "9", "syntax@0", {"$.2^2 + $.1^3*$.1 + 1"});
        addRows("curve", "7", "unsupported@0", {"y = 1/(x+y)"});
        addRows("curve", "7", "limit@4", {"y = x^999999999999", "y = (x+y+1)^1000000", "y = (x+y+z+1)^1900"});
        addRows("curve", "7", "limit@200", {QString(200000, '(')});
        addRows("curve", "7", "limit", {QString(1000001, '1')});
        addRows("phi", "3", "syntax@4", {"u + tau*u", "u + (u+tau)^2", "u + T*tau", "u + tau2"});
        addRows("phi", "3", "invalid@4", {"u+1/tau"});
        addRows("prime", "3", "invalid@0", {"1/T"});
    }
    void locatesMistakes() { readsSpellings(); }

    void namesBothReadings() {
        const FiniteField field = readField("7");
        QVERIFY(test::refusalOf([&] { readCurve(field, "y = x5"); }).contains("x^5 or 5*x"));
        QVERIFY(test::refusalOf([&] { readCurve(field, "y = 1/2x"); }).contains("(1/2)*x or 1/(2*x)"));
    }

    void readsFields() {
        for (const char* nine : {"9", "3^2", "3**2", "3²", "GF(9)", "GF(3^2, 'b')", "GF(3, 2)", "F_9", "F9", "𝔽₉",
                                 "F_{3^2}", R"($\mathbb{F}_{9}$)", "Finite Field in z2 of size 3^2", " q = 9 "})
            QVERIFY2(readFieldSize(nine) == 9, nine);
        for (const char* seven : {"Z/7Z", "p = 7", "Zmod(7)", "Integers(7)", "ffgen(7)"})
            QVERIFY2(readFieldSize(seven) == 7, seven);
        QCOMPARE(shown(printModulus(readField("9", "f(x) = x^2 + 1"))), "a^2+1");
        QVERIFY(test::refusalOf([] { readField("9", "[1, 1, 2]"); }).startsWith("syntax"));
        QCOMPARE(decimal(readFieldSize("2^61 - 1")), "2305843009213693951");
        QCOMPARE(shown(printModulus(readField("9", "2x^2 - 1"))), "a^2+1");
        QCOMPARE(shown(printModulus(readField("256", "0x11b"))), "a^8+a^4+a^3+a+1");
        QCOMPARE(shown(printModulus(readField("8", "[1, 0, 1, 1]"))), "a^3+a^2+1");
        for (const char* other : {"GF(3)^2", "Z/7Z[i]", "GF(2)[x]/(x^2+x+1)"})
            QVERIFY2(test::refusalOf([&] { readFieldSize(other); }).startsWith("syntax"), other);
        QVERIFY(test::refusalOf([] { readField("7^999999999"); }).startsWith("limit"));
        QVERIFY(test::refusalOf([] { readField("9", "a^2 + 2"); }).startsWith("invalid"));
    }

    void clearsDenominatorsOverTheRationals() {
        const std::vector<NTL::ZZX> rows = readRationalCurve("2y^2 = x^3 + x/4 + 1/6");
        QCOMPARE(rows.size(), 3U);
        QCOMPARE(test::text({rows[0].rep.data(), 4}), "-2 -3 0 -12");
        QVERIFY(rows[1] == 0 && rows[2] == 24);
    }

    void typesets() {
        const Formula formula("phi_T = -u^12+2*3*tau^(q-1) <= sqrt(q)");
        QCOMPARE(formula.unicode(), "φ_T = −u¹² + 2·3τ^(q−1) ≤ √q");
        QCOMPARE(formula.latex(), R"(\varphi _{T}=-u^{12}+2\cdot 3\tau ^{q-1}\le \sqrt{q})");
        QCOMPARE(Formula("FF_(q^n)<b>").html(), "𝔽<sub><i>q</i>ⁿ</sub>&nbsp;&lt; <i>b</i>&nbsp;&gt; ");
        QCOMPARE(Formula("x^9+x^8+x^7+x^6+x^5+x^4+x^3+1").folded(18).plain(), "x^9+x^8+x^7+...+x^3+1");
    }
};

FROBSCOPE_TEST(TestNotation)
#include "tst_notation.moc"
