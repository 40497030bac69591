#include "ui/model/worker.h"

#include "core/base/large_memory.h"
#include "core/base/system_limits.h"

#include <QCoreApplication>
#include <QPointer>
#include <algorithm>
#include <future>
#include <list>
#include <utility>

namespace frobscope::ui {
namespace {

using namespace std::chrono_literals;

constexpr auto leastPartialInterval = 100ms;
/// Drawing partial results takes at most one part in this many of the GUI thread's time.
constexpr int partialRestFactor = 4;

/// Destroying one of these futures joins its thread. The last are joined with the application object, before any
/// static object that they may use is destroyed.
std::list<std::future<void>>& threads() {
    static std::list<std::future<void>> all;
    [[maybe_unused]] static const bool registered = (qAddPostRoutine([] { all.clear(); }), true);
    return all;
}

} // namespace

/// All that a Worker and its thread share.
struct Worker::Channel {
    Progress progress;
    std::mutex mutex;
    Worker* listener = nullptr; ///< Null once nobody waits.
    Callback partial;

    /// Has the GUI thread end the work with `result`, if somebody still waits for it then.
    static void finish(const std::shared_ptr<Channel>& channel, Callback result) {
        const std::scoped_lock lock(channel->mutex);
        if (Worker* worker = channel->listener)
            QMetaObject::invokeMethod(
                worker,
                [worker, channel, result = std::move(result)] {
                    if (worker->channel_ != channel)
                        return;
                    worker->cancel();
                    result();
                },
                Qt::QueuedConnection);
    }
};

Worker::Worker() {
    partialTimer_.setSingleShot(true);
    connect(&partialTimer_, &QTimer::timeout, this, &Worker::deliverPartial);
}

Worker::~Worker() {
    cancel();
}

void Worker::start(Work work, std::function<void(const Error&)> failed) {
    cancel();
    awaitWorkerThreads(0ms);
    channel_ = std::make_shared<Channel>();
    channel_->listener = this;
    channel_->progress.watch(requireSpareMemory); // Qt crashes if it finds none while it paints
    started_ = Clock::now();
    partialTimer_.start(leastPartialInterval);

    auto run = [channel = channel_, work = std::move(work), failed] {
        Callback result;
        try {
            result = work(channel->progress, [&](Callback partial) {
                const std::scoped_lock lock(channel->mutex);
                channel->partial.swap(partial);
            });
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& exception) {
            result = [failed, error = asError(exception)] { failed(error); };
        }
        Channel::finish(channel, std::move(result));
    };
    try {
        constexpr std::size_t stackAndSpare = 16 << 20;
        freeZeros(allocateZeros(stackAndSpare), stackAndSpare); // the new stack must leave room for painting
        threads().push_back(std::async(std::launch::async, std::move(run)));
    } catch (const std::exception&) {
        Channel::finish(channel_, [failed = std::move(failed)] {
            failed(LimitExceeded("The system has no thread left for the computation, or no memory for one."));
        });
    }
}

void Worker::cancel() {
    if (!running())
        return;
    const auto channel = std::exchange(channel_, nullptr);
    partialTimer_.stop();
    ended_ = Clock::now();
    channel->progress.cancel();
    const std::scoped_lock lock(channel->mutex);
    channel->listener = nullptr;
}

Progress::State Worker::state() const {
    return channel_->progress.state();
}

double Worker::seconds() const {
    return std::chrono::duration<double>((running() ? Clock::now() : ended_) - started_).count();
}

void Worker::deliverPartial() {
    Callback partial;
    {
        const std::scoped_lock lock(channel_->mutex);
        partial.swap(channel_->partial);
    }
    const QPointer<Worker> alive = this;
    const auto before = Clock::now();
    if (partial)
        partial();
    const auto rest = std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() - before) * partialRestFactor;
    if (alive && running())
        partialTimer_.start(std::max<std::chrono::milliseconds>(leastPartialInterval, rest));
}

bool awaitWorkerThreads(std::chrono::milliseconds patience) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    threads().remove_if(
        [&](const std::future<void>& thread) { return thread.wait_until(deadline) == std::future_status::ready; });
    return threads().empty();
}

} // namespace frobscope::ui
