#pragma once

#include "core/jobs/task.h"
#include "ui/model/worker.h"

namespace frobscope::ui {

/// One run of one job, and what has come of it so far. The job runs, and its reports are built, in a worker thread.
class Computation {
public:
    enum class State { Running, Finished, Failed, Cancelled };

    /// Starts at once. `changed` is called for each partial report that is drawn, and when the job ends by itself.
    Computation(QJsonObject job, std::function<void()> changed);

    /// Finished already, as a document holds it.
    Computation(QJsonObject job, QJsonObject result, std::shared_ptr<const report::Report> report);

    /// Keeps the latest partial report.
    void cancel();

    [[nodiscard]] const QJsonObject& job() const { return job_; }
    [[nodiscard]] State state() const { return state_; }
    [[nodiscard]] bool running() const { return state_ == State::Running; }
    /// Partial unless the state is Finished; null if there is none, as after a failure.
    [[nodiscard]] const std::shared_ptr<const report::Report>& report() const { return report_; }
    /// Empty unless the state is Finished.
    [[nodiscard]] const QJsonObject& result() const { return result_; }
    /// Set exactly if the state is Failed.
    [[nodiscard]] const std::optional<Error>& error() const { return error_; }
    [[nodiscard]] const Worker& worker() const { return worker_; }
    /// A rough estimate of the memory that the finished report takes.
    [[nodiscard]] std::size_t bytes() const { return bytes_; }

private:
    void become(State state, std::shared_ptr<const report::Report> report);

    QJsonObject job_;
    QJsonObject result_;
    std::function<void()> changed_;
    State state_ = State::Running;
    std::shared_ptr<const report::Report> report_;
    std::optional<Error> error_;
    std::size_t bytes_ = 0;
    Worker worker_;
};

} // namespace frobscope::ui
