#include "core/algebra/arithmetic.h"
#include "core/curves/elliptic/isogenies.h"
#include "core/notation/reading.h"
#include "core/zeta/class_check.h"
#include "core/zeta/search/trace_clues.h"
#include "core/zeta/zeta_function.h"
#include "tests/support/curves.h"
#include "tests/support/support.h"

using namespace frobscope;
using namespace frobscope::curves;
using namespace frobscope::notation;
using namespace frobscope::zeta;

class TestEllipticCurves : public QObject {
    Q_OBJECT

    static ZZ traceBy(ZetaMethod method, const WeierstrassModel& curve) {
        Progress progress;
        const HyperellipticCurve model{curve.field, {}, FqPolynomial({curve.a6, curve.a4, {}, {ZZ(1)}})};
        return -zetaFunction(curve.field, model.equation(), method, progress).l.coefficients()[1];
    }

    static WeierstrassModel randomModel(const char* q, const char* shape, Random& random) {
        const FiniteField field = readField(q);
        Progress progress;
        const CurveModel model = simplify(field, test::randomCurve(field, shape, random), progress).model;
        return WeierstrassModel::of(asHyperelliptic(model).value()).shortened();
    }

private slots:
    /// Phi(x, y) for degree 2, as Weber's Lehrbuch der Algebra has it.
    void theModularPolynomialOfDegreeTwoIsTheClassicalOne() {
        for (const char* q : {"2", "3", "1000003", "2^61 - 1"}) {
            const FiniteField field = readField(q);
            const BivariatePolynomial known =
                readCurve(field, "x^3 + y^3 - x^2*y^2 + 1488*(x^2*y + x*y^2) - 162000*(x^2 + y^2) + 40773375*x*y"
                                 " + 8748000000*(x + y) - 157464000000000 = 0");
            QVERIFY2(modularPolynomial(2, field.characteristic(), Progress()) == known, q);
        }
    }

    void isogeniesKeepTheTraceAndSolveTheModularPolynomial() {
        Random random = test::seededRandom();
        const Progress progress;
        int found = 0;
        for (const char* q : {"10007", "101^2", "1000003"})
            for (const long l : {3, 5, 7, 11, 13, 23}) {
                const WeierstrassModel curve = randomModel(q, "y^2 + x^3 + x + 1", random);
                const ZZ trace = traceBy(ZetaMethod::Harvey, curve);
                const auto isogeny = IsogenyFinder(curve.field, l, progress).find(curve, [](long) { return true; });
                if (!isogeny)
                    continue;
                ++found;
                QCOMPARE((isogeny->eigenvalue * (isogeny->eigenvalue - trace) + curve.field.size()) % l, 0);
                QVERIFY(traceBy(ZetaMethod::Harvey, isogeny->target) == trace);
                const FiniteField::Scope scope(curve.field);
                NTL::ZZ_pEX values;
                for (const auto& row : load<NTL::ZZ_pE>(modularPolynomial(l, curve.field.characteristic(), progress)))
                    values.rep.append(NTL::eval(row, load<NTL::ZZ_pE>(curve.jInvariant())));
                QVERIFY(NTL::eval(values, load<NTL::ZZ_pE>(isogeny->target.jInvariant())) == 0);
            }
        QVERIFY(found > 2);
    }

    void congruencesHoldForTheTraceOfHarvey() {
        Random random = test::seededRandom();
        for (const char* q : {"1009^5", "10007^3", "2^31 - 1"}) {
            const WeierstrassModel curve = randomModel(q, "y^2 + x*y + x^4 + x^3 + x + 1", random);
            Progress progress({2, 0, std::nullopt});
            const TraceCongruence found = traceCongruence(
                curve, [](double left) { return left < 500 ? 0 : HUGE_VAL; }, progress);
            const ZZ trace = traceBy(ZetaMethod::Harvey, curve);
            QVERIFY2(found.modulus > 100 && (trace - found.residue) % found.modulus == 0, q);
            QVERIFY2(traceBy(ZetaMethod::Group, curve) == trace, q);
        }
    }

    void curvesWithMoreAutomorphismsHaveTheTraceOfATwist() {
        Random random = test::seededRandom();
        for (const char* q : {"1009", "1013", "1019", "1039", "1009^4", "1013^4", "1019^4", "1019^5", "1039^5"})
            for (const char* shape : {"y^2 + x^3 + 1", "y^2 + x^3 + x"}) {
                const WeierstrassModel curve = randomModel(q, shape, random);
                const ZZ trace = traceBy(ZetaMethod::Harvey, curve);
                QVERIFY2(std::ranges::count(tracesOfTwists(curve), trace) == 1, q);
                QVERIFY2(traceBy(ZetaMethod::Group, curve) == trace, q);
            }
    }

    /// The orders are those of SEC 2, for secp128r1 and secp256k1.
    void standardCurvesHaveTheirOrders() {
        QCOMPARE(test::resultOf(R"({"task": "zeta", "q": "2^128 - 2^97 - 1",
                     "curve": "y^2 = x^3 - 3x + 308990863222245658030922601041482374867"})")["jacobian_order"],
                 "340282366762482138443322565580356624661");
        QCOMPARE(test::resultOf(
                     R"({"task": "zeta", "q": "2^256 - 2^32 - 977", "curve": "y^2 = x^3 + 7"})")["jacobian_order"],
                 "115792089237316195423570985008687907852837564279074904382605163141518161494337");
    }

    void theFinalCheckCanFail() {
        Progress progress;
        const FiniteField field = readField("2^61 - 1");
        const ZetaFunction zeta = zetaFunction(field, readCurve(field, "y^2 = x^3 + x + 7"), std::nullopt, progress);
        ClassCheck check(zeta.curve.model, progress);
        check.prepare();
        QVERIFY(check.multiplyBy(zeta.l.jacobianOrder()) == ClassCheck::Verdict::Killed);
        QVERIFY(check.multiplyBy(zeta.l.jacobianOrder() * 1000003) == ClassCheck::Verdict::Killed);
        QVERIFY(check.multiplyBy(zeta.l.jacobianOrder() + 1) == ClassCheck::Verdict::Survives);
    }
};

FROBSCOPE_TEST(TestEllipticCurves)
#include "tst_elliptic_curves.moc"
