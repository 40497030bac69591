#include "app/commands/stored_files.h"

#include "app/commands/exports.h"
#include "app/output.h"
#include "core/jobs/files/document.h"
#include "core/jobs/files/lesson.h"
#include "core/jobs/run_job.h"
#include "ui/export/report_export.h"

namespace frobscope::app {

using namespace jobs;

ExitStatus runReport(const QStringList& arguments) {
    if (arguments.size() < 2)
        throw UsageError("report takes a document, and the reports to write: frobscope report work.frobscope work.pdf");
    checkDestinations({.job = {}, .reports = arguments.mid(1), .figures = {}, .checkpoint = {}});
    try {
        const Document document = readDocument(arguments[0]);
        const OffscreenApplication application;
        for (const QString& path : arguments.mid(1)) {
            printWarning(ui::exportReports(reportsOf(document), path).toStdString());
            printOut("Wrote " + path.toStdString() + "\n");
        }
        return Success;
    } catch (const std::runtime_error& error) {
        printError(error.what());
        return JobFailed;
    }
}

ExitStatus runLesson(const QStringList& arguments) {
    if (arguments.size() != 1)
        throw UsageError("lesson takes the file of one lesson.");
    std::string where;
    try {
        const Lesson lesson = readLesson(arguments[0]);
        printOut(lesson.title.unicode() + "\n");
        for (const Lesson::Step& step : lesson.steps) {
            where = arguments[0].toStdString() + ": Line " + std::to_string(step.line) + ": ";
            Progress progress;
            const report::Report report = runJob(jobOf(step), progress).report();
            printOut("\n" + step.title.unicode() + "\n  " + report.answer.unicode() + "\n  " + step.say.unicode() +
                     "\n");
            if (const std::string wrong = mismatch(step, report); !wrong.empty())
                throw InvalidInput(wrong);
        }
        printOut("\n" + lesson.question.unicode() + "\n");
        return Success;
    } catch (const Error& error) {
        printError(where + locatedMessage(error));
        return JobFailed;
    }
}

} // namespace frobscope::app
