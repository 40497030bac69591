#include "app/exports.h"

#include "app/output.h"
#include "core/base/errors.h"
#include "ui/export/figure_export.h"
#include "ui/export/report_export.h"

#include <QApplication>
#include <QDir>

namespace frobscope {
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
        checkDestination(path, {"pdf"});
    for (const FigureRequest& request : command.figures)
        checkDestination(request.path, {"png", "svg", "pdf", "csv", "tex"});
}

ExitStatus writeExports(const TaskCommand& command, const Outcome& outcome) {
    const Report report = outcome.report();
    qputenv("QT_QPA_PLATFORM", "offscreen");
    int argc = 1;
    std::string program = "frobscope";
    std::array<char*, 2> argv{program.data(), nullptr};
    const QApplication application(argc, argv.data());

    ExitStatus status = Success;
    const auto attempt = [&](const auto& write) {
        try {
            write();
        } catch (const std::runtime_error& error) {
            printError(error.what());
            status = JobFailed;
        }
    };
    for (const QString& path : command.reports)
        attempt([&] { exportReport(report, path); });
    for (const FigureRequest& request : command.figures)
        attempt([&] {
            const Figure* figure = report.figure(request.name);
            if (figure == nullptr)
                throw Unsupported("This result has no figure \"" + request.name + "\".");
            exportFigure(*figure, request.path);
        });
    return status;
}

} // namespace frobscope
