#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

// core/base is what every folder uses, and it holds no mathematics. A long computation takes a Progress, names its
// stages and polls it. Cancel, the timeout and every refusal are exceptions, which unwind it.
//
//   errors.h         a type for each error code; self-checks; NTL's errors and a lack of memory as exceptions
//   limits.h         the sizes of input that no task takes
//   system_limits.h  how the program meets the system's limits on memory and on the size of a file
//   costs.h          the constants in all estimates of time; duration.h puts such a time into words
//   parallel.h       the one loop over threads; batch_size.h sizes its portions, and shard.h splits work among machines
//   random.h         seeded random numbers
//   large_memory.h   long arrays on huge pages
//   unicode.h        UTF-8, and values cut short for a message
namespace frobscope {

/// The link between a long computation and whoever waits for it: stage, fraction, cancellation and deadline.
/// A computation calls poll() or advance() at least every 50 ms. All but configure() and watch() is thread-safe.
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

    /// Stands in for the stage while it lives. It is for a step that has only a const Progress, as readers do.
    class Interlude {
    public:
        /// \pre `name` is a string literal.
        Interlude(const Progress& progress, const char* name) : shown_(progress.interlude_) { shown_ = name; }
        Interlude(const Interlude&) = delete;
        Interlude& operator=(const Interlude&) = delete;
        ~Interlude() { shown_ = nullptr; }

    private:
        std::atomic<const char*>& shown_;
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

    /// Has each poll call `watcher` first, on the thread that polls. It may throw.
    void watch(std::function<void()> watcher) { watcher_ = std::move(watcher); }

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
    mutable std::atomic<const char*> interlude_ = nullptr;
    std::function<void()> watcher_;
    static constexpr std::chrono::milliseconds leastPartialInterval{125};
    Clock::time_point nextPartial_ = start_ + leastPartialInterval;
};

} // namespace frobscope
