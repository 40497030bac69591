#pragma once

#include "core/base/progress.h"

#include <string>

namespace frobscope::inline algebra {

/// Evaluates a GP expression and prints its value. Only pari_adapter.cpp calls this.
///
/// PARI keeps its stack per thread and leaves errors by longjmp, so one thread of ours makes all its calls, in turn.
/// The caller polls while it waits; if it is cancelled, the call runs to its end unheard.
/// \throws InternalError for an error inside PARI.
std::string evaluateInPari(const std::string& expression, const Progress& progress);

} // namespace frobscope::inline algebra
