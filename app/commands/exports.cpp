#include "app/commands/exports.h"

#include "app/output.h"
#include "core/base/errors.h"
#include "core/jobs/files/document.h"
#include "core/jobs/files/text_file.h"
#include "ui/export/figure_export.h"
#include "ui/export/report_export.h"
#include "ui/export/write_file.h"

#include <QApplication>
#include <QDir>
#include <QRegularExpression>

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

/// Replaces the file; but a document in which somebody has written notes keeps all it has, and gains the result.
void saveKeepingNotes(const QString& path, Document document) {
    const QByteArray old = QFileInfo(path).isFile() ? readTextFile(path, Document::mostBytes).toUtf8() : QByteArray();
    // Even a document that is damaged, or newer than this program, shows whether it has a note.
    if (!QString::fromUtf8(old).contains(QRegularExpression(R"("note"\s*:\s*"[^"])")))
        return writeFile(path, toJson(document));
    Document kept = readDocument(path);
    Document::Entry& added = document.entries.front();
    const auto same = std::ranges::find_if(kept.entries, [&](const Document::Entry& entry) {
        return std::ranges::count(entry.results, added.results.front().job, &Document::Result::job) > 0;
    });
    if (same == kept.entries.end())
        kept.entries.push_back(std::move(added));
    else
        *std::ranges::find(same->results, added.results.front().job, &Document::Result::job) = added.results.front();
    writeFile(path, toJson(kept));
    printWarning(path.toStdString() + " has notes, so it is not replaced: the result is added to it.");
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
        attempt([&] { saveKeepingNotes(command.document, documentOf(command.job, outcome.result(), report)); });
    for (const QString& path : command.reports)
        attempt([&] { printWarning(exportReport(report, path).toStdString()); });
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
