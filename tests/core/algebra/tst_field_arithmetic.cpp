#include "core/algebra/fields/ntl_field.h"
#include "core/algebra/fields/word_field.h"
#include "core/algebra/fields/zech_field.h"
#include "core/algebra/residues/residue_scalars.h"
#include "core/notation/reading.h"
#include "tests/support/support.h"

using namespace frobscope;
using notation::readField;

class TestFieldArithmetic : public QObject {
    Q_OBJECT

    /// The axioms of a field; and load() must be an isomorphism from NTL's ZZ_pE, which tells which field it is.
    template <FieldArithmetic K>
    static void check(const FiniteField& field, const K& k) {
        using F = NTL::ZZ_pE;
        using Element = typename K::Element;
        const FiniteField::Scope scope(field);
        Random random = test::seededRandom();
        const auto draw = [&] { return random.below(3) == 0 ? F(random.between(-1, 1)) : randomElement<F>(random); };
        const auto same = [&](const Element& x, const Element& y) { return k.isZero(k.subtract(x, y)); };
        const auto image = [&](const F& a) { return k.load(store(a)); };
        QVERIFY(k.isZero(k.zero()) && !same(k.zero(), k.one()));
        for (int round = 0; round < test::rounds(150); ++round) {
            const F a = draw();
            const F b = draw();
            const Element x = image(a);
            const Element y = image(b);
            const Element z = image(draw());
            QCOMPARE(same(x, y), a == b);
            QVERIFY(same(k.add(x, y), image(a + b)) && same(k.subtract(x, y), image(a - b)));
            QVERIFY(same(k.multiply(x, y), image(a * b)));
            QVERIFY(same(k.add(x, k.zero()), x) && same(k.multiply(x, k.one()), x));
            QVERIFY(same(k.add(x, y), k.add(y, x)) && same(k.multiply(x, y), k.multiply(y, x)));
            QVERIFY(same(k.add(k.add(x, y), z), k.add(x, k.add(y, z))));
            QVERIFY(same(k.multiply(k.multiply(x, y), z), k.multiply(x, k.multiply(y, z))));
            QVERIFY(same(k.multiply(x, k.add(y, z)), k.add(k.multiply(x, y), k.multiply(x, z))));
            QVERIFY(k.isZero(x) || same(k.multiply(x, k.inverse(x)), k.one()));

            const bool binary = field.characteristic() == 2;
            const bool square = binary || NTL::power(a, field.size() / 2) != -1;
            if constexpr (ResidueScalars<K>)
                QVERIFY(k.store(x) == store(a));
            if constexpr (requires { k.isSquare(x); })
                QCOMPARE(k.isSquare(x), square);
            if constexpr (requires { k.splitsQuadratic(x); })
                QCOMPARE(k.splitsQuadratic(x), binary ? NTL::trace(a) == 0 : square);
        }
    }

private slots:
    void everyModelIsTheField_data() {
        QTest::addColumn<QString>("q");
        for (const char* q : {"2", "3", "65537", "2^28 - 57", "2^28 + 3", "2^60 - 93", "2^60 + 33", "2^64 - 59",
                              "2^64 + 13", "2^127 - 1", "2^128 - 159", "4", "9", "2^9", "7^3", "3^20", "(2^89 - 1)^2"})
            QTest::newRow(q) << q;
    }
    void everyModelIsTheField() {
        QFETCH(QString, q);
        const FiniteField field = readField(q.toStdString());
        const ZZ& p = field.characteristic();
        check(field, NtlField<NTL::ZZ_pE>(field));
        if (field.hasWordCharacteristic())
            check(field, NtlField<NTL::zz_pE>(field));
        if (field.size() < 100'000)
            check(field, ZechField(field));
        if (field.degree() > 1) {
            const Progress progress;
            const ResidueContext context(field, progress);
            return check(field, TowerScalars(*context.overPrimeField()));
        }
        check(field, NtlField<NTL::ZZ_p>(field));
        check(field, LargeScalars{p});
        if (field.hasWordCharacteristic())
            check(field, NtlField<NTL::zz_p>(field));
        if (NTL::NumBits(p) <= 64)
            check(field, WordScalars{NTL::conv<std::uint64_t>(p)});
        if (p > 2 && NTL::NumBits(p) <= 64)
            check(field, WordField<std::uint64_t>(p));
        if (p > 2)
            check(field, WordField<__uint128_t>(p));
    }
};

FROBSCOPE_TEST(TestFieldArithmetic)
#include "tst_field_arithmetic.moc"
