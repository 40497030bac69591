#pragma once

#include "core/report/figure.h"

// Frobenius on many curves of one genus, beside the law of USp(2g). The captions are the caller's.
namespace frobscope::tasks {

/// From counts in equal bins from -2g to 2g.
report::Figure traceHistogram(const report::Text& axis, const std::vector<long>& counts, long genus);
/// From counts in equal bins from 0 to pi.
report::Figure angleHistogram(const std::vector<long>& counts, long genus);
/// From the means of the powers of the scaled trace.
report::Table momentsTable(const std::vector<double>& moments, long genus);

} // namespace frobscope::tasks
