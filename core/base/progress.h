#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

namespace frobscope {

/// The link between a long computation and whoever waits for it: stage, fraction, cancellation and deadline.
/// A computation calls poll() or advance() at least every 50 ms. Every member but configure() is thread-safe.
class Progress {
public:
    struct Options {
        int threads = 1;
        std::uint64_t seed = 0;
        std::optional<double> timeoutSeconds;
    };
    struct State {
        std::string stage;
        std::optional<double> fraction; ///< Of the stage; empty while unknown.
    };

    Progress() = default;
    explicit Progress(const Options& options) { configure(options); }
    /// For an inner computation on `threads` threads that stops with `outer` but keeps its stages to itself.
    Progress(const Progress& outer, int threads);

    /// Starts the clock of the timeout.
    void configure(const Options& options);
    [[nodiscard]] int threads() const { return options_.threads; }
    [[nodiscard]] std::uint64_t seed() const { return options_.seed; }

    /// Begins a stage, named as a short phrase for the status bar, and polls.
    void stage(std::string name);
    /// Records the finished fraction of the stage, and polls.
    void advance(double fraction);
    /// Costs a few nanoseconds, or one clock reading under a timeout. \throws Cancelled, Timeout
    void poll() const;
    /// Calls `show` if it is time for another partial result: at most eight times a second, and so that showing takes
    /// at most a quarter of the time. \pre No two threads call it at once.
    void offerPartialResult(const std::function<void()>& show);

    void cancel() { cancelled_ = true; }
    [[nodiscard]] State state() const;

private:
    using Clock = std::chrono::steady_clock;

    Options options_;
    const Progress* outer_ = nullptr;
    Clock::time_point start_ = Clock::now();
    std::atomic<bool> cancelled_ = false;
    std::atomic<double> fraction_ = -1;
    mutable std::mutex mutex_;
    std::string stage_;
    static constexpr std::chrono::milliseconds leastPartialInterval{125};
    Clock::time_point nextPartial_ = start_ + leastPartialInterval;
};

} // namespace frobscope
