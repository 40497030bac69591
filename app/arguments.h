#pragma once

#include "core/jobs/task.h"

#include <QStringList>
#include <stdexcept>

namespace frobscope::app {

/// The exit statuses.
enum ExitStatus { Success = 0, JobFailed = 1, BadUsage = 2 };

/// The command line itself is wrong.
class UsageError : public std::runtime_error {
public:
    explicit UsageError(const QString& message) : std::runtime_error(message.toStdString()) {}
};

struct FigureRequest {
    report::FigureName name;
    QString path;
};

/// What follows a task's name on the command line.
struct TaskCommand {
    QJsonObject job;
    bool json = false;
    QStringList reports;
    std::vector<FigureRequest> figures;
    QString checkpoint;
    QString document = {};

    [[nodiscard]] bool exports() const { return !reports.isEmpty() || !figures.empty() || !document.isEmpty(); }
};

/// Takes "--flag value" and "--flag=value". Whatever does not begin with "--" is the object, so "-x^3 + y^2" is.
/// \throws UsageError
TaskCommand parseTaskCommand(const jobs::Task& task, QStringList arguments);

/// "--max-places" for the field "max_places".
QString flagOf(const jobs::Parameter& parameter);

} // namespace frobscope::app
