#include "ui/model/form.h"

#include <algorithm>

namespace frobscope::ui {

using namespace jobs;

QJsonObject Tab::job(const QJsonObject& fields) const {
    return task->jobFor(*view, fields);
}

const Parameter* Tab::missing(const QJsonObject& fields) const {
    const QJsonObject given = job(fields);
    for (const Parameter& parameter : task->parameters)
        if (parameter.isMissingFrom(given) ||
            (parameter.name == view->needs && !given.contains(QString::fromStdString(parameter.name))))
            return &parameter;
    return nullptr;
}

std::vector<Tab> tabsOf(const Subject& subject) {
    std::vector<Tab> tabs;
    for (const Task& task : allTasks())
        if (task.subject == subject.name)
            for (const View& view : task.views)
                tabs.push_back({&task, &view});
    return tabs;
}

std::optional<int> tabShowing(const Subject& subject, const report::ViewName& view) {
    const std::vector<Tab> tabs = tabsOf(subject);
    const auto found = std::ranges::find_if(tabs, [&](const Tab& tab) { return tab.view->name == view; });
    return found == tabs.end() ? std::nullopt : std::optional(static_cast<int>(found - tabs.begin()));
}

std::vector<const Parameter*> parametersOf(const std::vector<Tab>& tabs) {
    std::vector<const Parameter*> all;
    const auto add = [&](const Parameter& parameter) {
        const auto known = std::ranges::find(all, parameter.inputName(), &Parameter::inputName);
        if (known == all.end())
            all.push_back(&parameter);
        else if ((*known)->role == Parameter::Role::Optional && parameter.role != Parameter::Role::Optional)
            *known = &parameter;
    };
    for (const Tab& tab : tabs)
        std::ranges::for_each(tab.task->parameters, add);
    std::ranges::for_each(commonParameters(), add);
    return all;
}

report::Text requestFor(const Parameter& parameter) {
    return report::Text::of("Fill in “{}”: {}.", parameter.label, parameter.help);
}

} // namespace frobscope::ui
