#include "core/public/frobscope/frobscope.h"
#include "tests/support/support.h"

using namespace frobscope;

class TestInstalledHeader : public QObject {
    Q_OBJECT
private slots:
    void givesTheZetaFunctionOfKleinsQuartic() {
        const std::vector<std::string> expected{"1", "0", "0", "5", "0", "0", "8"};
        QCOMPARE(api::lPolynomial("2", "x^3*y + y^3*z + z^3*x"), expected);
    }

    /// On the Carlitz module, Frobenius at the place P(u) is P(T).
    void givesFrobeniusOfTheCarlitzModule() {
        const std::vector<std::string> expected{"T^2+T+1", "1"};
        QCOMPARE(api::frobeniusPolynomial("2", "u + tau", "u^2+u+1"), expected);
    }

    /// Serre's values of N_2(g).
    void givesPointBounds() {
        QCOMPARE(api::pointBound(2, 3), 7);
        QCOMPARE(api::pointBound(2, 7), 10);
    }

    void failsWithTheCodeOfAJob() {
        const auto codeOf = [](const char* field, const char* curve) -> QString {
            try {
                api::lPolynomial(field, curve);
            } catch (const api::Failure& failure) {
                return failure.code();
            }
            return "no failure";
        };
        QCOMPARE(codeOf("6", "y^2 = x^3 + 1"), "invalid");
        QCOMPARE(codeOf("5", "y^2 = x^3 +"), "syntax");
    }
};

FROBSCOPE_TEST(TestInstalledHeader)
#include "tst_installed_header.moc"
