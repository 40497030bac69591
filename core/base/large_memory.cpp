#include "core/base/large_memory.h"

#include <cstring>
#include <malloc.h>
#include <memory>
#include <sys/mman.h>

namespace frobscope {
namespace {

constexpr std::size_t hugePage = 2 << 20;
constexpr std::size_t leastMapped = 4 * hugePage;

} // namespace

void reuseFreedMemory() {
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

void preferHugePages(void* block, std::size_t bytes) {
    if (std::align(hugePage, hugePage, block, bytes) != nullptr)
        madvise(block, bytes - bytes % hugePage, MADV_HUGEPAGE); // only a hint, so a refusal does not matter
}

void* allocateZeros(std::size_t bytes) {
    if (bytes < leastMapped)
        return std::memset(::operator new(bytes), 0, bytes);
    void* const block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) // NOLINT(performance-no-int-to-ptr): the system's own constant
        throw std::bad_alloc();
    preferHugePages(block, bytes);
    return block;
}

void freeZeros(void* block, std::size_t bytes) {
    if (bytes < leastMapped)
        ::operator delete(block);
    else
        munmap(block, bytes);
}

} // namespace frobscope
