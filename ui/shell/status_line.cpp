#include "ui/shell/status_line.h"

#include "ui/workspaces/workspace.h"

#include <QLabel>
#include <QProgressBar>

namespace frobscope::ui {
namespace {

constexpr int barSteps = 1000;
constexpr std::chrono::milliseconds tick(100);

QString duration(double seconds) {
    if (seconds < 0.1)
        return QString("%1 ms").arg(std::max(1, qRound(seconds * 1000)));
    if (seconds < 60)
        return QString("%1 s").arg(seconds, 0, 'f', 1);
    const auto whole = static_cast<qint64>(seconds);
    return QString("%1 min %2 s").arg(whole / 60).arg(whole % 60);
}

QString outcome(const Computation* computation) {
    if (computation == nullptr)
        return "Ready";
    if (computation->state() == Computation::State::Finished)
        return "Done";
    return computation->error() ? "No answer" : "Cancelled";
}

} // namespace

StatusLine::StatusLine() : stage_(new QLabel), bar_(new QProgressBar), elapsed_(new QLabel) {
    setSizeGripEnabled(false);
    setContentsMargins(12, 0, 12, 0);
    stage_->setObjectName("stage");
    stage_->setTextFormat(Qt::PlainText);
    stage_->setMinimumWidth(1);
    bar_->setAccessibleName("Progress of this stage");
    bar_->setTextVisible(false);
    bar_->setFixedWidth(220);
    elapsed_->setObjectName("elapsed");
    elapsed_->setToolTip("Elapsed time");
    elapsed_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    elapsed_->setMinimumWidth(fontMetrics().averageCharWidth() * 9);
    addWidget(stage_, 1);
    addPermanentWidget(bar_);
    addPermanentWidget(elapsed_);
    clock_.setSingleShot(true);
    connect(&clock_, &QTimer::timeout, this, &StatusLine::refresh);
}

void StatusLine::follow(const Workspace& workspace) {
    workspace_ = &workspace;
    refresh();
}

void StatusLine::refresh() {
    const Worker* worker = workspace_->runningWorker();
    bar_->setVisible(worker != nullptr);
    if (worker == nullptr) {
        const Computation* shown = workspace_->current();
        stage_->setText(outcome(shown));
        elapsed_->setText(shown == nullptr ? QString() : duration(shown->worker().seconds()));
        return;
    }
    const Progress::State state = worker->state();
    QString stage = state.stage.empty() ? "Computing" : QString::fromStdString(state.stage);
    stage[0] = stage[0].toUpper();
    clearMessage();
    stage_->setText(stage + "…");
    // An empty range makes the bar move without claiming a fraction.
    bar_->setMaximum(state.fraction ? barSteps : 0);
    bar_->setValue(qRound(state.fraction.value_or(0) * barSteps));
    elapsed_->setText(duration(worker->seconds()));
    clock_.start(tick);
}

} // namespace frobscope::ui
