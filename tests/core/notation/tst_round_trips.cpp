#include "core/algebra/arithmetic.h"
#include "core/notation/algebraic_functions.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/notation/ring_expression.h"
#include "core/tasks/curves/sato_tate_report.h"
#include "tests/support/support.h"

using namespace frobscope;
using namespace frobscope::notation;

namespace {

/// As in a result, as copied to LaTeX, and as shown on a terminal.
std::vector<std::string> spellingsOf(const Formula& formula) {
    return {formula.plain(), formula.latex(), formula.unicode()};
}

} // namespace

class TestRoundTrips : public QObject {
    Q_OBJECT
private slots:
    void whatIsPrintedOrCopiedReadsBackWithNoWarning() {
        Random random = test::seededRandom();
        for (const char* q : {"2", "8", "49", "101", "2^89-1", "(2^64+13)^2"}) {
            Setting setting = readSetting(q);
            setting.warn = [](const std::string& warning) { QFAIL(warning.c_str()); };
            const FiniteField& field = setting.field;
            const auto any = [&] { return randomPolynomial(field, random.between(0, 12), random); };
            for (const std::string& size : spellingsOf(print(field)))
                for (const std::string& modulus : spellingsOf(printModulus(field)))
                    QVERIFY2(readField(size, modulus) == field, modulus.c_str());
            for (int round = 0; round < test::rounds(5); ++round) {
                const FqPolynomial f = any();
                for (const std::string& text : spellingsOf(print(field, f, "T")))
                    QVERIFY2(readPolynomial(setting, text) == f, text.c_str());
                const BivariatePolynomial curve({f, any(), FqPolynomial::fromCodes({0, 1, 1})});
                for (const std::string& text : spellingsOf(printEquation(field, curve)))
                    QVERIFY2(readCurve(setting, text) == curve, text.c_str());
                const std::string written = "u + (" + print(field, f, "u").plain() + ")/(" +
                                            print(field, any(), "u").plain() + ")*tau + 1/u*tau^2";
                const auto phi = readSkewPolynomial(setting, written);
                for (const std::string& text : spellingsOf(print(field, phi)))
                    QVERIFY2(readSkewPolynomial(setting, text) == phi, text.c_str());
                if (!field.hasWordCharacteristic())
                    continue;
                const Multivariate ring(field);
                const Formula overCurve =
                    print(readSkewFractions(setting, ring, written + " + w/(w+u)*tau^3", "w", Progress()), "w");
                for (const std::string& text : spellingsOf(overCurve))
                    QCOMPARE(print(readSkewFractions(setting, ring, text, "w", Progress()), "w").plain(),
                             overCurve.plain());
            }
        }
    }

    void soDoesWhatIsOverTheIntegers() {
        Random random = test::seededRandom();
        const auto any = [&] {
            NTL::ZZX f;
            for (long i = random.between(1, 6); i >= 0; --i)
                NTL::SetCoeff(f, i, random.between(-12, 12));
            return f;
        };
        for (int round = 0; round < test::rounds(30); ++round) {
            const std::vector<NTL::ZZX> curve{any(), any(), NTL::ZZX(1)};
            for (const std::string& text : spellingsOf(tasks::printRationalEquation(curve)))
                QVERIFY2(readRationalCurve(text) == curve, text.c_str());
            for (const std::string& text : spellingsOf(print(curve[0], "t")))
                QVERIFY2(readIntegerPolynomial(text) == curve[0], text.c_str());
        }
    }

    void bracketsMultiplyOutAsInNtl() {
        Random random = test::seededRandom();
        for (const char* q : {"2", "49", "2^89-1"}) {
            const FiniteField field = readField(q);
            const FiniteField::Scope scope(field);
            const FqPolynomial f = randomPolynomial(field, 40, random);
            const FqPolynomial g = randomPolynomial(field, 30, random);
            const std::string product =
                "(" + print(field, f, "T").plain() + ")^3(" + print(field, g, "T").plain() + ")";
            QVERIFY(readPolynomial(field, product) == store(power(load<NTL::ZZ_pE>(f), 3) * load<NTL::ZZ_pE>(g)));
        }
    }

    /// Random words, and true inputs with a word put in or a stretch taken out. Each is refused by an Error that points
    /// into the text, or is read as something that reads back.
    void fuzzedTextIsReadOrRefused() {
        const QStringList pieces =
            QString("x y z a u v i t tau x0 x1 z2 z4 2 10 0x1f + - * / ^ ( ) [ ] { } , = ² \\frac Mod Z( $.1 $.2 . ; ' "
                    "\" | ! < > over mod : := \\ _ GF(4) ellinit( HyperellipticCurve( R![ modulus=")
                .split(' ')
            << " "
            << "\n"
            << " over "
            << " defined by ";
        const QStringList samples{"K<w> := GF(4); R<x> := PolynomialRing(K); HyperellipticCurve(R![0,w,1], R([1]));",
                                  "EllipticCurve(GF(4, 'i', modulus=x^2+x+1), [K | 1, 0, 0, i, 1])",
                                  "43 a 1 [0,1,1,0,0] 1 [0:0:1]", "{'v^2 + v = u^3 + Z(4)'} (mod 2)",
                                  "Drinfeld module defined by T |--> z4*t^2 + 1 over Finite Field in z4 of size 2^4"};
        Setting setting = readSetting("4");
        setting.warn = [](const std::string&) {};
        const FiniteField& field = setting.field;
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(6000); ++round) {
            QString written = round % 2 == 0 ? QString() : samples[random.below(samples.size())];
            for (long edits = random.between(1, round % 2 == 0 ? 9 : 3); edits > 0; --edits)
                written.replace(random.below(written.size() + 1), round % 2 == 0 ? 0 : random.below(6),
                                pieces[random.below(pieces.size())]);
            const std::string text = written.toStdString();
            const auto survives = [&](const std::function<bool()>& readsBack) {
                try {
                    return readsBack();
                } catch (const Error& error) {
                    const TextSpan span = error.span().value_or(TextSpan());
                    return error.code() != ErrorCode::Internal &&
                           span.start + span.length <= std::size_t(written.size());
                }
            };
            QVERIFY2(survives([&] {
                         const BivariatePolynomial f = readCurve(setting, text);
                         return readCurve(setting, print(field, f).plain() + " = 0") == f;
                     }),
                     text.c_str());
            QVERIFY2(survives([&] {
                         Setting finite = setting;
                         finite.base = finiteBaseIn(setting, text);
                         const auto phi = readSkewPolynomial(finite, text);
                         return readSkewPolynomial(setting, print(field, phi).plain()) == phi;
                     }),
                     text.c_str());
            QVERIFY2(survives([&] {
                         const NTL::ZZX f = readIntegerPolynomial(text);
                         return readIntegerPolynomial(print(f, "x").plain()) == f;
                     }),
                     text.c_str());
            QVERIFY2(survives([&] {
                         const FqPolynomial f = readPolynomial(setting, text);
                         return readPolynomial(setting, print(field, f, "T").plain()) == f;
                     }),
                     text.c_str());
            QVERIFY2(survives([&] { return readField("4", text).size() == 4; }), text.c_str());
            QVERIFY2(survives([&] { return readFieldSize(decimal(readFieldSize(text))) == readFieldSize(text); }),
                     text.c_str());
            QVERIFY2(survives([&] {
                         const Formula printed = print(readRingExpression(text, {"x", "y"}));
                         return print(readRingExpression(printed.plain(), {"x", "y"})) == printed;
                     }),
                     text.c_str());
        }
    }
};

FROBSCOPE_TEST(TestRoundTrips)
#include "tst_round_trips.moc"
