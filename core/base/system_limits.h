#pragma once

#include <cstddef>

namespace frobscope {

/// Turns what would kill the process into errors: GMP throws std::bad_alloc, and a write past the limit on the size of
/// a file fails with its cause. It acts on the whole process, so only main() calls it.
void surviveSystemLimits();

/// At most `wanted`, and few enough that their stacks leave most of a limited address space to the work.
int affordableThreads(int wanted);

/// Under a limit on memory, looks every few milliseconds whether 8 MB are left, for a thread that could not survive
/// a lack of them. \throws std::bad_alloc
void requireSpareMemory();

/// realloc() for a library that takes its allocator from us. \throws std::bad_alloc
void* reallocateOrThrow(void* block, std::size_t bytes);

} // namespace frobscope
