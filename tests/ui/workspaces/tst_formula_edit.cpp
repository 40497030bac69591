#include "tests/support/registry.h"
#include "ui/workspaces/formula_edit.h"

#include <QTest>

using namespace frobscope;
using namespace frobscope::ui;

class TestFormulaEdit : public QObject {
    Q_OBJECT
private slots:
    void underlinesByUnicodeCharacters() {
        FormulaEdit edit;
        edit.setText("𝔽𝔽 τ?x");
        edit.underline(TextSpan{3, 2});
        QCOMPARE(edit.underlined().value_or(""), "τ?");
        edit.setText(QString(100000, 'x'));
        QVERIFY(!edit.underlined());
        QCOMPARE(edit.text().size(), 100000);
    }
};

FROBSCOPE_TEST(TestFormulaEdit)
#include "tst_formula_edit.moc"
