#pragma once

#include "core/algebra/padic/padic_matrix.h"

#include <limits>

namespace frobscope::zeta {

/// The sum of A_s(x) / f^s over s = first, first + 1, ..., with deg A_s < deg f: an element of Z_q[x, 1/f] written
/// in base f. Row s - first of `digits` is A_s.
struct PadicSeries {
    PadicMatrix digits;
    long first = 0;

    /// Past the last digit.
    [[nodiscard]] long end() const { return first + digits.rows(); }
    /// See PadicMatrix::in().
    [[nodiscard]] PadicSeries in(const UnramifiedRing& ring, long shift = 0) const;
};

/// a + factor * b.
PadicSeries sum(const PadicSeries& a, const PadicSeries& b, const ZZ& factor = ZZ(1));

/// Multiplication in base f. Results have no zero digit at either end.
class PadicSeriesRing {
public:
    static constexpr long allDigits = std::numeric_limits<int>::max();

    /// `f` is a row of coefficients. \pre Its degree is positive and its leading coefficient is a unit.
    PadicSeriesRing(const PadicMatrix& f, const Progress& progress);

    [[nodiscard]] const UnramifiedRing& ring() const { return carries_.ring(); }
    /// \pre digits <= ring().digits()
    [[nodiscard]] PadicSeriesRing withDigits(long digits) const;

    [[nodiscard]] PadicSeries one() const;
    [[nodiscard]] PadicSeries x() const;
    /// \pre Products of digits vanish past the digit `last`; they are not computed.
    [[nodiscard]] PadicSeries multiply(const PadicSeries& a, const PadicSeries& b, const Progress& progress,
                                       long last = allDigits) const;
    [[nodiscard]] PadicSeries power(const PadicSeries& a, long exponent, const Progress& progress,
                                    long last = allDigits) const;
    /// The polynomial whose coefficients are the row `coefficients`, at `value`.
    [[nodiscard]] PadicSeries evaluate(const PadicMatrix& coefficients, const PadicSeries& value,
                                       const Progress& progress) const;
    /// Rows of at most 2 deg f coefficients, as digits from `first` on.
    [[nodiscard]] PadicSeries normalised(const PadicMatrix& rows, long first, const Progress& progress) const;

private:
    PadicSeriesRing(long degree, PadicMatrix carries) : degree_(degree), carries_(std::move(carries)) {}

    long degree_;
    PadicMatrix carries_; ///< Row k: the remainder and then the quotient of x^(deg f + k) by f.
};

} // namespace frobscope::zeta
