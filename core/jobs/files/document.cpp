#include "core/jobs/files/document.h"

#include "core/base/errors.h"
#include "core/base/version.h"
#include "core/jobs/files/report_json.h"
#include "core/jobs/files/text_file.h"
#include "core/jobs/json.h"
#include "core/jobs/task.h"

#include <QJsonDocument>

namespace frobscope::jobs {

using namespace report;

namespace {

constexpr QLatin1String documentFormat("frobscope document");

Document::Entry storedEntry(const QJsonValue& stored) {
    Document::Entry entry{
        ViewName(stored["view"].toString().toStdString()), stored["inputs"].toObject(), stored["note"].toString(), {}};
    for (const QJsonArray results = stored["results"].toArray(); const QJsonValue result : results)
        entry.results.push_back({result["job"].toObject(), result["result"].toObject(),
                                 std::make_shared<const Report>(storedReport(result["report"].toObject()))});
    if (!stored["inputs"].isObject() || !stored["results"].isArray() || findView(entry.view).first == nullptr)
        throw InvalidInput("An entry lacks its inputs, its results or its view.");
    return entry;
}

} // namespace

QByteArray toJson(const Document& document) {
    const QJsonArray entries = mapped(document.entries, [](const Document::Entry& entry) {
        return QJsonObject{
            {"view", toJson(entry.view.text())},
            {"inputs", entry.inputs},
            {"note", entry.note},
            {"results", mapped(entry.results, [](const Document::Result& result) {
                 return QJsonObject{{"job", result.job}, {"result", result.result}, {"report", toJson(*result.report)}};
             })}};
    });
    return QJsonDocument(QJsonObject{{"format", documentFormat},
                                     {"version", Document::version},
                                     {"written_by", toJson(version())},
                                     {"entries", entries}})
               .toJson(QJsonDocument::Compact) +
           '\n';
}

Document parseDocument(const QByteArray& text) {
    QJsonParseError error;
    const QJsonDocument stored = QJsonDocument::fromJson(text, &error);
    if (error.error != QJsonParseError::NoError)
        throw InvalidInput("It is damaged: " + error.errorString().toStdString() + " near byte " +
                           std::to_string(error.offset) + ".");
    if (stored["format"] != documentFormat || stored["version"].toDouble() < 1)
        throw InvalidInput("It is no Frobscope document.");
    if (stored["version"].toDouble() > Document::version)
        throw InvalidInput("It was written by a newer Frobscope, in version " +
                           inputText(stored["version"]).toStdString() +
                           " of the format; this one reads up to version " + std::to_string(Document::version) + ".");
    if (!stored["entries"].isArray())
        throw InvalidInput("It is damaged: it has no entries.");
    Document document;
    for (const QJsonArray entries = stored["entries"].toArray(); const QJsonValue entry : entries)
        try {
            document.entries.push_back(storedEntry(entry));
        } catch (const Error& fault) {
            throw InvalidInput("It is damaged at entry " + std::to_string(document.entries.size() + 1) + ". " +
                               fault.what());
        }
    return document;
}

Document readDocument(const QString& path) {
    const QByteArray text = readTextFile(path, Document::mostBytes).toUtf8();
    try {
        return parseDocument(text);
    } catch (const Error& error) {
        throw InvalidInput("Cannot open " + path.toStdString() + ". " + error.what() + " The file is left as it is.");
    }
}

std::vector<NotedReport> reportsOf(const Document& document) {
    std::vector<NotedReport> reports;
    for (const Document::Entry& entry : document.entries) {
        std::string note = entry.note.toStdString();
        for (const Document::Result& result : entry.results) {
            const auto same = [&](const NotedReport& earlier) {
                return earlier.report->command == result.report->command;
            };
            if (!note.empty() || std::ranges::none_of(reports, same))
                reports.push_back({result.report.get(), std::exchange(note, {})});
        }
    }
    return reports;
}

Document documentOf(const QJsonObject& job, const QJsonObject& result, Report report) {
    const Task& task = findTask(job["task"].toString().toStdString());
    Document::Entry entry{task.views.front().name, {}, {}, {}};
    // The first view that the report has, and that leaves out none of what the user gave.
    for (auto view = task.views.rbegin(); view != task.views.rend(); ++view)
        if (report.section(view->name) != nullptr &&
            std::ranges::none_of(view->dropped.keys(), [&](const QString& name) { return job.contains(name); }))
            entry.view = view->name;
    for (const Parameter* parameter : task.allParameters())
        if (const QString name = QString::fromStdString(parameter->name); job.contains(name))
            entry.inputs[QString::fromStdString(parameter->inputName())] = inputText(job[name]);
    entry.results.push_back({job, result, std::make_shared<const Report>(std::move(report))});
    return {{std::move(entry)}};
}

} // namespace frobscope::jobs
