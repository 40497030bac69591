#pragma once

#include "core/jobs/task.h"

// What a workspace offers, worked out from the table of tasks. "Fields" are what the user typed: job fields without
// the task, as strings, with the blank ones left out.
namespace frobscope::ui {

struct Tab {
    const jobs::Task* task = nullptr;
    const jobs::View* view = nullptr;

    [[nodiscard]] QJsonObject job(const QJsonObject& fields) const;
    /// The first parameter that the task requires and the job lacks, or null.
    [[nodiscard]] const jobs::Parameter* missing(const QJsonObject& fields) const;
};

/// The views of the subject's tasks, in the order of the table.
std::vector<Tab> tabsOf(const jobs::Subject& subject);

/// The position among tabsOf() of the view of that section.
std::optional<int> tabShowing(const jobs::Subject& subject, const report::ViewName& view);

/// The parameters of those tabs' tasks, one for each name. Where a task requires it, it is that task's.
std::vector<const jobs::Parameter*> parametersOf(const std::vector<Tab>& tabs);

/// "Enter Place: a prime of ...".
report::Text requestFor(const jobs::Parameter& parameter);

} // namespace frobscope::ui
