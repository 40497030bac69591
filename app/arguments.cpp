#include "app/arguments.h"

#include "core/jobs/suggestions.h"

#include <algorithm>

namespace frobscope::app {

using namespace jobs;

namespace {

QString text(const std::string& utf8) {
    return QString::fromStdString(utf8);
}

FigureRequest parseFigure(const Task& task, const QString& value) {
    const report::FigureName name(value.section('=', 0, 0).toStdString());
    const QString path = value.section('=', 1);
    if (task.figures.empty())
        throw UsageError("The task " + text(task.name) + " draws no figure.");
    if (path.isEmpty())
        throw UsageError("--figure takes NAME=FILE, as in --figure " + text(task.figures[0].text()) + "=out.svg.");
    if (std::ranges::find(task.figures, name) == task.figures.end())
        throw UsageError("There is no figure \"" + text(name.text()) + "\". " +
                         text(suggestion(name.text(), task.figureNames())));
    return {name, path};
}

[[noreturn]] void refuseFlag(const Task& task, const QString& flag) {
    std::vector<std::string> flags;
    for (const Parameter* parameter : task.allParameters())
        flags.push_back(flagOf(*parameter).toStdString());
    flags.insert(flags.end(), {"--json", "--report", "--figure", "--save"});
    if (task.merge != nullptr)
        flags.emplace_back("--checkpoint");
    throw UsageError("The task " + text(task.name) + " has no flag " + flag + ". " +
                     text(suggestion(flag.toStdString(), flags)));
}

void setField(QJsonObject& job, const Parameter& parameter, const QJsonValue& value) {
    if (parameter.name == "let" && job.contains("let")) {
        job["let"] = job["let"].toString() + ", " + value.toString();
        return;
    }
    if (job.contains(text(parameter.name)))
        throw UsageError("\"" + text(parameter.name) + "\" is given twice. Put quotes around a formula with spaces.");
    job[text(parameter.name)] = value;
}

void setObject(const Task& task, QJsonObject& job, const QString& value) {
    const auto object = std::ranges::find(task.parameters, Parameter::Role::Object, &Parameter::role);
    if (object == task.parameters.end())
        throw UsageError("The task " + text(task.name) + " takes flags only, not \"" + value + "\".");
    setField(job, *object, value);
}

} // namespace

QString flagOf(const Parameter& parameter) {
    return "--" + text(parameter.name).replace('_', '-');
}

TaskCommand parseTaskCommand(const Task& task, QStringList arguments) {
    TaskCommand command;
    command.job["task"] = text(task.name);
    while (!arguments.isEmpty()) {
        const QString word = arguments.takeFirst();
        if (word == "--")
            continue;
        if (!word.startsWith("--")) {
            setObject(task, command.job, word);
            continue;
        }
        const QString flag = word.section('=', 0, 0);
        const auto value = [&] {
            if (word.contains('='))
                return word.section('=', 1);
            if (arguments.isEmpty())
                throw UsageError(flag + " needs a value.");
            return arguments.takeFirst();
        };
        const Parameter* parameter = task.parameter(flag.mid(2).replace('-', '_').toStdString());
        if (word == "--json")
            command.json = true;
        else if (flag == "--report")
            command.reports.append(value());
        else if (flag == "--save")
            command.document = value();
        else if (flag == "--figure")
            command.figures.push_back(parseFigure(task, value()));
        else if (flag == "--checkpoint" && task.merge != nullptr)
            command.checkpoint = value();
        else if (parameter == nullptr)
            refuseFlag(task, flag);
        else if (parameter->kind == Parameter::Kind::Boolean && word == flag)
            setField(command.job, *parameter, true);
        else
            setField(command.job, *parameter, value());
    }
    return command;
}

} // namespace frobscope::app
