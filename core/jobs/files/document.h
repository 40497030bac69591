#pragma once

#include "core/report/outline.h"

#include <QJsonObject>
#include <memory>

namespace frobscope::jobs {

/// Jobs with their results and notes. It opens without computing anything.
struct Document {
    static constexpr int version = 1;
    static constexpr qint64 mostBytes = 1'000'000'000;

    struct Result {
        QJsonObject job;
        QJsonObject result;
        std::shared_ptr<const report::Report> report;
    };
    /// One input, with all that was computed from it.
    struct Entry {
        report::ViewName view; ///< The one that was shown.
        QJsonObject inputs;    ///< As typed into the window.
        QString note;
        std::vector<Result> results;
    };

    std::vector<Entry> entries;
};

QByteArray toJson(const Document& document);
/// \throws InvalidInput if the text is damaged, or of a newer version.
Document parseDocument(const QByteArray& text);
/// \throws as parseDocument() and readTextFile() do, naming the file.
Document readDocument(const QString& path);
/// Each report once, with the note of its entry on the first. The document must outlive them.
std::vector<report::NotedReport> reportsOf(const Document& document);
/// A document of one job.
Document documentOf(const QJsonObject& job, const QJsonObject& result, report::Report report);

} // namespace frobscope::jobs
