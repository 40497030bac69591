#pragma once

#include "core/report/report.h"

#include <QJsonObject>

namespace frobscope::jobs {

/// A guided tour. The manual's page on teaching describes the file.
struct Lesson {
    static constexpr int version = 1;
    static constexpr qint64 mostBytes = 10'000'000;

    struct Step {
        report::Text title;
        report::ViewName view;
        QJsonObject inputs;             ///< All of them, those of earlier steps included.
        report::FigureName figure = {}; ///< To show large.
        std::vector<report::Key> pointAt = {};
        report::Text say = {};
        QStringList shows = {}; ///< Phrases that the result must hold, for the text to be true.
        long line = 0;
    };

    report::Text title;
    report::Text question;
    std::vector<Step> steps;
};

/// \throws SyntaxError or InvalidInput, with the line.
Lesson parseLesson(const QString& text);
/// \throws as parseLesson() and readTextFile() do, naming the file.
Lesson readLesson(const QString& path);
QString lessonText(const Lesson& lesson);
/// The job that a step runs.
QJsonObject jobOf(const Lesson::Step& step);

/// What the step points at or quotes that the report lacks; empty if nothing.
std::string mismatch(const Lesson::Step& step, const report::Report& report);

} // namespace frobscope::jobs
