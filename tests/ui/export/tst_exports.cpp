#include "core/tasks/names.h"
#include "tests/support/paths.h"
#include "tests/support/support.h"
#include "ui/export/figure_export.h"
#include "ui/export/report_export.h"

#include <QImage>
#include <QProcess>
#include <QSvgRenderer>
#include <QTemporaryDir>

using namespace frobscope;
using namespace frobscope::report;
using namespace frobscope::ui;

namespace {

Report sampleReport() {
    return test::reportOf({{"task", "zeta"}, {"q", 13}, {"curve", "y^2 = x^7 + 3*x + 1"}});
}

QString outputOf(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    return process.waitForFinished() && process.exitCode() == 0 ? process.readAllStandardOutput() : "failed";
}

} // namespace

class TestExports : public QObject {
    Q_OBJECT
private slots:
    void exportsAreTrueVectorsOrHaveTheChosenSize() {
        const QTemporaryDir folder;
        const Report report = sampleReport();
        const Figure& figure = *report.figure(tasks::figures::weilCircle);
        for (const char* name : {"f.png", "f.svg", "f.pdf", "f.csv"})
            exportFigure(figure, folder.filePath(name), {.inches = {4, 3}, .dpi = 100});
        QCOMPARE(QImage(folder.filePath("f.png")).size(), QSize(400, 300));
        const QByteArray svg = test::contentOf(folder.filePath("f.svg"));
        QVERIFY(QSvgRenderer(svg).isValid() && svg.contains("<text") && !svg.contains("<image"));
        QVERIFY(outputOf("pdftotext", {folder.filePath("f.pdf"), "-"}).contains("real part"));
        QCOMPARE(outputOf("pdfimages", {"-list", folder.filePath("f.pdf")}).count('\n'), 2);
        QCOMPARE(test::contentOf(folder.filePath("f.csv")).count('\n'), 7);
    }

    void aReportStatesInputAnswerAndCommand() {
        const QTemporaryDir folder;
        exportReport(sampleReport(), folder.filePath("r.pdf"));
        const QString text = outputOf("pdftotext", {folder.filePath("r.pdf"), "-"}).simplified();
        for (const char* words :
             {"The zeta function of a curve", "proved", "Newton polygon", "frobscope zeta --q 13", "Böttle"})
            QVERIFY2(text.contains(words, Qt::CaseInsensitive), words);
        QCOMPARE(outputOf("pdfimages", {"-list", folder.filePath("r.pdf")}).count('\n'), 2);
    }
};

FROBSCOPE_TEST(TestExports)
#include "tst_exports.moc"
