#pragma once

// Jobs: what all tasks share. A job is a JSON object that names a task; the window, the command line, batch files and
// lessons all build one and call runJob(), which
//
//   1. finds the Task (task.h) in the table of core/tasks, and refuses a field that it does not have;
//   2. configures the Progress from `threads`, `seed` and `timeout`;
//   3. calls the task, which reads its fields through a Job (job.h), may send partial reports, and returns
//   4. an Outcome (outcome.h): what the answer rests on, the fields of the JSON result, and a way to build the report.
//
//   json.h            integers, polynomials and lists to and from JSON
//   shards.h          part i of n of a job, and the merging of the parts
//   suggestions.h     the nearest name to a misspelt one
//   files/            what users store: documents, lessons and checkpoints, each with a format version
//
// JSON ends here and in core/tasks: the mathematics below sees only its own types, and no Qt.

#include "core/base/errors.h"
#include "core/jobs/task.h"

// The only ways into the core for the window and the command line. Each may run on any thread, and throws nothing
// but Error and Cancelled: whatever else goes wrong, inside NTL or FLINT too, arrives as an Error.
namespace frobscope::jobs {

class Checkpoint;

/// Checks the job against its task, configures `progress` from it and runs it. The result repeats the job's `id`,
/// and the report has its `command`.
Outcome runJob(const QJsonObject& job, Progress& progress, const PartialSink& partial = {},
               Checkpoint* checkpoint = nullptr);

/// The outcome of a job from the results of its shards 0, 1, ...
Outcome mergeResults(const QJsonObject& job, const std::vector<QJsonObject>& results);

/// What the job's input is understood to be, without computing the answer.
report::Text echoJob(const QJsonObject& job, Progress& progress);

/// Fields for a random object over the field in `current`, which also holds the `seed`.
QJsonObject randomObject(const Subject& subject, const QJsonObject& current, int size, Progress& progress);

/// The result object of a job that failed: its `id`, and `error` with `code` and `message`. Where they are known,
/// `error` also has the `field` and the `position` in it, in characters from 1.
QJsonObject errorResult(const QJsonObject& job, const Error& error);

/// The message, after the field and the position that it concerns.
std::string locatedMessage(const Error& error);

/// The POSIX shell command that runs the job. \pre The job names a task.
std::string commandFor(const QJsonObject& job);

} // namespace frobscope::jobs
