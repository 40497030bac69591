#include "core/jobs/files/lesson.h"

#include "core/base/errors.h"
#include "core/base/unicode.h"
#include "core/jobs/files/text_file.h"
#include "core/jobs/json.h"
#include "core/jobs/suggestions.h"
#include "core/jobs/task.h"

#include <QRegularExpression>
#include <set>

namespace frobscope::jobs {

using namespace report;

namespace {

struct Line {
    long number = 0;
    QString name;
    QString value;
};

[[noreturn]] void refuse(long line, const std::string& complaint) {
    throw SyntaxError("Line " + std::to_string(line) + ": " + complaint);
}

/// "name: value", where a line that is indented and has no such start of its own goes on with the value before it.
std::vector<Line> linesOf(const QString& text) {
    std::vector<Line> lines;
    long number = 0;
    qsizetype indentation = 0;
    for (const QString& raw : text.split('\n')) {
        ++number;
        const QString line = raw.simplified();
        if (line.isEmpty() || line.startsWith('#'))
            continue;
        const qsizetype colon = line.indexOf(':');
        if (const qsizetype own = raw.indexOf(line.front());
            !lines.empty() && own > indentation &&
            (colon < 0 || QStringList{"say", "question", "title"}.contains(lines.back().name)))
            lines.back().value += ' ' + line;
        else if (indentation = own; colon > 0)
            lines.push_back({number, line.left(colon).trimmed().toLower(), line.mid(colon + 1).trimmed()});
        else
            refuse(number, "a line is written \"name: value\". To go on with the line before, indent it.");
    }
    return lines;
}

/// Formulas stand between dollar signs; \$ is a dollar sign.
Text textOf(const Line& line) {
    static const QRegularExpression dollar(R"((?<!\\)\$)");
    const QStringList parts = line.value.split(dollar);
    if (parts.size() % 2 == 0)
        refuse(line.number, "a formula that starts with $ must end with $. Write \\$ for a dollar sign.");
    Text text;
    for (qsizetype i = 0; i < parts.size(); ++i) {
        const std::string part = QString(parts[i]).replace("\\$", "$").toStdString();
        text += i % 2 == 0 ? Text(part) : Text(notation::Formula(part));
    }
    return text;
}

QString lineOf(const QString& name, const Text& text) {
    QString value;
    for (const Text::Span& span : text.spans()) {
        const QString part = QString::fromStdString(span.source).replace("$", "\\$");
        value += span.kind == Text::Span::Kind::Math ? '$' + part + '$' : part;
    }
    return text.empty() ? QString() : name + ": " + value.simplified() + '\n';
}

void setInput(Lesson::Step& step, const Line& line) {
    const Task* own = findView(step.view).first;
    if (own == nullptr)
        refuse(line.number, "the step needs a view, such as \"view: weil\", before its inputs.");
    std::set<std::string> names{"view", "figure", "point at", "say", "shows", "step"};
    for (const Task& task : allTasks())
        for (const Parameter* parameter :
             task.subject == own->subject ? task.allParameters() : std::vector<const Parameter*>())
            names.insert(parameter->inputName());
    if (!names.contains(line.name.toStdString()))
        refuse(line.number, "a step has no \"" + abridged(line.name.toStdString()) + "\". " +
                                suggestion(line.name.toStdString(), {names.begin(), names.end()}));
    if (line.value.isEmpty())
        step.inputs.remove(line.name);
    else
        step.inputs[line.name] = line.value;
}

void setView(Lesson::Step& step, const Line& line) {
    const Task* before = findView(step.view).first;
    step.view = ViewName(line.value.toStdString());
    const Task* task = findView(step.view).first;
    std::vector<std::string> views;
    for (const Task& other : allTasks())
        for (const View& view : other.views)
            views.push_back(view.name.text());
    if (task == nullptr)
        refuse(line.number,
               "there is no view \"" + abridged(step.view.text()) + "\". " + suggestion(step.view.text(), views));
    if (before != nullptr && before->subject != task->subject)
        step.inputs = {};
}

void extendStep(Lesson::Step& step, const Line& line) {
    if (line.name == "view")
        setView(step, line);
    else if (line.name == "figure")
        step.figure = FigureName(line.value.toStdString());
    else if (line.name == "point at")
        step.pointAt.emplace_back(line.value.toStdString());
    else if (line.name == "say")
        step.say += Text(step.say.empty() ? "" : " ") + textOf(line);
    else if (line.name == "shows")
        step.shows.append(line.value);
    else
        setInput(step, line);
}

void checkStep(const Lesson::Step& step) {
    const Task* task = findView(step.view).first;
    if (task == nullptr)
        refuse(step.line, "this step has no view.");
    if (!step.figure.empty() && std::ranges::count(task->figures, step.figure) == 0)
        refuse(step.line, "the view of this step has no figure \"" + abridged(step.figure.text()) + "\".");
    for (const Parameter& parameter : task->parameters)
        if (parameter.isMissingFrom(jobOf(step)))
            refuse(step.line, "this step needs the input \"" + parameter.inputName() + "\".");
}

} // namespace

Lesson parseLesson(const QString& text) {
    const std::vector<Line> lines = linesOf(text);
    if (lines.empty() || lines[0].name != "frobscope lesson" || lines[0].value.toLongLong() < 1)
        refuse(lines.empty() ? 1 : lines[0].number, "a lesson starts with \"frobscope lesson: 1\".");
    if (lines[0].value.toLongLong() > Lesson::version)
        refuse(lines[0].number, "this lesson is for a newer Frobscope; this one reads up to version " +
                                    std::to_string(Lesson::version) + ".");
    Lesson lesson;
    for (const Line& line : std::span(lines).subspan(1)) {
        if (line.name == "title" || line.name == "question")
            (line.name == "title" ? lesson.title : lesson.question) = textOf(line);
        else if (line.name == "step")
            lesson.steps.push_back({.title = textOf(line),
                                    .view = lesson.steps.empty() ? ViewName() : lesson.steps.back().view,
                                    .inputs = lesson.steps.empty() ? QJsonObject() : lesson.steps.back().inputs,
                                    .line = line.number});
        else if (lesson.steps.empty())
            refuse(line.number, "only \"title\" and \"question\" can stand before the first step.");
        else
            extendStep(lesson.steps.back(), line);
    }
    if (lesson.title.empty() || lesson.steps.empty())
        refuse(lines.back().number, "a lesson needs a title and at least one step.");
    std::ranges::for_each(lesson.steps, checkStep);
    return lesson;
}

Lesson readLesson(const QString& path) {
    const QString text = readTextFile(path, Lesson::mostBytes);
    try {
        return parseLesson(text);
    } catch (const Error& error) {
        throw Error(error.code(), path.toStdString() + ": " + error.what());
    }
}

QString lessonText(const Lesson& lesson) {
    QString text = QString("frobscope lesson: %1\n").arg(Lesson::version) + lineOf("title", lesson.title) +
                   lineOf("question", lesson.question);
    const Lesson::Step* before = nullptr;
    for (const Lesson::Step& step : lesson.steps) {
        text += '\n' + lineOf("step", step.title.empty() ? "A step" : step.title) + lineOf("view", step.view.text());
        if (before != nullptr && findView(before->view).first->subject == findView(step.view).first->subject)
            for (const QString& name : before->inputs.keys())
                text += step.inputs.contains(name) ? QString() : name + ":\n";
        for (const QString& name : step.inputs.keys())
            text += name + ": " + inputText(step.inputs[name]).simplified() + '\n';
        text += lineOf("figure", step.figure.text());
        for (const Key& key : step.pointAt)
            text += lineOf("point at", key.text());
        text += lineOf("say", step.say);
        for (const QString& phrase : step.shows)
            text += "shows: " + phrase + '\n';
        before = &step;
    }
    return text;
}

QJsonObject jobOf(const Lesson::Step& step) {
    const auto [task, view] = findView(step.view);
    return task->jobFor(*view, step.inputs);
}

std::string mismatch(const Lesson::Step& step, const Report& report) {
    const Section* section = report.section(step.view);
    if (section == nullptr ||
        (!step.figure.empty() && std::ranges::count(section->figures, step.figure, &Figure::name) == 0))
        return "The result lacks the view or the figure of this step.";
    for (const Key& key : step.pointAt)
        if (!key.empty() && !section->hasKey(key))
            return "The view has nothing called " + key.text() + " to point at.";
    const QString all = QString::fromStdString(report.plainText()).remove(' ');
    for (const QString& phrase : step.shows) {
        // A space may also be the border between two cells.
        QStringList words = phrase.split(' ', Qt::SkipEmptyParts);
        for (QString& word : words)
            word = QRegularExpression::escape(word);
        if (!all.contains(QRegularExpression("(?<![0-9])" + words.join("\\|?") + "(?![0-9])")))
            return "The result does not show \"" + phrase.toStdString() + "\".";
    }
    return {};
}

} // namespace frobscope::jobs
