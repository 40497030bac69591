#include "app/single_job.h"

#include "app/output.h"
#include "app/terminal.h"
#include "core/jobs/run_job.h"
#include "ui/export/figure_export.h"
#include "ui/export/report_export.h"

#include <QApplication>
#include <QDir>
#include <QFileInfo>
#include <array>

namespace frobscope {
namespace {

/// Refuses before a long computation what could only fail after it.
void checkDestination(const QString& path, const QStringList& suffixes) {
    const QFileInfo file(path);
    if (!suffixes.contains(file.suffix(), Qt::CaseInsensitive))
        throw UsageError("Cannot tell the format of " + path + ": it must end in ." + suffixes.join(" or .") + ".");
    if (!file.dir().exists())
        throw UsageError("Cannot write " + path + ": there is no folder " + file.path() + ".");
}

/// A report or figure shows what the window would, so the job gets the fields that the window's views add.
void addViewDefaults(const Task& task, QJsonObject& job) {
    for (const View& view : task.views)
        for (auto field = view.defaults.begin(); field != view.defaults.end(); ++field)
            if (!job.contains(field.key()))
                job[field.key()] = field.value();
}

ExitStatus writeExports(const TaskCommand& command, const Report& report) {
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

} // namespace

ExitStatus runSingleJob(const Task& task, const QStringList& arguments) {
    TaskCommand command = parseTaskCommand(task, arguments);
    for (const QString& path : command.reports)
        checkDestination(path, {"pdf"});
    for (const FigureRequest& request : command.figures)
        checkDestination(request.path, {"png", "svg", "pdf", "csv"});
    const bool exports = !command.reports.isEmpty() || !command.figures.empty();
    if (exports)
        addViewDefaults(task, command.job);

    Outcome outcome;
    Report report;
    Progress progress;
    try {
        const ProgressLine line(progress);
        outcome = runJob(command.job, progress);
        if (exports || !command.json)
            report = outcome.report();
    } catch (const Error& error) {
        if (command.json)
            printResult(errorResult(command.job, error));
        else
            printError(asText(error, command.job));
        return JobFailed;
    }
    if (command.json)
        printResult(outcome.result);
    else
        printOut(asText(report));
    return exports ? writeExports(command, report) : Success;
}

} // namespace frobscope
