#include "core/notation/latex_text.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/report/csv.h"
#include "core/report/latex.h"
#include "core/report/outline.h"
#include "core/report/source_code.h"
#include "tests/support/paths.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QJsonDocument>

using namespace frobscope;
using namespace frobscope::notation;
using namespace frobscope::report;

class TestReport : public QObject {
    Q_OBJECT
private slots:
    /// Each of these ran in its system, and printed the `outcome` that is kept beside it.
    void writesCodeThatOtherSystemsRan() {
        const QJsonArray runs =
            QJsonDocument::fromJson(test::contentOf(test::sourcePath("tests/data/source-code.json"))).array();
        QVERIFY(runs.size() >= 10);
        for (const QJsonValue run : runs) {
            const auto field = [&](const char* name) { return run[name].toString().toStdString(); };
            QCOMPARE(sourceCode(Formula(field("formula")), field("system") == "sage" ? System::Sage : System::Pari,
                                {field("q"), field("modulus")}),
                     field("code"));
        }
        QCOMPARE(sourceCode(Formula("system(x)"), System::Pari, {}), "");
    }

    void keepsUsersTextAsText() {
        const Text text = Text::of("{} has $N_1 = {}$.", std::string("<b>$x$ & {}"), 6);
        QCOMPARE(text.html(), "&lt;b&gt;$x$ &amp; {} has <i>N</i><sub>1</sub>&nbsp;= 6.");
        const Table table{{"a,b", "c"}, {Row{{{"=1+\"2\""}, {-3}}}, Row{{{Formula("-x+1")}, {"@"}}}}};
        QCOMPARE(toCsv(table), "\"a,b\",c\r\n\"'=1+\"\"2\"\"\",-3\r\n'-x+1,'@\r\n");
    }

    /// Python and PARI/GP overflow their stacks on a few thousand terms in a row.
    void aLongSumIsGroupedAndKeepsItsValue() {
        NTL::ZZX f;
        for (long i = 0; i < 1900; ++i)
            NTL::SetCoeff(f, i, i % 3 == 0 ? -i - 1 : i);
        const QString code = sourceCode(print(f, "t"), System::Sage, {}).c_str();
        const QString value = code.section("f = ", 1);
        QVERIFY(readIntegerPolynomial(value.toStdString()) == f);
        for (const QString& run : value.split('('))
            QVERIFY(run.count('t') <= 64);
    }

    void accentsAreSetWhetherComposedOrNot() {
        QCOMPARE(escapeLatex("Bo\u0308ttle, Erdo\u030bs, nai\u0308ve"), R"(B\"{o}ttle, Erd\H{o}s, na\"{\i}ve)");
        QCOMPARE(escapeLatex("Böttle, Erdős, naïve"), R"(B\"{o}ttle, Erd\H{o}s, na\"{\i}ve)");
    }

    void aLatexTableEscapesProseAndSetsFormulas() {
        const std::string latex = toLatex(Table{{"50% & more"}, {Row{{{Formula("tau^2")}}}}});
        QVERIFY2(latex.find("50\\% \\& more") != std::string::npos, latex.c_str());
        QVERIFY2(latex.find("$\\tau ^{2}$") != std::string::npos, latex.c_str());
    }

    void paperShowsAFigureOnceAndNumbersOnThroughReports() {
        const Figure shared{FigureName("shared"), "Shared", {}, still(Plot{}), {}};
        const Figure other{FigureName("other"), "Other", {}, still(Plot{}), {}};
        Report report;
        report.sections = {{ViewName("a"), "A", {shared}}, {ViewName("b"), "B", {shared, other}}};
        QStringList numbered;
        for (const outline::Piece& piece : outlineOf({{&report}, {&report}}))
            if (const auto* group = std::get_if<outline::Figures>(&piece))
                for (std::size_t i = 0; i < group->figures.size(); ++i)
                    numbered << QString::number(group->firstNumber + i) + group->figures[i]->name.text().c_str();
        QCOMPARE(numbered.join(' '), "1shared 2other 3shared 4other");
    }
};

FROBSCOPE_TEST(TestReport)
#include "tst_report.moc"
