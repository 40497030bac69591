#include "app/commands/batch.h"
#include "app/commands/merge.h"
#include "app/commands/single_job.h"
#include "app/commands/stored_files.h"
#include "app/help.h"
#include "app/output.h"
#include "core/base/errors.h"
#include "core/base/large_memory.h"
#include "core/base/system_limits.h"
#include "core/base/version.h"
#include "ui/shell/start_window.h"

#include <QApplication>
#include <QSemaphore>
#include <QThreadPool>
#include <thread>

namespace frobscope::app {
namespace {

/// Qt paints large areas on a pool of threads, and would wait for ever for one that the system refuses. So it gets
/// them all now, before a job can take the memory, and keeps them.
void reservePaintingThreads() {
    std::vector<std::jthread> trials;
    try {
        while (std::ssize(trials) < affordableThreads(std::min(QThread::idealThreadCount(), 8)))
            trials.emplace_back([] {});
    } catch (const std::system_error&) {
        if (trials.empty())
            throw LimitExceeded("The system has no thread left for the window, or no memory for one.");
    }
    const auto count = static_cast<int>(trials.size());
    trials.clear();
    QThreadPool& pool = *QThreadPool::globalInstance();
    pool.setMaxThreadCount(count);
    pool.setExpiryTimeout(-1);
    static QSemaphore allStarted;
    for (int i = 0; i < count; ++i)
        pool.start([] { allStarted.acquire(); });
    allStarted.release(count);
}

int openWindow(int& argc, char** argv) {
    // Qt would abort.
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        throw UsageError("There is no display for the window. frobscope --help shows what works without one.");
    const QString path = argc > 1 ? argv[1] : "";
    const QApplication application(argc, argv);
    reservePaintingThreads();
    return ui::runWindow(path);
}

int runCommand(QStringList arguments) {
    const bool help = arguments.removeAll("--help") + arguments.removeAll("-h") > 0 || arguments.removeOne("help");
    if (arguments.isEmpty()) {
        printOut(programHelp());
        return Success;
    }
    const QString command = arguments.takeFirst();
    if (command == "--version") {
        printOut("Frobscope " + std::string(version()) + "\n");
        return Success;
    }
    if ((command == "report" || command == "lesson") && help)
        printOut(programHelp());
    if (command == "report" || command == "lesson")
        return help ? Success : command == "report" ? runReport(arguments) : runLesson(arguments);
    if (command == "merge" && help)
        printOut(mergeHelp());
    if (command == "merge")
        return help ? Success : runMerge(arguments);
    const jobs::Task* task = command == "batch" ? nullptr : &jobs::findTask(command.toStdString());
    if (help) {
        printOut(task == nullptr ? batchHelp() : taskHelp(*task));
        return Success;
    }
    return task == nullptr ? runBatch(arguments) : runSingleJob(*task, arguments);
}

} // namespace
} // namespace frobscope::app

int main(int argc, char** argv) {
    using namespace frobscope;
    using namespace frobscope::app;
    reuseFreedMemory();
    surviveSystemLimits();
    try {
        const QString first = argc == 2 ? QString(argv[1]).toLower() : "";
        if (argc < 2 || first.endsWith(".frobscope") || first.endsWith(".lesson"))
            return openWindow(argc, argv);
        reserveStandardOutput();
        // As UTF-8 whatever the locale, which scripts often leave at C.
        return runCommand(QStringList(argv + 1, argv + argc));
    } catch (const std::bad_alloc& error) {
        printError(asError(error).what());
        return JobFailed;
    } catch (const std::exception& error) {
        printError(error.what());
        return BadUsage;
    }
}
