#pragma once

#include "core/algebra/integers/integer_polynomials.h"
#include "core/base/progress.h"

namespace frobscope::bounds {

// Irreducible polynomials with real roots, which serve for every q. The tree finds them when they are first needed.

constexpr long largestTabulatedDefect = 4;

/// The real Weil polynomials whose b_1 falls short of Serre's bound by `defect`, in factors.
/// \pre 0 <= defect <= largestTabulatedDefect
std::vector<std::vector<IntegerFactor>> polynomialsOfDefect(long q, long genus, long defect, const Progress& progress);

/// The irreducible real Weil polynomials of degree up to 5 whose roots lie close together, and near `centre`.
std::vector<NTL::ZZX> narrowFactors(long q, double centre, const Progress& progress);

} // namespace frobscope::bounds
