#pragma once

#include "core/algebra/padic/padic_matrix.h"

namespace frobscope::zeta {

/// The square matrices (constant + t slope) / (divisor + t divisorSlope), for integers t.
struct LinearRecurrence {
    PadicMatrix constant;
    PadicMatrix slope;
    ZZ divisor;
    ZZ divisorSlope;
};

struct Interval {
    long first = 0;
    long end = 0; ///< Past the last.
};

/// A product of steps of a LinearRecurrence, with the numerators and the divisors apart.
struct IntervalProduct {
    PadicMatrix numerator;
    ZZ divisor;

    /// \pre The divisor is a unit.
    [[nodiscard]] PadicMatrix quotient() const;
};

/// For each interval the product of its steps, from left to right as t grows, in about the square root of the total
/// length (Bostan, Gaudry and Schost 2007). \pre The intervals ascend and do not overlap.
std::vector<IntervalProduct> intervalProducts(const LinearRecurrence& recurrence,
                                              const std::vector<Interval>& intervals, Progress& progress);

/// A rough time for that, with matrices of `size` rows over Z_q / p^digits.
double intervalProductSeconds(const FiniteField& field, long digits, long size, double totalLength, long intervals);

} // namespace frobscope::zeta
