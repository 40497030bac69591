#pragma once

#include "core/algebra/integers/integers.h"
#include "core/base/progress.h"

#include <NTL/ZZX.h>

namespace frobscope::weil {

// Which real Weil polynomials belong to abelian varieties.

/// The least e for which f^e belongs to one. \pre f is an irreducible real Weil polynomial for q.
long hondaTateIndex(const NTL::ZZX& f, const PrimePower& q, const Progress& progress);
bool belongsToAbelianVariety(const NTL::ZZX& h, const PrimePower& q, const Progress& progress);

} // namespace frobscope::weil
