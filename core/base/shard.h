#pragma once

namespace frobscope {

/// Part `index` of `count`: the units of work whose number is `index` modulo `count`.
struct Shard {
    long index = 0;
    long count = 1;

    /// How many of the units 0, ..., total - 1 it holds.
    [[nodiscard]] long sizeAmong(long total) const { return total > index ? (total - index - 1) / count + 1 : 0; }
    /// The number of its k-th unit.
    [[nodiscard]] long unit(long k) const { return index + k * count; }
};

} // namespace frobscope
