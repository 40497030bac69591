#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/drinfeld/census/census.h"
#include "core/drinfeld/frobenius.h"
#include "core/drinfeld/image/frobenius_statistics.h"
#include "core/drinfeld/image/level.h"
#include "core/drinfeld/image/stable_lines.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "tests/support/support.h"

#include <set>

using namespace frobscope;
using namespace frobscope::drinfeld;
using namespace frobscope::groups;
using namespace frobscope::notation;

namespace {

DrinfeldModule moduleOf(const FiniteField& field, const std::string& phi) {
    return {field, readSkewPolynomial(field, phi)};
}

/// Small images are common at a prime of degree 1 that divides both coefficients.
DrinfeldModule randomModule(const FiniteField& field, Random& random) {
    const auto coefficient = [&] {
        return "(" + print(field, randomPolynomial(field, random.below(3) / 2, random), "u").plain() +
               (random.below(3) == 0 ? ")" : ")*u");
    };
    return moduleOf(field, "u + " + coefficient() + "*tau + " + coefficient() + "*tau^2");
}

/// The degrees of the factors of phi_l(x)/x over F_q(u).
std::multiset<long> torsionFactors(const MinimalModel& model, const TorsionPrime& l) {
    using F = NTL::zz_pE;
    const FiniteField::Scope scope(model.field());
    const long q = NTL::conv<long>(model.field().size());
    std::vector<Poly<F>> skew;
    for (long k = l.degree(); k >= 0; --k) {
        std::vector<Poly<F>> next(skew.empty() ? 1 : skew.size() + 2);
        for (std::size_t i = 0; i < skew.size(); ++i)
            for (long j = 0; j < 3; ++j)
                next[i + j] += load<F>(model.module().phi()[j].numerator) * NTL::power(skew[i], NTL::power_long(q, j));
        next[0] += load<F>(l[k]);
        skew = next;
    }
    std::vector<Poly<F>> rows(NTL::power_long(q, 2 * l.degree()));
    for (long i = 0; i < std::ssize(skew); ++i)
        rows[NTL::power_long(q, i) - 1] = skew[i];
    std::multiset<long> degrees;
    for (const auto factors = factorBivariate(model.field(), store(rows));
         const BivariateFactor& factor : factors.value())
        if (factor.prime.degree() > 0)
            degrees.insert(factor.prime.degree());
    return degrees;
}

std::multiset<long> vectorOrbits(const SmallGroups& groups, const SmallGroups::Group& group) {
    std::set<std::set<int>> orbits;
    for (int vector = 1; vector < groups.size() * groups.size(); ++vector) {
        std::set<int> orbit;
        for (const SmallGroups::Matrix m : group)
            orbit.insert(groups.multiply(m, SmallGroups::matrix(vector % groups.size(), 0, vector / groups.size(), 0)));
        orbits.insert(orbit);
    }
    std::multiset<long> lengths;
    for (const std::set<int>& orbit : orbits)
        lengths.insert(std::ssize(orbit));
    return lengths;
}

} // namespace

class TestGaloisImage : public QObject {
    Q_OBJECT

    static void addPrimes() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("prime");
        for (const auto& [q, l] :
             {std::pair{"2", "T"}, {"2", "T^2+T+1"}, {"3", "T"}, {"4", "T"}, {"5", "T"}, {"7", "T"}})
            QTest::addRow("%s over %s", l, q) << q << l;
    }

