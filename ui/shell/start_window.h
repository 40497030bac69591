#pragma once

namespace frobscope {

/// Opens the main window and runs the event loop until it closes. Needs a QApplication. Returns the exit status.
int runWindow();

} // namespace frobscope
