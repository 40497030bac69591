#pragma once

#include "core/base/progress.h"

#include <vector>

namespace frobscope {
inline namespace algebra {

using Message = std::vector<long>;
using ChildFunction = Message (*)(const Message& request);

/// Returns function(request), computed in a forked copy of this process while the caller polls `progress`.
///
/// This is for a library that cannot poll. To jump out of it from a signal handler would lose its memory, and might
/// leave the allocator locked; a process can be killed at any instant, and the system takes back all that it held.
/// Calls at the same time each have their own child, so none waits for another. A child that has answered is kept for
/// the next call, with its static variables, and ends after some idle seconds or with its parent.
///
/// The child has one thread and no files. `function` may allocate, but must take no lock that our threads use.
/// \throws Cancelled or Timeout, once the child is gone; LimitExceeded if the system refuses a process;
/// std::bad_alloc if the child runs out of memory; InternalError if it dies otherwise, as when `function` throws.
Message callInChild(ChildFunction function, const Message& request, const Progress& progress);

} // namespace algebra
} // namespace frobscope
