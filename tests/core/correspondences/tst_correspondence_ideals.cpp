#include "core/base/errors.h"
#include "core/correspondences/maps/ideals.h"
#include "core/notation/reading.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace frobscope;

class TestCorrespondenceIdeals : public QObject {
    Q_OBJECT

    using Ideal = correspondences::CorrespondenceIdeal;

    static curves::OnePointModel modelOf(const std::string& curve, long genus) {
        const FiniteField field = FiniteField::ofSize(ZZ(13));
        return curves::OnePointModel::of(field, notation::readCurve(field, curve), genus).value();
    }

    static Ideal generatedBy(const curves::OnePointModel& model, const QString& polynomials) {
        std::vector<MultivariateFraction> generators;
        for (const QString& text : polynomials.split(','))
            generators.push_back(notation::readIdealGenerator(model.field, text.toStdString(), false, Progress()));
        return correspondences::hermiteForm(model, model, generators, Progress());
    }

private slots:
    void theFormDoesNotDependOnTheGenerators_data() {
        QTest::addColumn<QString>("curve");
        QTest::addColumn<int>("genus");
        QTest::addColumn<QString>("reduced");
        QTest::addColumn<QString>("other");
        QTest::addColumn<int>("degree");
        QTest::newRow("multiples of the diagonal") << "y^2 = x^3 + x" << 1 << "X - x, Y - y"
                                                   << "(X - x)*(X - y), y*(X - x)*(X + 1), x*(Y - y)" << 1;
        QTest::newRow("a product of two graphs")
            << "y^2 = x^3 + x" << 1 << "X^2 - x^2, Y - y*(3 - 2*X/x)"
            << "(X - x)*(X + x), (X - x)*(Y - 5*y), (Y - y)*(X + x), (Y - y)*(Y - 5*y)" << 2;
        QTest::newRow("a fibre of y") << "y^3 = x^4 + 1" << 3 << "X^4 - x^4, Y - y"
                                      << "Y - y" << 4;
        QTest::newRow("a fibre of x") << "y^3 = x^4 + 1" << 3 << "X - x"
                                      << "Y^3 - y^3, Y^4*(X - x)" << 3;
        QTest::newRow("two points of a fibre") << "y^3 = x^4 + 1" << 3 << "X - x, Y^2 + y*Y + y^2"
                                               << "Y^2 + y*Y + y^2 + Y*(X - x), (X - x)/y" << 2;
    }

    void theFormDoesNotDependOnTheGenerators() {
        QFETCH(QString, curve);
        QFETCH(int, genus);
        QFETCH(QString, reduced);
        QFETCH(QString, other);
        const curves::OnePointModel model = modelOf(curve.toStdString(), genus);
        const Ideal ideal = generatedBy(model, reduced);
        QTEST(static_cast<int>(ideal.degree()), "degree");
        QVERIFY(generatedBy(model, other).rows == ideal.rows);
        QVERIFY(correspondences::idealOnCurve(model, ideal, Progress()).value().rows == ideal.rows);
    }

    void seesPointsOffTheCurve() {
        const curves::OnePointModel model = modelOf("y^2 = x^3 + x", 1);
        QCOMPARE(generatedBy(model, "1").degree(), 0);
        QVERIFY_THROWS_EXCEPTION(InvalidInput, generatedBy(model, "X - x, Y - 2*y"));
        QVERIFY_THROWS_EXCEPTION(InvalidInput, generatedBy(model, "Y^2 - X^3 - X"));
        // Of the points (x, y) and (-x, y), only the first lies on the curve.
        const Ideal both = generatedBy(modelOf("y^3 = x^4 + 1", 3), "X^2 - x^2, Y - y");
        QCOMPARE(both.degree(), 2);
        QVERIFY(!correspondences::idealOnCurve(modelOf("y^3 = x^4 + x", 3), both, Progress()));
    }
};

FROBSCOPE_TEST(TestCorrespondenceIdeals)
#include "tst_correspondence_ideals.moc"
