#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/base/errors.h"
#include "core/curves/function_fields/function_field.h"
#include "core/curves/jacobians/jacobian.h"
#include "core/notation/reading.h"
#include "core/zeta/zeta_function.h"
#include "tests/support/curves.h"
#include "tests/support/support.h"

#include <set>

using namespace frobscope;
using namespace frobscope::curves;
using namespace frobscope::notation;
using namespace frobscope::zeta;

class TestFunctionFields : public QObject {
    Q_OBJECT

    static void addCurves() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("curve");
        const std::vector<std::pair<const char*, const char*>> rows{{"2", "y^4 + y = x^5 + x^3"},
                                                                    {"3", "(x^2 + 1)*(y^3 - y) = x^3 + x + 1"},
                                                                    {"2", "x^3*y + y^3 + x = 0"},
                                                                    {"4", "y^3 = x^4 + a*x + 1"},
                                                                    {"3", "y^2 = 2*x^6 + x^2 + x + 1"},
                                                                    {"5", "y^2 = x^5 + x + 1"},
                                                                    {"2", "y^2 + (x^4 + x + 1)*y = x^7 + x"},
                                                                    {"5", "y^3 = x^2*(x + 1)^2*(x + 2)*(x^2 + 2)"}};
        for (const auto& [q, curve] : rows)
            QTest::newRow(curve) << q << curve;
    }

    static ZetaFunction currentZeta() {
        QFETCH(QString, q);
        QFETCH(QString, curve);
        Progress progress;
        const FiniteField field = readField(q.toStdString());
        return zetaFunction(field, readCurve(field, curve.toStdString()), ZetaMethod::Count, progress);
    }

private slots:
    void obeyRiemannRoch_data() { addCurves(); }

    void obeyRiemannRoch() {
        const Progress progress;
        Random random = test::seededRandom();
        const GeneralCurve curve = asGeneral(currentZeta().curve.model, progress);
        const FiniteField::Scope scope(curve.field);
        const FunctionField<NTL::zz_pE> functions(curve, progress);
        const auto canonical = functions.canonicalDivisor();
        QCOMPARE(canonical.degree(), 2 * curve.genus() - 2);
        for (int round = 0; round < test::rounds(6); ++round) {
            const auto divisor =
                functions.add(functions.randomDivisor(random),
                              functions.negate(round % 2 == 0 ? functions.zero() : functions.randomDivisor(random)));
            const auto space = functions.riemannRoch(divisor);
            const auto special = functions.riemannRoch(functions.add(canonical, functions.negate(divisor)));
            QCOMPARE(std::ssize(space.numerators) - std::ssize(special.numerators),
                     divisor.degree() + 1 - curve.genus());
            for (const auto& numerator : space.numerators) {
                const auto moved = functions.moved(divisor, numerator, space.denominator);
                QVERIFY(moved.finite.isIntegral() && moved.infinite.isIntegral() && moved.degree() == divisor.degree());
            }
        }
    }

    void haveAsManyPlacesAsPointsSay_data() { addCurves(); }

    void haveAsManyPlacesAsPointsSay() {
        const Progress progress;
        const ZetaFunction zeta = currentZeta();
        const FiniteField::Scope scope(zeta.field);
        const FunctionField<NTL::zz_pE> functions(asGeneral(zeta.curve.model, progress), progress);
        auto places = functions.placesAtInfinity();
        PrimePolynomials primes(zeta.field, progress);
        for (FqPolynomial prime = primes.next(); prime.degree() <= 2; prime = primes.next())
            std::ranges::copy(functions.placesOver(load<NTL::zz_pE>(prime)), std::back_inserter(places));
        long points = 0;
        for (const auto& place : places)
            points += place.degree() <= 2 ? place.degree() : 0;
        QCOMPARE(points, NTL::conv<long>(zeta.l.pointCounts(2)[1]));
    }

    void randomClassesGenerateAGroupOfOrderLOfOne_data() { addCurves(); }

    void randomClassesGenerateAGroupOfOrderLOfOne() {
        const Progress progress;
        Random random = test::seededRandom();
        const ZetaFunction zeta = currentZeta();
        const auto jacobian = Jacobian::of(zeta.curve.model, progress);
        std::vector<DivisorClass> group{jacobian->zero()};
        std::set<std::uint64_t> known{jacobian->hash(group[0])};
        for (int draw = 0; draw < 30; ++draw) {
            const DivisorClass step = jacobian->random(random);
            QVERIFY(jacobian->isZero(jacobian->add(step, jacobian->negate(step))));
            const std::size_t subgroup = group.size();
            for (DivisorClass coset = step; !known.contains(jacobian->hash(coset)); coset = jacobian->add(coset, step))
                for (std::size_t i = 0; i < subgroup; ++i) {
                    group.push_back(jacobian->add(group[i], coset));
                    known.insert(jacobian->hash(group.back()));
                }
        }
        QCOMPARE(std::ssize(known), NTL::conv<long>(zeta.l.jacobianOrder()));
    }

    void multiplesAreRepeatedSums_data() { addCurves(); }

    void multiplesAreRepeatedSums() {
        const Progress progress;
        Random random = test::seededRandom();
        const auto jacobian = Jacobian::of(currentZeta().curve.model, progress);
        const DivisorClass a = jacobian->random(random);
        DivisorClass sum = jacobian->zero();
        for (long n = 0; n <= 6; ++n, sum = jacobian->add(sum, a)) {
            QVERIFY(jacobian->multiply(a, ZZ(n)) == sum);
            QVERIFY(jacobian->multiply(a, ZZ(-n)) == jacobian->negate(sum));
        }
    }

    void aJacobianRefusesTheClassesOfAnother() {
        const Progress progress;
        const auto jacobianOver = [&](long p) {
            const FqPolynomial f = FqPolynomial::fromCodes({1, 1, 0, 1});
            return Jacobian::of(HyperellipticCurve{FiniteField::ofSize(ZZ(p)), {}, f}, progress);
        };
        const auto first = jacobianOver(5);
        const auto second = jacobianOver(7);
        QVERIFY(first->zero() != second->zero());
        QVERIFY_THROWS_EXCEPTION(InternalError, std::ignore = first->add(first->zero(), second->zero()));
        QVERIFY_THROWS_EXCEPTION(InternalError, std::ignore = first->negate(second->zero()));
    }
};

FROBSCOPE_TEST(TestFunctionFields)
#include "tst_function_fields.moc"
