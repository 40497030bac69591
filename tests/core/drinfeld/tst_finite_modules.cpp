#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/drinfeld/endomorphisms/finite_module.h"
#include "core/drinfeld/frobenius.h"
#include "core/public/frobscope/frobscope.h"
#include "core/tasks/drinfeld/drinfeld_input.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QJsonDocument>
#include <QTest>

using namespace frobscope;
using namespace frobscope::drinfeld;

class TestFiniteModules : public QObject {
    Q_OBJECT

    static FiniteSkew imageOf(const FqPolynomial& f, const FiniteSkew& phi) {
        FiniteSkew value;
        for (long i = f.degree(); i >= 0; --i)
            value = value * phi + FiniteSkew({phi[0].field().constant(f[i])});
        return value;
    }

    /// Whether tau^d acts on the roots of phi_l as some element of A does.
    static bool isScalarOnTorsion(const FiniteSkew& phi, const TorsionPrime& l) {
        const ResidueField& k = phi[0].field();
        const ZZ& q = k.context().field().size();
        const FiniteSkew pi = divideOnRight(FiniteSkew::monomial(k.one(), k.degree()), imageOf(l, phi)).remainder;
        for (ZZ index; index < NTL::power(q, l.degree()); ++index)
            if (pi == imageOf(FqPolynomial::atIndex(index, q), phi))
                return true;
        return false;
    }

    static QString joined(const QJsonValue& list) { return list.toVariant().toStringList().join(", "); }

private slots:
    void frobeniusKeepsItsDefinitionsForEveryConstantTerm() {
        Random random = test::seededRandom();
        Progress progress;
        int inSubfields = 0;
        int scalars = 0;
        for (int round = 0; round < test::rounds(300); ++round) {
            const FiniteField field = FiniteField::ofSize(ZZ(std::array{2, 3, 4, 2, 5}.at(round % 5)));
            const Place place = Place::ofKnownPrime(randomPrime(field, random.between(1, 6), random, progress));
            const ResidueContext context(field, progress);
            const ResidueField k(context, place);
            const auto element = [&](long least) {
                return k.reduce(FqPolynomial::atIndex(random.below(k.size() - least) + least, field.size()));
            };
            // The norm to a subfield, which may be all of k.
            const long subfield = std::gcd(k.degree(), random.between(1, 6));
            std::vector a{element(0).power((k.size() - 1) / (NTL::power(field.size(), subfield) - 1))};
            for (long i = std::array{0, 1, 1, 1, 2, 3}.at(round % 6); i > 0; --i)
                a.push_back(random.below(3) == 0 ? k.zero() : element(0));
            a.push_back(element(1));
            std::vector<RationalFunction> lifted;
            lifted.reserve(a.size());
            for (const Residue& c : a)
                lifted.push_back({c.lift()});
            const DrinfeldModule module(field, SkewPolynomial<RationalFunction>(lifted));
            const FiniteSkew phi(a);
            const FqPolynomial characteristic = minimalPolynomialOf(a[0]);
            const auto l = TorsionPrime::ofKnownPrime(randomPrime(field, 1, random, progress));
            if (l == characteristic) {
                QVERIFY_THROWS_EXCEPTION(InvalidInput, frobeniusAt(module, place, l, progress));
                continue;
            }
            const FrobeniusResult found = frobeniusAt(module, place, l, progress);
            QVERIFY(found.characteristic == characteristic);
            FiniteSkew sum;
            for (long i = 0; i <= module.rank(); ++i)
                sum = sum + imageOf(found.charpoly[i], phi) * FiniteSkew::monomial(k.one(), i * k.degree());
            QVERIFY(sum.isZero() && found.charpoly[0].degree() == k.degree());
            const std::vector<Residue> inseparable = imageOf(characteristic, phi).coefficients();
            QCOMPARE(found.height * characteristic.degree(),
                     std::ranges::find_if_not(inseparable, &Residue::isZero) - inseparable.begin());
            inSubfields += characteristic.degree() < k.degree() ? 1 : 0;
            if (module.rank() == 2) {
                const bool scalar = found.modL.value().conjugacy.value().type == groups::ClassType::Scalar;
                QCOMPARE(scalar, isScalarOnTorsion(phi, l));
                scalars += scalar ? 1 : 0;
            }
        }
        QVERIFY(inSubfields > 50 && scalars > 5);
    }

