#pragma once

#include <span>
#include <vector>

namespace frobscope::bounds {

/// A small linear programme in floating point, which only guides a search: minimise c x with A x = b and x >= 0.
/// It is solved by the dual simplex method, which goes on from the last basis when b changes.
class Simplex {
public:
    /// Each row of A is given with a slack variable of cost 0, which `equations` first rows must leave at 0.
    /// \pre c >= 0
    Simplex(const std::vector<std::vector<double>>& columns, std::span<const double> costs, std::span<const double> b,
            std::size_t equations);

    /// False if there is no solution, or none is found in good time.
    bool solve();
    /// Takes that multiple of a column from b, as if its variable had been raised for good.
    void commit(std::size_t column, double amount);
    /// Keeps a variable at 0 from now on.
    void forbid(std::size_t column) { fixed_[column] = true; }
    /// The variables that are positive, with their values.
    [[nodiscard]] std::vector<std::pair<std::size_t, double>> solution() const;
    [[nodiscard]] double reducedCost(std::size_t column) const { return rows_.back()[column]; }
    /// How many entries have been worked on.
    [[nodiscard]] long work() const { return work_; }

private:
    void pivot(std::size_t row, std::size_t column);

    std::size_t variables_;
    std::vector<std::vector<double>> rows_; ///< The tableau, with the costs below and b to the right.
    std::vector<std::size_t> basis_;
    std::vector<char> fixed_;
    long work_ = 0;
};

} // namespace frobscope::bounds
