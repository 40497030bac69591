#pragma once

#include <vector>

namespace frobscope::weil {

/// The normalised traces t_n = (the sum of the n-th powers of the eigenvalues) / q^(n/2) make a positive semidefinite
/// Toeplitz matrix, which confines each to an interval once the earlier ones are known.
class ToeplitzBounds {
public:
    struct Interval {
        double least = 0;
        double greatest = 0;
    };

    /// How far a trace that is set may be from the true one, as a fraction of t_0 = 2g.
    static constexpr double traceError = 0x1p-48;

    explicit ToeplitzBounds(long genus);
    /// \pre The earlier traces are set.
    void setTrace(long k, double trace);
    /// Holds t_k for certain. Levinson's recursion only suggests two vectors; the quadratic form at these, with a
    /// bound on its rounding error, gives the two ends. \pre t_1, ..., t_(k-1) are set.
    [[nodiscard]] Interval next(long k);

private:
    /// Of the vector whose ends are 1 and `sign`, without the term in t_k, and rounded up.
    double form(long k, double sign);

    std::vector<double> traces_;
    std::vector<std::vector<double>>
        filters_;                   ///< [k] predicts a term from the k before it. It starts with 1 and ends with 0.
    std::vector<double> residuals_; ///< The mean square error of each filter's prediction.
    std::vector<double> vector_;
};

} // namespace frobscope::weil