private slots:
    void resolventsAgreeWithEverythingElse_data() { addPrimes(); }

    void resolventsAgreeWithEverythingElse() {
        QFETCH(QString, q);
        QFETCH(QString, prime);
        Random random = test::seededRandom();
        Progress progress;
        const FiniteField field = readField(q.toStdString());
        const TorsionPrime l = TorsionPrime::checked(field, readPolynomial(field, prime.toStdString()));
        const SimpleExtension torsionField(field, l);
        const SmallGroups& groups = SmallGroups::over(torsionField.field());
        for (int round = 0; round < test::rounds(12); ++round) {
            const GaloisImage image = galoisImage(randomModule(field, random), l, usualWitnessPlaces, progress);
            const std::string phi = print(field, image.module.phi()).plain();
            const ResolvedImage resolved = resolveImage(image.model, l, torsionField, false, progress);
            QVERIFY2(image.exact && image.exact->order == std::ssize(resolved.group), phi.c_str());
            for (const Family family : families)
                QVERIFY2(isAbsent(family, image.size) ||
                             image.status(family) == (groups.liesIn(resolved.projective, family)
                                                          ? FamilyStatus::Contains
                                                          : FamilyStatus::Excluded),
                         phi.c_str());
            QVERIFY2(torsionFactors(image.model, l) == vectorOrbits(groups, resolved.group), phi.c_str());
            for (const PlaceClass& seen : frobeniusStatistics(image.model, l, 200, progress).listed)
                QVERIFY2(std::ranges::any_of(resolved.group,
                                             [&](SmallGroups::Matrix m) {
                                                 return torsionField.valueOf(seen.trace).code == groups.trace(m) &&
                                                        torsionField.valueOf(seen.determinant).code ==
                                                            groups.determinant(m) &&
                                                        groups.type(m) == seen.conjugacy.type;
                                             }),
                         phi.c_str());
        }
    }

    /// Stable lines are rare above degree 1.
    void charactersAgreeWithResolventsAtPrimesOfDegreeTwo() {
        Progress progress;
        for (const auto& [q, phi, prime] : {std::array{"2", "[u, u, u+1]", "T^2+T+1"},
                                            {"2", "[u, u^4+u^2+1, u^4+u]", "T^2+T+1"},
                                            {"3", "[u, 1, u]", "T^2+1"},
                                            {"3", "[u, u, 2*u+1]", "T^2+1"}}) {
            const FiniteField field = readField(q);
            const MinimalModel model(moduleOf(field, phi), progress);
            const TorsionPrime l = TorsionPrime::checked(field, readPolynomial(field, prime));
            const SimpleExtension torsionField(field, l);
            const RationalFunction line = stableLines(model, torsionField, progress).value().at(0);
            const SmallGroups& groups = SmallGroups::over(torsionField.field());
            // The diagonal of a triangular group is its part of order prime to p.
            ZZ order(std::ssize(resolveImage(model, l, torsionField, false, progress).group));
            order /= NTL::GCD(order, ZZ(groups.size()));
            QVERIFY2(lineCharacters(model, torsionField, line, progress).value().jointOrder == order, phi);
        }
    }

    /// The character of sigma(f)/f is trivial, but only if the conjugates of each prime have their right weights.
    void aCoboundaryChangesNoCharacter() {
        Random random = test::seededRandom();
        const Progress progress;
        for (const auto& [q, degree] : {std::pair{2, 3}, {2, 4}, {3, 2}, {3, 3}, {4, 3}}) {
            const FiniteField field = FiniteField::ofSize(ZZ(q));
            const MinimalModel model(moduleOf(field, "[u, 1, u]"), progress);
            const SimpleExtension torsionField(field, randomPrime(field, degree, random, progress));
            const FqPolynomial f = randomPolynomial(torsionField.field(), 3, random);
            std::vector<FieldElement> spread(3 * q + 1);
            for (long i = 0; i <= 3; ++i)
                spread[q * i] = f[i];
            const RationalFunction coboundary{monic(torsionField.field(), FqPolynomial(spread)),
                                              monic(torsionField.field(), f)};
            const auto orderAt = [&](const RationalFunction& y) {
                return lineCharacters(model, torsionField, y, progress).value().jointOrder;
            };
            QVERIFY(orderAt(coboundary) == orderAt({FqPolynomial::fromCodes({1})}));
        }
    }

    void isomorphicModulesGetTheSameAnswer_data() { addPrimes(); }

    void isomorphicModulesGetTheSameAnswer() {
        QFETCH(QString, q);
        QFETCH(QString, prime);
        Random random = test::seededRandom();
        const FiniteField field = readField(q.toStdString());
        for (int round = 0; round < test::rounds(6); ++round) {
            const SkewPolynomial<RationalFunction> phi = randomModule(field, random).phi();
            const auto text = [&](const FqPolynomial& f) {
                return "(" + QString::fromStdString(print(field, f, "u").plain()) + ")";
            };
            const auto twistedBy = [&](const QString& c) {
                QJsonObject result = test::resultOf(
                    QJsonObject{{"task", "galois"},
                                {"q", q},
                                {"l", prime},
                                {"phi", QString("u + %1*%3^(%4-1)*tau + %2*%3^(%4^2-1)*tau^2")
                                            .arg(text(phi[1].numerator), text(phi[2].numerator), c, q)}});
                result.remove("phi");
                return result;
            };
            const QJsonObject plain = twistedBy("1");
            QVERIFY(plain.contains("image"));
            QCOMPARE(twistedBy("(" + text(randomPolynomial(field, 1, random)) + "/" +
                               text(randomPolynomial(field, 2, random)) + ")"),
                     plain);
        }
    }

    /// With no witness at all, the other steps must still find the image.
    void witnessesAreNotNeededForSmallFields() {
        const QJsonObject result = test::resultOf(
            QJsonObject{{"task", "galois"}, {"q", 5}, {"phi", "u + tau + tau^2"}, {"l", "T"}, {"max_places", 0}});
        QCOMPARE(result["image"]["order"], 480);
        QCOMPARE(result["image"]["method"], "resolvents");
    }

    /// The torsion of this module is spanned by 1 and u.
    void findsAScalarImageOverALargerField() {
        const QJsonObject result = test::resultOf(QJsonObject{
            {"task", "galois"}, {"q", 17}, {"l", "T"}, {"phi", "u - u*(1 + 1/(u^17-u)^16)*tau + u/(u^17-u)^16*tau^2"}});
        QCOMPARE(result["stable_lines"], 18);
        QCOMPARE(result["image"]["order"], 1);
    }

    void frobeniusIsTheDeterminantOfTheMotive() {
        Random random = test::seededRandom();
        Progress progress;
        for (const char* q : {"2", "3", "4", "9", "101", "2^70 + 25"}) {
            const FiniteField field = readField(q);
            const ResidueContext context(field, progress);
            for (int round = 0; round < test::rounds(4); ++round) {
                const long degree = random.between(3, 7);
                const Reduction reduction(context, randomModule(field, random),
                                          Place::ofKnownPrime(randomPrime(field, degree, random, progress)));
                const Reduction::Matrix matrix =
                    reduction.motiveMatrix(FqPolynomial::atIndex(NTL::power(field.size(), degree + 1), field.size()));
                const CharacteristicPolynomial c = reduction.characteristicPolynomial();
                for (long k = 0; k <= degree; ++k)
                    QVERIFY(matrix[0][0][k] + matrix[1][1][k] == -reduction.field().constant(c[1][k]));
            }
        }
    }

    void aCensusAgreesWithSingleJobs_data() {
        QTest::addColumn<int>("q");
        for (const int q : {2, 3, 4, 5, 9, 17})
            QTest::addRow("q = %d", q) << q;
    }

    void aCensusAgreesWithSingleJobs() {
        QFETCH(int, q);
        Random random = test::seededRandom();
        Progress progress({2, 0, std::nullopt});
        CensusRequest request{
            FiniteField::ofSize(ZZ(q)), {}, {}, {{{1, q < 5 ? 3 : q < 9 ? 2 : 1}}, {}}, {}, true, true};
        for (int i = 0; i < 4; ++i) {
            request.g.listed.push_back(randomModule(request.field, random).phi()[1].numerator);
            request.delta.listed.push_back(randomModule(request.field, random).phi()[2].numerator);
        }
        const CensusCounts counts = census(request, {}, progress);
        auto exception = counts.exceptions.begin();
        for (long number = 0; number < 16; ++number)
            for (const FqPolynomial& l :
                 primesOfDegrees(request.field, 1, request.l.degrees.value().greatest, progress)) {
                const SkewPolynomial<RationalFunction> phi({{FqPolynomial::fromCodes({0, 1})},
                                                            {request.g.listed[number / 4]},
                                                            {request.delta.listed[number % 4]}});
                const GaloisImage image =
                    galoisImage({request.field, phi}, TorsionPrime::ofKnownPrime(l), usualWitnessPlaces, progress);
                if (image.cm || image.verdict != Verdict::NotSurjective)
                    continue;
                QVERIFY(exception != counts.exceptions.end() && exception->module == number && exception->l == l);
                QVERIFY(!image.exact || exception->order == image.exact->order);
                ++exception;
            }
        QVERIFY(exception == counts.exceptions.end());
    }

    void aLevelIsSurjectiveIfEveryTraceAndDeterminantOccur_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("phi");
        QTest::addColumn<QString>("level");
        QTest::addColumn<QString>("verdict");
        QTest::newRow("a square") << "4"
                                  << "u + u*tau + (u^2+u+a)*tau^2"
                                  << "T^2"
                                  << "surjective";
        QTest::newRow("two primes") << "4"
                                    << "u + u*tau + (u^2+u+a)*tau^2"
                                    << "T^2+T"
                                    << "surjective";
        QTest::newRow("tied determinants") << "4"
                                           << "u + (u^2+u+a)*tau + u^2*(u+1)^2*tau^2"
                                           << "T^2+T"
                                           << "not_surjective";
        QTest::newRow("a small prime") << "3"
                                       << "u + u*tau + (u^2+1)*tau^2"
                                       << "T^2+2*T+1"
                                       << "undecided";
    }

    /// Counts pairs of a trace and a determinant modulo the level, with no group theory.
    void aLevelIsSurjectiveIfEveryTraceAndDeterminantOccur() {
        QFETCH(QString, q);
        QFETCH(QString, phi);
        QFETCH(QString, level);
        QFETCH(QString, verdict);
        Progress progress;
        const FiniteField field = readField(q.toStdString());
        const FqPolynomial modulus = readPolynomial(field, level.toStdString());
        const DrinfeldModule module = moduleOf(field, phi.toStdString());
        const LevelImage image = levelImage(module, modulus, usualWitnessPlaces, progress);
        QCOMPARE(name(image.verdict).data(), verdict);
        const PolynomialRing ring(field, progress);
        std::set<std::pair<FqPolynomial, FqPolynomial>> pairs;
        for (const PlaceClass& seen :
             frobeniusStatistics(MinimalModel(module, progress), image.primes[0].prime, 6000, progress).listed)
            if (ring.gcd(seen.place, modulus).isOne())
                pairs.emplace(ring.divide(seen.charpoly[1], modulus).remainder,
                              ring.divide(seen.charpoly[0], modulus).remainder);
        const long r = NTL::conv<long>(field.size());
        const long units = (r - 1) * (image.primes.size() == 1 ? r : r - 1);
        QVERIFY(verdict == "undecided" || std::ssize(pairs) * image.determinantIndex == r * r * units);
    }
};

FROBSCOPE_TEST(TestGaloisImage)
#include "tst_galois_image.moc"