    void bothTasksReadAModuleAlike_data() {
        QTest::addColumn<QByteArray>("fields");
        QTest::addColumn<QString>("charpoly");
        // From PARI/GP, by linear algebra in the skew ring over the field that Conway's polynomial defines.
        const std::vector<std::pair<const char*, const char*>> rows{
            {R"("q": 5, "phi": "Drinfeld module defined by T |--> (z3 + 1)*t^2 + 2*t + z3")", "4*T^3+2*T+2, T+2, 1"},
            {R"("q": 2, "phi": "Drinfeld module defined by T |--> t^2 + z3^2*t + z3")", "T^3+T+1, 0, 1"},
            {R"("q": 7, "phi": "[1, u, u+2]", "place": "u^2+1")", "3*T^2+T+3, 2*T+2, 1"},
            {R"("q": 3, "phi": "tau + tau^2")", "2*T, 1, 1"},
            {R"("q": 4, "phi": "(z6^5+z6)*t^2 + (z6^2+1)*t + z6")", "T^3+T^2+T+a, T+a+1, 1"},
            {R"("q": 4, "phi": "z6^3*t^3 + (z6+z2)*t^2 + z6*t + z2")", "T^3+a*T^2+(a+1)*T+1, a*T^2+(a+1)*T+a, 0, 1"},
            {R"("q": 9, "phi": "(z4+1)*t^2 + (z4^3+2)*t + z4")", "2*T^2+(2*a+1)*T+2*a, 2*a*T+1, 1"},
            {R"("q": 9, "phi": "[z6^2, a*z6, z6+1]")", "T^3+(2*a+1)*T^2+2*T+2*a+2, T, 1"},
            {R"("q": 8, "phi": "(z6^4+z6)*t^2 + z6*t + z6 + 1")", "T^2+a*T+1, a^2*T+a+1, 1"},
            {R"("q": 2, "phi": "(z4^2+1)*t^2 + z4*t + z4^2 + z4")", "T^4+T^2+1, T^2+1, 1"}};
        for (const auto& [fields, charpoly] : rows)
            QTest::newRow(charpoly) << QByteArray(fields) << charpoly;
    }

    void bothTasksReadAModuleAlike() {
        QFETCH(QByteArray, fields);
        QFETCH(QString, charpoly);
        QJsonObject job = QJsonDocument::fromJson("{" + fields + "}").object();
        for (const char* task : {"frobenius", "drinfeld_end"}) {
            job["task"] = task;
            QCOMPARE(joined(test::resultOf(job)["charpoly"]), charpoly);
        }
    }

    void aFormAsksForAPlaceOverAFunctionFieldOnly() {
        for (const char* phi : {"Drinfeld module defined by T |--> t^2 + z3", "phi_T = 1 + a*tau", "[0, 1, 1]"})
            QVERIFY2(tasks::mayImplyPlace({{"phi", phi}}), phi);
        for (const char* phi : {"u + tau", "T |--> t^2 + T", "t + tau", "[1, X]", "1 + (", ""})
            QVERIFY2(!tasks::mayImplyPlace({{"phi", phi}}), phi);
    }

    void theLibraryNeedsNoPlaceOverAFiniteField() {
        const std::vector<std::string> expected{"T^3+T+1", "0", "1"};
        QVERIFY(api::frobeniusPolynomial("2", "t^2 + z3^2*t + z3", "") == expected);
        QVERIFY_THROWS_EXCEPTION(api::Failure, api::frobeniusPolynomial("2", "u + tau", ""));
    }

    void refusalsNameTheirCause_data() {
        QTest::addColumn<QByteArray>("fields");
        QTest::addColumn<QString>("words");
        const std::vector<std::pair<const char*, const char*>> rows{
            {R"("task": "frobenius", "phi": "1 + u*tau")", "is missing: a module over F_q"},
            {R"("task": "frobenius", "phi": "1/u + tau", "place": "u")", "constant term has a pole"},
            {R"("task": "frobenius", "phi": "1 + u*tau", "place": "u^2+u+1", "l": "T+1")", "l is the characteristic"},
            {R"("task": "frobenius", "phi": "z3 + t", "place": "u^2+u+1")", "the place must have that degree"},
            {R"("task": "frobenius", "phi": "z3 + (z3^3+z3+1)*t")", "leading coefficient is 0 in the field"},
            {R"("task": "frobenius", "phi": "z3 + 1/(z3^3+z3+1)*t")", "A denominator is 0 in the field"},
            {R"("task": "galois", "phi": "z3 + t^2", "l": "T")", "z3 generates. The tasks frobenius and drinfeld_end"},
            {R"("task": "galois_primes", "phi": "1 + u*tau^2")", "term 1. The tasks frobenius and drinfeld_end"}};
        for (const auto& [fields, words] : rows)
            QTest::newRow(words) << QByteArray(fields) << words;
    }

    void refusalsNameTheirCause() {
        QFETCH(QByteArray, fields);
        QFETCH(QString, words);
        const QJsonObject error = test::resultOf(R"({"q": 2, )" + fields + "}")["error"].toObject();
        const QString said = error["code"].toString() + ": " + error["message"].toString();
        QVERIFY2(said.contains(words), qPrintable(said));
    }
};

FROBSCOPE_TEST(TestFiniteModules)
#include "tst_finite_modules.moc"
