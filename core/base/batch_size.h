#pragma once

#include <algorithm>
#include <chrono>

namespace frobscope {

/// How many units of work to take at once: enough to repay starting the threads, and too few to keep a partial result
/// waiting. It follows the clock, so a result must not depend on it.
class BatchSize {
public:
    BatchSize(long least, long most) : least_(least), most_(std::max(least, most)), size_(least) {}

    /// For the next batch, judged by the time since the last call.
    long next() {
        const auto now = std::chrono::steady_clock::now();
        if (last_ != std::chrono::steady_clock::time_point())
            size_ = std::clamp(now - last_ < std::chrono::milliseconds(60) ? 2 * size_ : size_ / 2, least_, most_);
        last_ = now;
        return size_;
    }

private:
    long least_;
    long most_;
    long size_;
    std::chrono::steady_clock::time_point last_;
};

} // namespace frobscope
