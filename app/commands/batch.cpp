#include "app/commands/batch.h"

#include "app/commands/line_reader.h"
#include "app/output.h"
#include "core/jobs/json.h"
#include "core/jobs/run_job.h"

namespace frobscope::app {

using namespace jobs;

namespace {

QJsonObject jobOn(const LineReader::Line& line) {
    try {
        if (line.tooLong)
            throw LimitExceeded("The line is longer than the limit of " + std::to_string(LineReader::longestLine) +
                                " bytes.");
        return parseJsonObject(line.text);
    } catch (const Error& error) {
        throw Error(error.code(), "Line " + std::to_string(line.number) + ": " + error.what());
    }
}

/// Prints one line, and says whether the job succeeded. Memory may run out as late as in printing a long result.
bool answer(const LineReader::Line& line) {
    QJsonObject job;
    try {
        job = jobOn(line);
        Progress progress;
        const QJsonObject result = runJob(job, progress).result();
        printResult(result);
        return !result.contains("error");
    } catch (const Error& error) {
        printResult(errorResult(job, error));
    } catch (const std::bad_alloc& error) {
        printResult(errorResult(job, asError(error)));
    }
    return false;
}

} // namespace

ExitStatus runBatch(const QStringList& arguments) {
    if (arguments.size() != 1 || arguments[0].startsWith("--"))
        throw UsageError("batch takes one file of jobs, or - for standard input.");
    LineReader reader(arguments[0]);
    ExitStatus status = Success;
    while (const auto line = reader.next()) {
        if (line->text.trimmed().isEmpty() && !line->tooLong)
            continue;
        status = answer(*line) ? status : JobFailed;
    }
    return status;
}

} // namespace frobscope::app
