#pragma once

#include "core/weil/l_polynomial.h"

namespace frobscope::weil {

/// The dimension over Q of the span of 1 and the arg(alpha)/pi, less 1.
struct AngleRank {
    long rank = 0;
    /// Else only "at least" is proved: the relations between the angles hold to thousands of bits, but proving them
    /// would take more than half a million.
    bool proved = true;
};

/// \pre No quotient of two distinct eigenvalues is a root of unity: see endomorphismDegree().
AngleRank angleRank(const LPolynomial& l, const Progress& progress);

} // namespace frobscope::weil
