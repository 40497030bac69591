#include "app/commands/single_job.h"

#include "app/commands/exports.h"
#include "app/output.h"
#include "app/terminal.h"
#include "core/jobs/files/checkpoint.h"
#include "core/jobs/run_job.h"

#include <QJsonArray>
#include <array>

namespace frobscope::app {

using namespace jobs;

namespace {

/// A report or figure shows what the window would, so the job gets the fields that the window's views add.
/// A job that has shards stays as it is: its parts and its checkpoint must agree.
void addViewDefaults(const Task& task, QJsonObject& job) {
    for (const View& view : task.views)
        for (auto field = view.defaults.begin(); field != view.defaults.end(); ++field)
            if (!job.contains(field.key()) &&
                task.parameter(field.key().toStdString())->role == Parameter::Role::Optional && task.merge == nullptr)
                job[field.key()] = field.value();
}

} // namespace

ExitStatus runSingleJob(const Task& task, const QStringList& arguments) {
    TaskCommand command = parseTaskCommand(task, arguments);
    checkDestinations(command);
    if (command.exports())
        addViewDefaults(task, command.job);
    std::optional<Checkpoint> checkpoint;
    if (!command.checkpoint.isEmpty())
        checkpoint.emplace(command.checkpoint);

    Outcome outcome{};
    report::Report report;
    Progress progress;
    try {
        const ProgressLine line(progress);
        outcome = runJob(command.job, progress, {}, checkpoint ? &*checkpoint : nullptr);
        if (!command.json)
            report = outcome.report();
    } catch (const Error& error) {
        if (command.json)
            printResult(errorResult(command.job, error));
        else
            printError(asText(error, command.job));
        return JobFailed;
    }
    for (const QJsonArray warnings = outcome.fields["warnings"].toArray(); const QJsonValue warning : warnings)
        printWarning(warning.toString().toStdString());
    if (command.json)
        printResult(outcome.result());
    else
        printOut(asText(report));
    const ExitStatus status = command.exports() ? writeExports(command, outcome) : Success;
    return outcome.result().contains("error") ? JobFailed : status;
}

} // namespace frobscope::app
