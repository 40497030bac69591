#include "app/commands/batch.h"

#include "app/commands/line_reader.h"
#include "app/output.h"
#include "core/jobs/json.h"
#include "core/jobs/run_job.h"

namespace frobscope::app {

using namespace jobs;

namespace {

QJsonObject resultOf(const LineReader::Line& line) {
    QJsonObject job;
    try {
        if (line.tooLong)
            throw LimitExceeded("The line is longer than the limit of " + std::to_string(LineReader::longestLine) +
                                " bytes.");
        job = parseJsonObject(line.text);
    } catch (const Error& error) {
        return errorResult(job, Error(error.code(), "Line " + std::to_string(line.number) + ": " + error.what()));
    }
    try {
        Progress progress;
        return runJob(job, progress).result();
    } catch (const Error& error) {
        return errorResult(job, error);
    }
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
        const QJsonObject result = resultOf(*line);
        printResult(result);
        status = result.contains("error") ? JobFailed : status;
    }
    return status;
}

} // namespace frobscope::app
