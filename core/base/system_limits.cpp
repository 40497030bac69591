#include "core/base/system_limits.h"

#include "core/base/large_memory.h"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <gmp.h>
#include <malloc.h>
#include <new>
#include <sys/resource.h>

namespace frobscope {
namespace {

/// As `ulimit -v` or `ulimit -d` sets it, in bytes.
rlim_t memoryLimit() {
    rlimit space{RLIM_INFINITY, RLIM_INFINITY};
    rlimit data = space;
    getrlimit(RLIMIT_AS, &space);
    getrlimit(RLIMIT_DATA, &data);
    return std::min(space.rlim_cur, data.rlim_cur);
}

} // namespace

void surviveSystemLimits() {
    std::signal(SIGXFSZ, SIG_IGN);
    mp_set_memory_functions([](std::size_t bytes) { return reallocateOrThrow(nullptr, bytes); },
                            [](void* block, std::size_t, std::size_t bytes) { return reallocateOrThrow(block, bytes); },
                            nullptr);
    // The allocator reserves 64 MB for each thread's arena. A thread that cannot have one maps each block by itself.
    constexpr rlim_t bytesForAnArena = 512 << 20;
    if (const rlim_t arenas = 1 + memoryLimit() / bytesForAnArena; arenas < 256)
        mallopt(M_ARENA_MAX, static_cast<int>(arenas));
}

int affordableThreads(int wanted) {
    constexpr rlim_t bytesForAThread = 128 << 20; // 16 times the usual stack
    static const rlim_t most = 1 + memoryLimit() / bytesForAThread;
    return static_cast<int>(std::min<rlim_t>(wanted, most));
}

void requireSpareMemory() {
    using Clock = std::chrono::steady_clock;
    constexpr std::size_t spare = 8 << 20;
    static const bool limited = memoryLimit() != RLIM_INFINITY;
    static thread_local Clock::time_point next;
    if (!limited || Clock::now() < next)
        return;
    freeZeros(allocateZeros(spare), spare);
    next = Clock::now() + std::chrono::milliseconds(2);
}

void* reallocateOrThrow(void* block, std::size_t bytes) {
    void* const moved = std::realloc(block, std::max<std::size_t>(bytes, 1));
    if (moved == nullptr)
        throw std::bad_alloc();
    return moved;
}

} // namespace frobscope
