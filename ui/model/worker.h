#pragma once

#include "core/base/errors.h"
#include "core/base/progress.h"

#include <QObject>
#include <QTimer>
#include <chrono>
#include <functional>
#include <memory>

namespace frobscope::ui {

/// Runs one piece of work at a time in a thread of its own, and never waits for that thread.
/// Callbacks run on the GUI thread, and none runs after cancel(), a new start() or destruction.
class Worker : public QObject {
public:
    using Callback = std::function<void()>;
    /// Hands a partial result to the GUI thread, in place of any that still waits. May be called on any thread.
    using Post = std::function<void(Callback)>;
    /// May outlive the Worker, so it must own all that it reads. Returns what to do with its result.
    /// \throws Error, Cancelled
    using Work = std::function<Callback(Progress&, const Post&)>;

    Worker();
    ~Worker() override;

    /// Cancels earlier work.
    void start(Work work, std::function<void(const Error&)> failed);
    /// Returns at once. The thread ends by itself when it next polls its Progress.
    void cancel();

    [[nodiscard]] bool running() const { return channel_ != nullptr; }
    /// \pre running()
    [[nodiscard]] Progress::State state() const;
    /// Of the latest work, until now or until it ended.
    [[nodiscard]] double seconds() const;

private:
    struct Channel;
    using Clock = std::chrono::steady_clock;

    void deliverPartial();

    std::shared_ptr<Channel> channel_;
    QTimer partialTimer_;
    Clock::time_point started_;
    Clock::time_point ended_;
};

/// Whether the threads of all Workers, cancelled ones included, ended within that time. For the GUI thread.
bool awaitWorkerThreads(std::chrono::milliseconds patience);

} // namespace frobscope::ui
