#include "tests/support/registry.h"

#include <QApplication>
#include <QStandardPaths>

int main(int argc, char** argv) {
    // The same on a desktop as on a server. FROBSCOPE_TEST_PLATFORM=xcb shows the windows.
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("FROBSCOPE_TEST_PLATFORM", "offscreen").toUtf8());
    QStandardPaths::setTestModeEnabled(true);
    const QApplication application(argc, argv);
    return frobscope::test::runRegisteredTests(argc, argv);
}
