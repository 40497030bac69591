#include "tests/support/support.h"

#include <QJsonArray>

using namespace frobscope;

class TestWarnings : public QObject {
    Q_OBJECT
private slots:
    void aGuessIsRemarkedOn_data() {
        QTest::addColumn<QJsonObject>("job");
        QTest::addColumn<QString>("warning");
        const auto curve = [](const char* q, const char* text, const char* warning, const char* modulus = "") {
            QTest::addRow("%s over %s %s", text, q, modulus)
                << QJsonObject{{"task", "zeta"}, {"q", q}, {"curve", text}, {"modulus", modulus}} << warning;
        };
        curve("7", "y^2 = x^3 + 14*x + 1", "The term 14*x is 0 in this field.");
        curve("7", "[14, 1]", "The term 14 is 0");
        curve("7", "y^2 = x^3 + (x + 7)*x + 1", "The term 7 is 0");
        curve("9", "y^2 = x^3 + x + (a^2+1)*x^4", "a^2 cancels", "a^2+1");
        curve("9", "y^2 + z(9)*x^2 = x^3 + x", "The term 9 is 0", "z^2+1");
        curve("2", "y^2 + y + x = x^3 + x", "The term x cancels");
        curve("7", "y^2 = x^3 + 2\n x + 1", "2 at the end of a line is multiplied by x");
        curve("7", "y^2 = x^3 + x   (3)", "not as the number of an equation");
        curve("256", "y^2 + x*y = x^3 + 27", "27 is read as an integer");
        curve("8", "y^2 + y = x^3", "constant term first", "[1, 0, 1, 1]");
        curve("7", "y^2 = x^3 + a", "a is read as 3, the least primitive root");
        curve("7", "y^2 = X^3 + x", "X and x are read as the same coordinate");
        curve("7", "s^2 = t^3 + 1", "s is read as the coordinate y, t as x.");
        curve("49", "y^2 = x^3 + i over Finite Field in i of size 7^2",
              "No modulus is given, so i is read as a root of a^2+6*a+3");
        curve("GF(49, 'i')", "y^2 = x^3 + i", "No modulus is given");
        curve("1000003^2", "y = z2*x", "No modulus is given");
        curve("49", "y^2 = x^4 + z^4", "z is read as a coordinate", "z^2+1");
        curve("16", "y^2 + x*y = x^3 + 0xb", "The bits of a hexadecimal number");
        QTest::newRow("the letter of the modulus as tau")
            << QJsonObject{{"task", "galois"}, {"q", 4}, {"modulus", "t^2+t+1"}, {"phi", "u + t + u*t^2"}, {"l", "T"}}
            << "t is read as tau";
        QTest::newRow("a divisor to the right of tau")
            << QJsonObject{{"task", "drinfeld_end"}, {"q", 3}, {"phi", "u + tau/u"}} << "to the left of tau";
        QTest::newRow("t with no constant term")
            << QJsonObject{{"task", "frobenius"}, {"q", 3}, {"phi", "t + t^2"}} << "the constant term is 0";
        QTest::newRow("two generators") << QJsonObject{{"task", "frobenius"}, {"q", 4}, {"phi", "a + t^2 over GF(16)"}}
                                        << "that of the base field is z4";
        QTest::newRow("a rank that falls")
            << QJsonObject{{"task", "drinfeld_end"}, {"q", 3}, {"phi", "u + tau + 3*tau^2"}} << "3*tau^2 is 0";
        QTest::newRow("over Q") << QJsonObject{{"task", "sato_tate"}, {"curve", "v^2 = u^3 + 1"}, {"bound", 9}}
                                << "u is read as";

        curve("7", "y^2 = x^3 + 0*x^2 + 0x + 8", "");
        curve("7", "[0, 0, 1, -1, 0]", "");
        curve("2", "y^2 + y = (x + 1)^2*x", "");
        curve("49", "y^2 = x^3 + a*x + z2 + 0*Z(7)", "");
        curve("49", "y^2 = x^3 + i", "", "i^2+1");
        curve("49", "y^2 = x^3 + a", "", "x^2+1");
    }

    void aGuessIsRemarkedOn() {
        QFETCH(QJsonObject, job);
        QFETCH(QString, warning);
        const QJsonObject result = test::resultOf(job);
        QVERIFY2(result["warnings"].isArray(), qPrintable(result["error"]["message"].toString()));
        const QString all = result["warnings"].toVariant().toStringList().join(' ');
        QVERIFY2(warning.isEmpty() ? all.isEmpty() : all.contains(warning), qPrintable(all));
        QCOMPARE(qsizetype(test::reportOf(job).warnings.size()), result["warnings"].toArray().size());
    }

    void aRefusalTellsOfTheTermThatVanished() {
        const QJsonObject result = test::resultOf(QJsonObject{{"task", "zeta"}, {"q", 7}, {"curve", "y^2 = x^2 + 7"}});
        QCOMPARE(result["error"]["code"].toString(), "invalid");
        QVERIFY(result["error"]["message"].toString().contains("The term 7 is 0"));
    }
};

FROBSCOPE_TEST(TestWarnings)
#include "tst_warnings.moc"
