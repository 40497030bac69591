#pragma once

#include "core/base/progress.h"
#include "core/jobs/outcome.h"
#include "core/report/report.h"

#include <QJsonObject>
#include <functional>
#include <span>

namespace frobscope::jobs {

class Job;

/// A field of a job, which is also a flag on the command line and an input in the window.
struct Parameter {
    enum class Kind {
        Formula, ///< A string; a number or a list is taken as its text.
        Integer,
        Number,
        Boolean,
        Choice,
    };
    enum class Role {
        Object, ///< Required; the command line also takes it without a flag, and the window gives it most room.
        Required,
        Optional, ///< The window keeps it under Options.
    };
    std::string name;
    Kind kind = Kind::Formula;
    Role role = Role::Optional;
    report::Text label; ///< Short, beside the input.
    std::string help;
    std::vector<std::string> choices = {}; ///< The first is the default.
    /// The window's name for it, where the workspace has another field of the same name and another meaning.
    std::string alias = {};
    /// Whether the other fields of a job may stand in for it, though it is required. Must be quick.
    bool (*mayBeImplied)(const QJsonObject& job) = nullptr;

    /// Whether the job needs it, and lacks it.
    [[nodiscard]] bool isMissingFrom(const QJsonObject& job) const;
    [[nodiscard]] const std::string& inputName() const { return alias.empty() ? name : alias; }
};

/// A tab of the window: one section of the task's report. Views with equal jobs share one computation.
struct View {
    report::ViewName name;
    std::string title;
    QJsonObject defaults = {}; ///< Job fields that the view needs and the user left blank.
    QJsonObject dropped = {};  ///< Its keys are fields that only slow this view down, and are left out of its job.
    std::string needs = {};    ///< An optional field without which the view has nothing to show.
};

/// Receives partial reports, on a computing thread. May be empty: then build none.
using PartialSink = std::function<void(report::Report)>;

/// A row of the table of tasks.
struct Task {
    std::string name;
    std::string summary;
    std::string subject; ///< The name of the Subject whose workspace shows it.
    std::vector<Parameter> parameters;
    std::vector<View> views;
    std::vector<report::FigureName> figures; ///< Those that --figure accepts.
    std::vector<std::string> examples;       ///< Shell commands for --help. The tests run them.
    /// Reads the input, and says in one line what was understood. Does nothing slow that reading does not need.
    report::Text (*echo)(const Job& job, Progress& progress) = nullptr;
    Outcome (*run)(const Job& job, Progress& progress, const PartialSink& partial) = nullptr;

    /// Only a task that has `shard` has it: from the results of shards 0, 1, ... of that job. It also keeps
    /// checkpoints.
    Outcome (*merge)(const Job& job, const std::vector<QJsonObject>& results) = nullptr;

    /// The job of a view for what is typed into the window, where inputs go by their inputName().
    [[nodiscard]] QJsonObject jobFor(const View& view, const QJsonObject& inputs) const;
    /// The names of `figures`, as they are typed.
    [[nodiscard]] std::vector<std::string> figureNames() const;
    /// Its own, then the common ones.
    [[nodiscard]] std::vector<const Parameter*> allParameters() const;
    /// Among allParameters(); null if there is none of that name.
    [[nodiscard]] const Parameter* parameter(std::string_view name) const;
};

/// A kind of object that people type, and so a workspace of the window.
struct Subject {
    std::string name;
    std::string title;
    std::string sizeName; ///< What Random lets the user choose: "genus".
    int leastSize = 1;
    int greatestSize = 1;
    int usualSize = 1;
    /// Job fields for a random object of that size over the field that `current` names, which every task of the
    /// subject accepts where its scope allows.
    QJsonObject (*random)(const Job& current, int size, Progress& progress) = nullptr;
};

/// The one table that drives the command line and the window.
std::span<const Task> allTasks();
std::span<const Subject> subjects();
/// \throws Unsupported, suggesting the nearest name.
const Task& findTask(std::string_view name);

/// The view of that name, with its task; both null if there is none.
std::pair<const Task*, const View*> findView(const report::ViewName& name);
/// `let`, `timeout`, `threads` and `seed`, which every job may have.
std::span<const Parameter> commonParameters();
/// `q` and `modulus`, followed by `others`.
std::vector<Parameter> overFiniteField(const std::vector<Parameter>& others);

} // namespace frobscope::jobs
