#pragma once

#include "core/algebra/integers/integers.h"

#include <algorithm>

namespace frobscope::bounds {

/// Upper bounds on N_q(g) that are given by formulas. All are computed exactly.
struct ClassicalBounds {
    /// \pre 2 <= q <= 2^40, 0 <= g <= 60
    ClassicalBounds(long q, long g);
    [[nodiscard]] long least() const { return std::min({weil, serre, ihara, oesterle}); }

    long weil;
    long serre;
    long ihara;
    long oesterle;
};

/// The integer part of 2 sqrt(q).
long twiceRoot(long q);

} // namespace frobscope::bounds
