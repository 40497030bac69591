#include "core/jobs/json.h"
#include "core/report/outline.h"
#include "core/tasks/curves/zeta_report.h"
#include "tests/support/support.h"
#include "ui/export/report_export.h"
#include "ui/shell/snapshots.h"
#include "ui/workspaces/workspace.h"

#include <QLabel>
#include <set>

using namespace frobscope;
using namespace frobscope::jobs;
using namespace frobscope::report;
using namespace frobscope::ui;

namespace {

/// Has started on the view and inputs of the current row.
std::unique_ptr<Workspace> workspaceOfRow() {
    QFETCH(QByteArray, view);
    QFETCH(QByteArray, inputs);
    QJsonObject fields = parseJsonObject(inputs);
    for (QJsonValueRef value : fields)
        value = inputText(value);
    const Snapshot snapshot = snapshotOf(ViewName(view.toStdString()), fields);
    auto workspace = std::make_unique<Workspace>(*snapshot.subject);
    workspace->open(snapshot);
    return workspace;
}

/// Its word; empty if there is no badge.
QString badgeIn(const Workspace& workspace) {
    const auto* badge = workspace.findChild<QLabel*>("badge");
    return badge->isHidden() ? QString() : badge->text().section(' ', -1);
}

bool paperSays(const Report& report, const QString& proof) {
    return latexReport(outlineOf({{&report}}), "").contains("(" + proof.toUtf8() + ")}}}");
}

} // namespace

class TestProofs : public QObject {
    Q_OBJECT
private slots:
    void cleanup() { QVERIFY(awaitWorkerThreads(std::chrono::minutes(2))); }

    void jsonBadgeAndReportAgree_data() {
        QTest::addColumn<QByteArray>("view");
        QTest::addColumn<QByteArray>("inputs");
        QTest::addColumn<QString>("proof");
        std::set<const Task*> covered;
        const auto row = [&](const char* view, const char* inputs, const char* proof) {
            QTest::addRow("%s %s", view, inputs) << QByteArray(view) << QByteArray(inputs) << proof;
            covered.insert(findView(ViewName(view)).first);
        };
        row("weil", R"({"q": 5, "curve": "y^2 = x^3 + x + 1"})", "proved");
        row("across", R"({"curve": "y^2 = x^3 + x + 1", "bound": 50})", "proved");
        row("across", R"({"curve": "(x+1)^4 + (y+1)^4 + (x+1)^2 + (x-1)*(y+1)^2", "bound": 5})", "probable");
        row("family", R"({"q": 7, "curve": "y^2 = x^3 + t*x + 1"})", "proved");
        row("isogeny-class", R"({"label": "2.7.ac_c"})", "proved");
        row("jacobian-ring", R"({"q": 31, "curve": "y^2 = x^3 + x + 2"})", "proved");
        row("jacobian-ring", R"({"q": 25, "curve": "y^2 = x^8 + 1"})", "undecided"); // past a limit
        row("calculator", R"({"q": 5, "curve": "y^2 = x^3 + x"})", "proved");
        row("subgroups", R"({"q": 3, "phi": "u + tau + u*tau^2", "l": "T^2+1"})", "proved");
        row("subgroups", R"({"q": 2, "phi": "u + tau + u*tau^2", "level": "T^3", "l": "T"})", "undecided");
        row("frobenius", R"({"q": 3, "phi": "u + tau + u*tau^2", "place": "u+1"})", "proved");
        row("endomorphisms", R"({"q": 3, "phi": "u + tau + u*tau^2"})", "proved");
        row("all-primes", R"({"q": 3, "phi": "u + tau + u*tau^2", "max_degree": 2})", "proved");
        row("census", R"({"q": 3, "g": "1", "delta": "u", "primes": "deg <= 2"})", "proved");
        row("bound", R"({"q": 2, "g": 7})", "proved");
        row("bound", R"({"q": 2, "g": 40, "budget": 0.001})", "unfinished");
        row("candidates", R"({"q": 4, "g": 6, "points": 20})", "proved");
        row("candidates", R"({"q": 3, "g": 2, "h": "x^2 + 5*x + 6"})", "proved");
        row("candidates", R"({"q": 2, "g": 30, "points": 25, "budget": 0.05})", "unfinished");
        row("by-genus", R"({"q": 2, "max_genus": 3, "cell_budget": 600})", "proved");
        row("by-genus", R"({"q": 2, "max_genus": 30, "cell_budget": 0.001})", "unfinished");
        row("weil-polynomials", R"({"q": 2, "g": 3})", "proved");
        QCOMPARE(covered.size(), allTasks().size());
    }

