#include "core/algebra/arithmetic.h"
#include "core/algebra/fields/field_extension.h"
#include "core/algebra/polynomials/factoring.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QTest>
#include <map>

using namespace frobscope;

class TestSubfieldCoordinates : public QObject {
    Q_OBJECT

    /// Against the list of all combinations of `count` random elements.
    template <class F>
    static void compareWithAllCombinations(const FieldExtension& extension, long count, Random& random) {
        const FiniteField::Scope scope(extension.field());
        std::vector<F> elements(count);
        std::ranges::generate(elements, [&] { return randomElement<F>(random); });
        const ZZ& q = extension.base().size();
        std::map<FieldElement, FqPolynomial> span;
        for (ZZ index; index < NTL::power(q, count); ++index) {
            const FqPolynomial coordinates = FqPolynomial::atIndex(index, q);
            F sum;
            for (long i = 0; i < count; ++i)
                sum += elements[i] * load<F>(extension.embed(coordinates[i]));
            span[store(sum)] = coordinates;
        }
        const SubfieldCoordinates<F> coordinates(extension, elements);
        QCOMPARE(coordinates.independent(), std::ssize(span) == NTL::power(q, count));
        for (FieldElement c; coordinates.independent() && c.code < extension.field().size(); ++c.code) {
            const auto found = coordinates.of(load<F>(c));
            QCOMPARE(found.has_value(), span.contains(c));
            QVERIFY(!found || (std::ssize(*found) == count && FqPolynomial(*found) == span[c]));
        }
    }

private slots:
    void agreesWithAllCombinations() {
        Random random = test::seededRandom();
        for (const auto& [q, degree] : {std::pair(2, 4), {3, 3}, {4, 1}, {4, 3}, {8, 2}, {9, 2}}) {
            const FieldExtension extension(FiniteField::ofSize(ZZ(q)), degree);
            for (long count = 1; count <= degree + 1; ++count) {
                compareWithAllCombinations<NTL::zz_pE>(extension, count, random);
                compareWithAllCombinations<NTL::ZZ_pE>(extension, count, random);
            }
        }
    }

    void aSimpleExtensionRecoversPolynomialsFromTheirValues() {
        Random random = test::seededRandom();
        for (const ZZ& q : {ZZ(2), ZZ(8), ZZ(25), (ZZ(1) << 89) - 1})
            for (long degree = 1; degree <= 3; ++degree) {
                const FiniteField field = FiniteField::ofSize(q);
                FqPolynomial modulus;
                while (modulus.degree() != degree)
                    modulus = factorise(field, randomPolynomial(field, degree, random)).front().prime;
                const SimpleExtension extension(field, modulus);
                for (long lower = -1; lower < degree; ++lower) {
                    const FqPolynomial f = randomPolynomial(field, lower, random);
                    QVERIFY(extension.polynomialOf(extension.valueOf(f)) == f);
                }
            }
    }
};

FROBSCOPE_TEST(TestSubfieldCoordinates)
#include "tst_subfield_coordinates.moc"
