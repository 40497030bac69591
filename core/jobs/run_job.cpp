#include "core/jobs/run_job.h"

#include "core/base/limits.h"
#include "core/base/system_limits.h"
#include "core/base/unicode.h"
#include "core/base/version.h"
#include "core/jobs/job.h"
#include "core/jobs/json.h"
#include "core/jobs/suggestions.h"

#include <QThread>

namespace frobscope::jobs {

using namespace report;

namespace {

template <class Body>
auto guarded(const Body& body) {
    catchNtlErrors();
    try {
        return body();
    } catch (const Error&) {
        throw;
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        throw asError(error);
    }
}

/// A guess of the reader, such as a term that vanished, may be why the object is refused.
template <class Body>
auto explained(const Job& job, const Body& body) {
    try {
        return guarded(body);
    } catch (const Error& error) {
        if (job.warnings().empty() || (error.code() != ErrorCode::Invalid && error.code() != ErrorCode::Unsupported))
            throw;
        std::string message = error.what();
        for (const std::string& warning : job.warnings())
            message.append(" ").append(warning);
        Error longer(error.code(), message, error.span());
        longer.setField(error.field());
        throw Error(longer);
    }
}

const Task& checkedTask(const Job& job) {
    const Task& task = blaming("task", [&] { return std::cref(findTask(job.formula("task"))); });
    for (const QString& key : job.fields().keys()) {
        const std::string name = key.toStdString();
        if (name == "id" || name == "task" || task.parameter(name) != nullptr)
            continue;
        std::vector<std::string> names;
        for (const Parameter* parameter : task.allParameters())
            names.push_back(parameter->name);
        throw InvalidInput("The task " + task.name + " has no field \"" + abridged(name) + "\". " +
                           suggestion(name, names));
    }
    return task;
}

void configure(Progress& progress, const Job& job) {
    static const int cores = QThread::idealThreadCount();
    Progress::Options options;
    options.threads =
        affordableThreads(static_cast<int>(job.integerUpToLimit("threads", 1, limits::threads).value_or(cores)));
    options.seed = job.has("seed") ? NTL::conv<unsigned long>(job.integer("seed")) : 0;
    options.timeoutSeconds = job.positiveNumber("timeout");
    progress.configure(options);
}

std::string shellQuoted(const std::string& word) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./";
    if (!word.empty() && word.find_first_not_of(harmless) == std::string::npos)
        return word;
    std::string quoted = "'";
    for (const char c : word)
        quoted += c == '\'' ? std::string("'\\''") : std::string(1, c == '\n' || c == '\r' ? ' ' : c);
    return quoted + "'";
}

Outcome completed(const QJsonObject& job, const std::vector<std::string>& warnings, Outcome outcome) {
    outcome.fields["warnings"] = listToJson(warnings);
    if (job.contains("id"))
        outcome.fields["id"] = job["id"];
    const Constants constants{inputText(outcome.fields.value("q")).toStdString(),
                              outcome.fields.value("modulus").toString().toStdString()};
    outcome.buildReport = [job, warnings, constants, build = std::move(outcome.buildReport)] {
        Report report = guarded(build);
        report.warnings.assign(warnings.begin(), warnings.end());
        report.command = commandFor(job);
        report.constants = constants;
        report.version = version();
        return report;
    };
    return outcome;
}

} // namespace

Outcome runJob(const QJsonObject& job, Progress& progress, const PartialSink& partial, Checkpoint* checkpoint) {
    const Job fields(job, checkpoint);
    const PartialSink warned = [&](Report report) {
        report.warnings.assign(fields.warnings().begin(), fields.warnings().end());
        partial(std::move(report));
    };
    return explained(fields, [&] {
        const Task& task = checkedTask(fields);
        configure(progress, fields);
        Outcome outcome = task.run(fields, progress, partial ? warned : partial);
        return completed(job, fields.warnings(), std::move(outcome));
    });
}

Outcome mergeResults(const QJsonObject& job, const std::vector<QJsonObject>& results) {
    return completed(job, {}, guarded([&] {
                         const Task& task = checkedTask(Job(job));
                         if (task.merge == nullptr)
                             throw InvalidInput("The task " + task.name + " has no shards.");
                         return task.merge(Job(job), results);
                     }));
}

Text echoJob(const QJsonObject& job, Progress& progress) {
    const Job fields(job);
    return explained(fields, [&] { return checkedTask(fields).echo(fields, progress); });
}

QJsonObject randomObject(const Subject& subject, const QJsonObject& current, int size, Progress& progress) {
    return guarded([&] {
        configure(progress, Job(current));
        return subject.random(Job(current), size, progress);
    });
}

std::string locatedMessage(const Error& error) {
    if (!error.span())
        return error.what();
    const std::string position = "character " + std::to_string(error.span()->start + 1);
    return (error.field().empty() ? "At " : "In \"" + error.field() + "\" at ") + position + ": " + error.what();
}

QJsonObject errorResult(const QJsonObject& job, const Error& error) {
    QJsonObject details{{"code", toJson(name(error.code()))}, {"message", toJson(locatedMessage(error))}};
    if (!error.field().empty())
        details["field"] = toJson(error.field());
    if (error.span())
        details["position"] = static_cast<qint64>(error.span()->start + 1);
    QJsonObject result{{"error", details}};
    if (job.contains("id"))
        result["id"] = job["id"];
    return result;
}

std::string commandFor(const QJsonObject& job) {
    const Job fields(job);
    const Task& task = findTask(fields.formula("task"));
    std::string command = "frobscope " + task.name;
    std::string object;
    for (const Parameter* parameter : task.allParameters()) {
        if (!fields.has(parameter->name))
            continue;
        std::string flag = " --" + parameter->name;
        std::ranges::replace(flag, '_', '-');
        const std::string value = inputText(job[QString::fromStdString(parameter->name)]).toStdString();
        if (parameter->kind == Parameter::Kind::Boolean)
            command += fields.flag(parameter->name) ? flag : "";
        else if (parameter->role == Parameter::Role::Object && !value.starts_with("--"))
            object = " " + shellQuoted(value);
        else
            command += flag + " " + shellQuoted(value);
    }
    return command + object;
}

} // namespace frobscope::jobs