    void jsonBadgeAndReportAgree() {
        QFETCH(QString, proof);
        const auto workspace = workspaceOfRow();
        QTRY_VERIFY_WITH_TIMEOUT(!workspace->current()->running(), 120000);
        const Computation& done = *workspace->current();
        QVERIFY2(done.report() != nullptr, done.error() ? done.error()->what() : "");
        QCOMPARE(done.result()["proof"].toString(), proof);
        QCOMPARE(done.result().contains("error_bound"), proof == "probable");
        QCOMPARE(badgeIn(*workspace), proof);
        QVERIFY(paperSays(*done.report(), proof));
    }

    void aCancelledJobIsNeverProved_data() {
        QTest::addColumn<QByteArray>("view");
        QTest::addColumn<QByteArray>("inputs");
        QTest::addColumn<bool>("partial");
        std::set<const Task*> covered;
        const auto row = [&](const char* view, const char* inputs, bool partial) {
            QTest::newRow(view) << QByteArray(view) << QByteArray(inputs) << partial;
            covered.insert(findView(ViewName(view)).first);
        };
        // These run for minutes, and show partial results.
        row("across", R"({"curve": "y^2 = x^3 + x + 1", "bound": 100000000})", true);
        row("statistics", R"({"q": 3, "phi": "u + tau + u*tau^2", "l": "T", "statistics": 1000000})", true);
        row("census", R"({"q": 3, "g": "deg <= 5", "delta": "deg <= 6", "primes": "deg <= 5"})", true);
        row("bound", R"({"q": 8, "g": 40})", true);
        row("by-genus", R"({"q": 2, "max_genus": 60, "cell_budget": 10})", true);
        row("weil-polynomials", R"({"q": 5, "g": 9})", true);
        row("family", R"({"q": 1000003, "curve": "y^2 = x^5 + t*x + 1"})", true);
        // These are cancelled before the window has heard from them.
        row("isogeny-class", R"({"label": "2.7.ac_c"})", false);
        row("weil", R"({"q": 5, "curve": "y^2 = x^3 + x + 1"})", false);
        row("jacobian-ring", R"({"q": 31, "curve": "y^2 = x^3 + x + 2"})", false);
        row("calculator", R"({"q": 5, "curve": "y^2 = x^3 + x"})", false);
        row("frobenius", R"({"q": 3, "phi": "u + tau + u*tau^2", "place": "u+1"})", false);
        row("endomorphisms", R"({"q": 3, "phi": "u + tau + u*tau^2"})", false);
        row("all-primes", R"({"q": 3, "phi": "u + tau + u*tau^2"})", false);
        QCOMPARE(covered.size(), allTasks().size());
    }

    void aCancelledJobIsNeverProved() {
        QFETCH(bool, partial);
        const auto workspace = workspaceOfRow();
        QTRY_VERIFY_WITH_TIMEOUT(!partial || workspace->current()->report() != nullptr, 120000);
        workspace->cancel();
        QVERIFY(awaitWorkerThreads(std::chrono::minutes(2)));
        QCoreApplication::processEvents();
        const Computation& stopped = *workspace->current();
        QVERIFY(stopped.state() == Computation::State::Cancelled && stopped.result().isEmpty());
        QCOMPARE(badgeIn(*workspace), partial ? "unfinished" : "");
        QVERIFY(partial ? paperSays(*stopped.report(), "unfinished") : stopped.report() == nullptr);
    }

    void aZetaFunctionSaysIfNothingCheckedIt() {
        const auto admits = [](const zeta::ZetaCheck& check) {
            return tasks::describe(check, 2).plain().find("no independent check") != std::string::npos;
        };
        QVERIFY(admits({}));
        QVERIFY(!admits({.countedDegree = 1}) && !admits({.killsClass = true}));
        QCOMPARE(test::resultOf(QByteArray(R"({"task": "zeta", "q": 5, "curve": "y^2 = x^3 + 1"})"))["checked"], true);
    }
};

FROBSCOPE_TEST(TestProofs)
#include "tst_proofs.moc"
