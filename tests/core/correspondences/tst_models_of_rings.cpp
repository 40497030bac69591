#include "core/curves/elliptic/weierstrass_model.h"
#include "core/curves/simplification.h"
#include "core/notation/reading.h"
#include "core/report/report.h"
#include "tests/support/registry.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QTest>

using namespace frobscope;

class TestModelsOfRings : public QObject {
    Q_OBJECT

    /// X, Y and Z become linear forms in x, y and 1. Unless the form is plane, Y has a higher weight and stays out of X
    /// and Z. The change is a product of shears, and so invertible.
    static QString changed(QString form, bool plane, long p, Random& random) {
        const auto shear = [&](const QString& variable, const QString& other) {
            form.replace(variable, QString("(%1 + %2*%3)").arg(variable).arg(random.between(1, p - 1)).arg(other));
        };
        shear("X", "Z");
        shear("Z", "X");
        shear("Y", "X");
        if (plane)
            shear("Z", "Y");
        const bool exchanged = random.below(2) == 0;
        return form.replace("X", exchanged ? "y" : "x").replace("Y", exchanged ? "x" : "y").replace("Z", "(1)");
    }

    static QJsonObject ringOf(const QString& q, const QString& curve, const char* detail = "generators") {
        return test::resultOf(
            {{"task", "jacobian_end"}, {"q", q}, {"curve", curve}, {"detail", detail}, {"theta_terms", 4}});
    }

private slots:
    void aChangeOfModelKeepsTheRing_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("form");
        QTest::addColumn<bool>("plane");
        QTest::newRow("sextic") << "5"
                                << "Y^2 = X^5*Z - X*Z^5 + Z^6" << false;
        QTest::newRow("sextic, not commutative") << "7"
                                                 << "3*Y^2 = X^5*Z + 4*X*Z^5" << false;
        QTest::newRow("sextic from a subfield") << "27"
                                                << "Y^2 = X^5*Z + Z^6" << false;
        QTest::newRow("characteristic 2") << "4"
                                          << "Y^2 + X*Z^2*Y = X^5*Z + a*X*Z^5" << false;
        QTest::newRow("quartic of genus 1") << "49"
                                            << "Y^2 = X^3*Z + X*Z^3" << false;
        QTest::newRow("plane cubic") << "4"
                                     << "Y^2*Z + Y*Z^2 = X^3" << true;
        QTest::newRow("singular plane quintic") << "5"
                                                << "Y^2*Z^3 = X^5 - X*Z^4 + Z^5" << true;
        QTest::newRow("plane quartic") << "2"
                                       << "Y^3*Z + X*Y*Z^2 = X^4 + X*Z^3 + Z^4" << true;
    }

    void aChangeOfModelKeepsTheRing() {
        QFETCH(QString, q);
        QFETCH(QString, form);
        QFETCH(bool, plane);
        const QJsonObject expected = ringOf(q, QString(form).replace("X", "x").replace("Y", "y").replace("Z", "(1)"));
        QVERIFY(!expected.contains("error"));
        const long p = NTL::conv<long>(notation::readField(q.toStdString()).characteristic());
        Random random = test::seededRandom();
        for (int round = 0; round < test::rounds(2); ++round) {
            const QString curve = changed(form, plane, p, random);
            const QJsonObject ring = ringOf(q, curve);
            for (const char* field : {"error", "centre", "index_in_maximal", "discriminant", "theta"})
                QVERIFY2(ring[field] == expected[field], qPrintable(curve + ": " + field));
            if (const QJsonValue first = ring["generators"][0]; !first.isUndefined())
                QCOMPARE(test::resultOf({{"task", "correspondence"},
                                         {"q", q},
                                         {"curve", ring["model"]},
                                         {"define", QJsonObject{{"G", first["ideal"]}}},
                                         {"expression", "G"},
                                         {"normal_form", "false"}})["height"],
                         first["height"]);
        }
    }

    void theModelIsFoundWhereverItHides_data() {
        QTest::addColumn<QString>("q");
        QTest::addColumn<QString>("given");
        QTest::addColumn<QString>("onePoint");
        QTest::newRow("a cyclic cover") << "5"
                                        << "y^3 = x^6 + x^5 + x^2"
                                        << "y^3 = x^4 + x + 1";
        // With a^2 = a + 1, the roots of x^2 - x - 1 are a and 1 - a. This is x^6 f(a + 1/x), for the given f.
        QTest::newRow("a root outside the field of the coefficients")
            << "9"
            << "y^2 = (x^2 - x - 1)*(x^4 + x + 2)"
            << "y^2 = ((2a - 1)*x + 1)*((a*x + 1)^4 + (a*x + 1)*x^3 + 2x^4)";
        QTest::newRow("a one-point model that hides the search") << "7"
                                                                 << "x^2 = y^5 + 6y^4 + 6y^3 + 6y^2 + 5"
                                                                 << "y^2 = x^5 + 6x^4 + 6x^3 + 6x^2 + 5";
    }

    void theModelIsFoundWhereverItHides() {
        QFETCH(QString, q);
        QFETCH(QString, given);
        QFETCH(QString, onePoint);
        const QJsonObject ring = ringOf(q, given);
        QVERIFY(ring.contains("generators"));
        QCOMPARE(ring["theta"], ringOf(q, onePoint, "basis")["theta"]);
    }

    void aQuarticWithoutARootHasTheModelOfItsJacobian() {
        const QJsonObject ring = ringOf("49", "y^2 = x^4 + a*x^2 + a + 4", "basis");
        QVERIFY(ring["basis"].toArray().size() == 4 && ring.contains("model"));
    }

    void anInseparableEquationKeepsItsCurve() {
        // With w = y^3 this is x^2 = w^3 + a w^2 + 1, and the cube of y^3 + a^(1/3) y^2 + 1 is its right side.
        const Progress progress;
        const FiniteField field = notation::readField("27");
        const auto j = [&](const char* text) {
            const auto curve = curves::simplify(field, notation::readCurve(field, text), progress);
            return curves::WeierstrassModel::of(
                       curves::asHyperelliptic(curves::overGivenField(curve, progress)).value())
                .jInvariant();
        };
        QVERIFY(j("x^2 = y^9 + a*y^6 + 1") == j("x^2 = y^3 + a^9*y^2 + 1"));
        QVERIFY(j("x^2 = y^9 + a*y^6 + 1") != j("x^2 = y^3 + a*y^2 + 1"));
    }

    void theReportNamesAnotherModel() {
        const auto linksOf = [](const char* curve) {
            return test::reportOf({{"task", "jacobian_end"}, {"q", 5}, {"curve", curve}, {"detail", "generators"}})
                .sections.at(1)
                .links.at(0)
                .fields;
        };
        QCOMPARE(QString::fromStdString(linksOf("y^2 = x^6 - x^5 + x").at("curve")),
                 ringOf("5", "y^2 = x^6 - x^5 + x")["model"].toString());
        QVERIFY(!linksOf("2y^2 = x^5 - x + 1").contains("curve"));
    }

    void withoutAModelThereIsStillABasis() {
        QCOMPARE(ringOf("3", "y^2 = x^6 + x^4 + 2")["error"].toObject()["code"], "unsupported");
        QCOMPARE(ringOf("3", "y^2 = x^6 + x + 2", "basis")["basis"].toArray().size(), 4);
    }
};

FROBSCOPE_TEST(TestModelsOfRings)
#include "tst_models_of_rings.moc"
