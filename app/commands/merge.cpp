#include "app/commands/merge.h"

#include "app/commands/exports.h"
#include "app/commands/line_reader.h"
#include "app/output.h"
#include "core/jobs/json.h"
#include "core/jobs/run_job.h"
#include "core/jobs/shards.h"

#include <limits>

namespace frobscope::app {

using namespace jobs;

namespace {

std::vector<ShardResult> readResults(const QStringList& paths) {
    std::vector<ShardResult> shards;
    for (const QString& path : paths) {
        const std::size_t before = shards.size();
        LineReader reader(path, std::numeric_limits<int>::max());
        while (const auto line = reader.next()) {
            const std::string source =
                path.toStdString() + (line->number > 1 ? ", line " + std::to_string(line->number) : "");
            try {
                if (!line->text.trimmed().isEmpty())
                    shards.push_back({source, parseJsonObject(line->text)});
            } catch (const Error& error) {
                throw InvalidInput(source + " is no result as --json prints it: " + error.what());
            }
        }
        if (shards.size() == before)
            throw InvalidInput(path.toStdString() + " is empty: its shard has not finished.");
    }
    return shards;
}

} // namespace

ExitStatus runMerge(QStringList arguments) {
    QStringList paths;
    QStringList flags;
    while (!arguments.isEmpty()) {
        const QString word = arguments.takeFirst();
        const QString flag = word.section('=', 0, 0);
        if (word.startsWith("--") && !QStringList{"--json", "--report", "--figure"}.contains(flag))
            throw UsageError("merge has no flag " + flag + ". It takes --report and --figure.");
        (word.startsWith("--") ? flags : paths).append(word);
        if ((word == "--report" || word == "--figure") && !arguments.isEmpty())
            flags.append(arguments.takeFirst());
    }
    if (paths.isEmpty())
        throw UsageError("merge takes the files that hold the results of the shards.");
    try {
        const Outcome outcome = mergeShards(readResults(paths));
        const TaskCommand command =
            parseTaskCommand(findTask(outcome.fields["job"]["task"].toString().toStdString()), flags);
        checkDestinations(command);
        printResult(outcome.result());
        return command.exports() ? writeExports(command, outcome) : Success;
    } catch (const Error& error) {
        printError(error.what());
        return JobFailed;
    }
}

} // namespace frobscope::app
