#pragma once

#include <NTL/ZZ.h>
#include <cstdint>

namespace frobscope {

/// A seeded generator (SplitMix64) that gives the same numbers on every machine and thread.
class Random {
public:
    /// Different `stream`s of one seed are independent: give each piece of parallel work its own.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(mix(seed) + mix(~stream)) {}

    std::uint64_t word() { return mix(state_ += 0x9e3779b97f4a7c15); }
    /// From 0 to bound - 1. \pre bound > 0
    long below(long bound) { return static_cast<long>((static_cast<__uint128_t>(word()) * bound) >> 64); }
    /// From low to high, both included.
    long between(long low, long high) { return low + below(high - low + 1); }
    NTL::ZZ below(const NTL::ZZ& bound) {
        NTL::ZZ value;
        for (long bits = 0; bits < NTL::NumBits(bound) + 32; bits += 62)
            value = (value << 62) + static_cast<long>(word() >> 2);
        return value % bound;
    }

private:
    static std::uint64_t mix(std::uint64_t z) {
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }
    std::uint64_t state_;
};

} // namespace frobscope
