#pragma once

#include "core/algebra/integers.h"
#include "core/base/progress.h"

#include <NTL/ZZX.h>
#include <vector>

namespace frobscope {

// All that we take from libpari: number fields and their completions. Any thread may call these.

/// An irreducible factor over Q_p.
struct LocalFactor {
    long degree = 1;
    long valuation = 0; ///< Of its constant term.
};

/// \pre f is monic and squarefree, and f(0) != 0.
std::vector<LocalFactor> localFactors(const NTL::ZZX& f, const ZZ& p, const Progress& progress);

} // namespace frobscope
