#include "ui/shell/snapshots.h"

#include "core/jobs/json.h"

namespace frobscope::ui {

using namespace jobs;
using namespace report;

namespace {

/// As the inputs of the window would give them back: a default that can be chosen is blank.
QJsonObject asTyped(const std::vector<Tab>& tabs, const QJsonObject& inputs) {
    QJsonObject typed;
    for (const Parameter* parameter : parametersOf(tabs)) {
        const QString name = QString::fromStdString(parameter->inputName());
        const bool chosen = parameter->kind == Parameter::Kind::Choice || parameter->kind == Parameter::Kind::Boolean;
        const QString value = chosen ? inputText(inputs[name]).trimmed().toLower() : inputText(inputs[name]);
        if (!value.trimmed().isEmpty() &&
            !(chosen && value.toStdString() == (parameter->choices.empty() ? "false" : parameter->choices[0])))
            typed[name] = value;
    }
    return typed;
}

} // namespace

Document::Entry entryOf(const Snapshot& snapshot) {
    Document::Entry entry{tabsOf(*snapshot.subject)[snapshot.tab].view->name, snapshot.fields, snapshot.ownNote, {}};
    for (const auto& computation : snapshot.finished)
        entry.results.push_back({computation->job(), computation->result(), computation->report()});
    return entry;
}

Snapshot snapshotOf(const ViewName& view, const QJsonObject& inputs) {
    const Subject& subject = *std::ranges::find(subjects(), findView(view).first->subject, &Subject::name);
    return {&subject, asTyped(tabsOf(subject), inputs), tabShowing(subject, view).value_or(0)};
}

Snapshot snapshotOf(const Document::Entry& entry) {
    Snapshot snapshot = snapshotOf(entry.view, entry.inputs);
    snapshot.ownNote = entry.note;
    const std::vector<Tab> tabs = tabsOf(*snapshot.subject);
    for (const Document::Result& stored : entry.results) {
        // The command line, or another release, may have written the same job in other words.
        const bool known =
            std::ranges::any_of(tabs, [&](const Tab& tab) { return tab.job(snapshot.fields) == stored.job; });
        const bool sameTask = stored.job["task"].toString().toStdString() == tabs[snapshot.tab].task->name;
        snapshot.finished.push_back(std::make_shared<Computation>(
            !known && sameTask && entry.results.size() == 1 ? tabs[snapshot.tab].job(snapshot.fields) : stored.job,
            stored.result, stored.report));
    }
    for (const Parameter& parameter : tabs[snapshot.tab].task->parameters)
        if (const notation::Formula value(
                snapshot.fields.value(QString::fromStdString(parameter.inputName())).toString().toStdString());
            parameter.role == Parameter::Role::Object)
            snapshot.title = value;
        else if (parameter.role == Parameter::Role::Required && !value.plain().empty())
            snapshot.context += Text::of("{}{}: {}", snapshot.context.empty() ? "" : ", ", parameter.label, value);
    if (snapshot.title.empty())
        snapshot.title = tabs[snapshot.tab].view->title;
    return snapshot;
}

Lesson lessonOf(const Document& document, const QString& title) {
    Lesson lesson{title.toStdString(), "What do you expect for another input?", {}};
    for (const Document::Entry& entry : document.entries)
        lesson.steps.push_back({.title = findView(entry.view).second->title,
                                .view = entry.view,
                                .inputs = entry.inputs,
                                .say = !entry.note.isEmpty()   ? Text(entry.note.toStdString())
                                       : entry.results.empty() ? Text()
                                                               : entry.results.back().report->answer.folded(120)});
    return lesson;
}

} // namespace frobscope::ui
