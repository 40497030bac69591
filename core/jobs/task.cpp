#include "core/jobs/task.h"

#include "core/base/errors.h"
#include "core/base/unicode.h"
#include "core/jobs/suggestions.h"

namespace frobscope::jobs {

using Kind = Parameter::Kind;
using Role = Parameter::Role;

bool Parameter::isMissingFrom(const QJsonObject& job) const {
    return role != Role::Optional && !job.contains(QString::fromStdString(name)) &&
           !(mayBeImplied != nullptr && mayBeImplied(job));
}

std::vector<const Parameter*> Task::allParameters() const {
    std::vector<const Parameter*> all;
    for (const auto list : {std::span(parameters), commonParameters()})
        for (const Parameter& parameter : list)
            all.push_back(&parameter);
    return all;
}

std::vector<std::string> Task::figureNames() const {
    std::vector<std::string> names;
    std::ranges::transform(figures, std::back_inserter(names), &report::FigureName::text);
    return names;
}

const Parameter* Task::parameter(std::string_view name) const {
    for (const Parameter* candidate : allParameters())
        if (candidate->name == name)
            return candidate;
    return nullptr;
}

QJsonObject Task::jobFor(const View& view, const QJsonObject& inputs) const {
    QJsonObject job = view.defaults;
    for (const Parameter* own : allParameters()) {
        const QString field = QString::fromStdString(own->name);
        if (const QString input = QString::fromStdString(own->inputName());
            inputs.contains(input) && !view.dropped.contains(field))
            job[field] = inputs[input];
    }
    job["task"] = QString::fromStdString(name);
    return job;
}

std::pair<const Task*, const View*> findView(const report::ViewName& name) {
    for (const Task& task : allTasks())
        for (const View& view : task.views)
            if (view.name == name)
                return {&task, &view};
    return {};
}

const Task& findTask(std::string_view name) {
    std::vector<std::string> names;
    for (const Task& task : allTasks()) {
        if (task.name == name)
            return task;
        names.push_back(task.name);
    }
    throw Unsupported("There is no task \"" + abridged(name) + "\". " + suggestion(name, names));
}

std::span<const Parameter> commonParameters() {
    static const std::vector<Parameter> common{
        {"let", Kind::Formula, Role::Optional, "Let", "values for the parameters of the curve or module: 't=3, s=a+1'"},
        {"timeout", Kind::Number, Role::Optional, "Timeout", "give up after this many seconds"},
        {"threads", Kind::Integer, Role::Optional, "Threads", "how many threads to use (default: one for each core)"},
        {"seed", Kind::Integer, Role::Optional, "Seed", "for random choices (default 0); a proved answer ignores it"},
    };
    return common;
}

std::vector<Parameter> overFiniteField(const std::vector<Parameter>& others) {
    std::vector<Parameter> all{
        {"q", Kind::Formula, Role::Required, "Field", "the size of the finite field: 9, 3^2 or GF(9)"},
        {"modulus", Kind::Formula, Role::Optional, "Modulus",
         "the minimal polynomial of the generator a (default: Conway's, else the least irreducible one)"},
    };
    all.insert(all.end(), others.begin(), others.end());
    return all;
}

} // namespace frobscope::jobs
