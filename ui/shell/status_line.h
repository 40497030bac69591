#pragma once

#include <QStatusBar>
#include <QTimer>

class QLabel;
class QProgressBar;

namespace frobscope::ui {

class Workspace;

/// The stage, progress and elapsed time of what a workspace is computing.
class StatusLine : public QStatusBar {
public:
    StatusLine();

    /// Shows the workspace's state, and keeps up with it while it runs. The workspace must stay alive.
    void follow(const Workspace& workspace);

private:
    void refresh();

    const Workspace* workspace_ = nullptr;
    QLabel* stage_;
    QProgressBar* bar_;
    QLabel* elapsed_;
    QTimer clock_;
};

} // namespace frobscope::ui
