#include "app/commands/exports.h"

#include "app/output.h"
#include "core/base/errors.h"
#include "core/jobs/files/document.h"
#include "ui/export/figure_export.h"
#include "ui/export/report_export.h"
#include "ui/export/write_file.h"

#include <QApplication>
#include <QDir>

namespace frobscope::app {

using namespace jobs;
using namespace ui;

namespace {

void checkDestination(const QString& path, const QStringList& suffixes) {
    const QFileInfo file(path);
    if (!suffixes.contains(file.suffix(), Qt::CaseInsensitive))
        throw UsageError("Cannot tell the format of " + path + ": it must end in ." + suffixes.join(" or .") + ".");
    if (!file.dir().exists())
        throw UsageError("Cannot write " + path + ": there is no folder " + file.path() + ".");
}

} // namespace

void checkDestinations(const TaskCommand& command) {
    for (const QString& path : command.reports)
        checkDestination(path, {"pdf", "html", "tex"});
    if (!command.document.isEmpty())
        checkDestination(command.document, {"frobscope"});
    for (const FigureRequest& request : command.figures)
        checkDestination(request.path, {"png", "svg", "pdf", "csv", "tex"});
}

OffscreenApplication::OffscreenApplication() {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // Nothing here uses that folder, but Qt complains on a server that has none.
    if (!qEnvironmentVariableIsSet("XDG_RUNTIME_DIR"))
        qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
            if (!message.startsWith("QStandardPaths"))
                printError(message.toStdString());
        });
    application_.emplace(count_, arguments_.data());
}

ExitStatus writeExports(const TaskCommand& command, const Outcome& outcome) {
    const report::Report report = outcome.report();
    const OffscreenApplication application;

    ExitStatus status = Success;
    const auto attempt = [&](const auto& write) {
        try {
            write();
        } catch (const std::runtime_error& error) {
            printError(error.what());
            status = JobFailed;
        }
    };
    if (!command.document.isEmpty())
        attempt([&] { writeFile(command.document, toJson(documentOf(command.job, outcome.result(), report))); });
    for (const QString& path : command.reports)
        attempt([&] { exportReport(report, path); });
    for (const FigureRequest& request : command.figures)
        attempt([&] {
            const report::Figure* figure = report.figure(request.name);
            if (figure == nullptr)
                throw Unsupported("This result has no figure \"" + request.name.text() + "\".");
            exportFigure(*figure, request.path);
        });
    return status;
}

} // namespace frobscope::app
