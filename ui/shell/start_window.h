#pragma once

#include <QString>

namespace frobscope::ui {

/// Opens the main window and runs the event loop until it closes. Needs a QApplication. Returns the exit status; or
/// ends the process with it, if a cancelled job is still inside a long library call.
///
/// If the environment variable FROBSCOPE_QUIT_WHEN_READY is set, returns 0 as soon as the first result is painted, and
/// 1 if the first computation fails.
/// With the document or lesson at `path`, unless that is empty.
int runWindow(const QString& path);

} // namespace frobscope::ui
