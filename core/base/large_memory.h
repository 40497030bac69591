#pragma once

#include <cstddef>
#include <vector>

// Faults on fresh memory take a fifth of the time of long transforms. So large blocks lie on huge pages, and are left
// untouched for the threads that fill them.
namespace frobscope {

/// Lets the allocator keep some freed memory for the next large block. It acts on the whole process, so only main()
/// calls it.
void reuseFreedMemory();
/// For a block that is not yet written. It does nothing to a small one.
void preferHugePages(void* block, std::size_t bytes);
/// \throws std::bad_alloc
void* allocateZeros(std::size_t bytes);
void freeZeros(void* block, std::size_t bytes);

template <class T>
struct ZeroAllocator {
    using value_type = T;

    static T* allocate(std::size_t count) { return static_cast<T*>(allocateZeros(count * sizeof(T))); }
    static void deallocate(T* block, std::size_t count) { freeZeros(block, count * sizeof(T)); }
    static void construct(T*) {}
    friend bool operator==(ZeroAllocator, ZeroAllocator) { return true; }
};

/// Of numbers. It starts as zeros, but must not be resized.
template <class T>
using LargeVector = std::vector<T, ZeroAllocator<T>>;

} // namespace frobscope
