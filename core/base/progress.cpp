#include "core/base/progress.h"

#include "core/base/errors.h"

#include <algorithm>
#include <sstream>

namespace frobscope {

Progress::Progress(const Progress& outer, int threads)
    : options_{threads, outer.seed(), std::nullopt}, outer_(&outer) {}

void Progress::configure(const Options& options) {
    options_ = options;
    start_ = Clock::now();
}

void Progress::stage(std::string name) {
    {
        const std::scoped_lock lock(mutex_);
        stage_ = std::move(name);
        fraction_ = -1;
    }
    poll();
}

void Progress::advance(double fraction) {
    fraction_.store(std::clamp(fraction, 0.0, 1.0), std::memory_order_relaxed);
    poll();
}

void Progress::poll() const {
    if (watcher_)
        watcher_();
    if (outer_ != nullptr)
        outer_->poll();
    if (cancelled_.load(std::memory_order_relaxed))
        throw Cancelled();
    if (options_.timeoutSeconds &&
        std::chrono::duration<double>(Clock::now() - start_).count() > *options_.timeoutSeconds) {
        std::ostringstream message;
        message << "No answer within the timeout of " << *options_.timeoutSeconds << " s";
        if (const std::string reached = state().stage; !reached.empty())
            message << " (stage: " << reached << ")";
        throw Timeout(message.str() + ".");
    }
}

void Progress::offerPartialResult(const std::function<void()>& show) {
    const auto before = Clock::now();
    if (before < nextPartial_)
        return;
    show();
    nextPartial_ = before + std::max<Clock::duration>(leastPartialInterval, 4 * (Clock::now() - before));
}

Progress::State Progress::state() const {
    if (const char* const name = interlude_)
        return {name, std::nullopt};
    const std::scoped_lock lock(mutex_);
    const double fraction = fraction_;
    return {stage_, fraction < 0 ? std::nullopt : std::optional(fraction)};
}

} // namespace frobscope
