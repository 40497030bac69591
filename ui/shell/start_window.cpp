#include "ui/shell/start_window.h"

#include "ui/shell/appearance.h"
#include "ui/shell/document_keeper.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QWindow>
#include <cstdlib>

namespace frobscope::ui {
namespace {

using namespace std::chrono_literals;

void quitWhenReady(MainWindow& window) {
    auto* watch = new QTimer(&window);
    QObject::connect(watch, &QTimer::timeout, &window, [&window] {
        const Computation* first = window.workspace().current();
        if ((first != nullptr && first->running()) || !window.windowHandle()->isExposed())
            return;
        // Charts lay themselves out in posted events.
        QApplication::sendPostedEvents();
        window.repaint();
        QApplication::exit(first != nullptr && first->state() == Computation::State::Finished ? 0 : 1);
    });
    watch->start(2ms);
}

int showWindow(const QString& path) {
    applyAppearance(savedAppearance());
    MainWindow window;
    window.show();
    if (path.isEmpty())
        window.documents().offerRecovery();
    else
        window.openFile(path);
    if (qEnvironmentVariableIsSet("FROBSCOPE_QUIT_WHEN_READY"))
        quitWhenReady(window);
    return QApplication::exec();
}

} // namespace

int runWindow(const QString& path) {
    const int status = showWindow(path);
    // Static objects must not be destroyed under a running thread, and nothing is left to save.
    if (!awaitWorkerThreads(300ms))
        std::_Exit(status);
    return status;
}

} // namespace frobscope::ui
