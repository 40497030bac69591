#pragma once

#include "core/base/progress.h"

#include <functional>

namespace frobscope {

/// Calls body(0), ..., body(count - 1) on up to progress.threads() threads, the caller's among them, and polls
/// before each call. Indices are handed out in ascending order. A new thread has no NTL modulus, so `body` opens its
/// own FiniteField::Scope. After an exception no further index starts, and that of the least index is rethrown.
/// If the system refuses a thread, those that have started do all the work; so no call may wait for a later one.
void parallelFor(const Progress& progress, long count, const std::function<void(long)>& body);

} // namespace frobscope
