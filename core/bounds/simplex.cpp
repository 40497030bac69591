#include "core/bounds/simplex.h"

#include <algorithm>
#include <cmath>

namespace frobscope::bounds {
namespace {

// No verdict rests on these. The entries are near 1, and what is below `tolerance` counts as 0. `nudge` is added to
// each cost in the ratio test, so that of several zero costs the one with the largest pivot wins.
constexpr double tolerance = 1e-8;
constexpr double nudge = 1e-10;

} // namespace

Simplex::Simplex(const std::vector<std::vector<double>>& columns, std::span<const double> costs,
                 std::span<const double> b, std::size_t equations)
    : variables_(columns.size()), rows_(b.size() + 1, std::vector<double>(variables_ + b.size() + 1)),
      fixed_(variables_ + b.size()) {
    for (std::size_t i = 0; i < b.size(); ++i) {
        for (std::size_t j = 0; j < variables_; ++j)
            rows_[i][j] = columns[j][i];
        rows_[i][variables_ + i] = 1;
        rows_[i].back() = b[i];
        basis_.push_back(variables_ + i);
        fixed_[variables_ + i] = i < equations ? 1 : 0;
    }
    std::ranges::copy(costs, rows_.back().begin());
}

void Simplex::pivot(std::size_t row, std::size_t column) {
    std::vector<double>& source = rows_[row];
    const double scale = 1 / source[column];
    for (double& entry : source)
        entry *= scale;
    for (std::vector<double>& target : rows_)
        if (const double factor = target[column]; &target != &source && factor != 0)
            for (std::size_t j = 0; j < source.size(); ++j)
                target[j] -= factor * source[j];
    basis_[row] = column;
    work_ += static_cast<long>(rows_.size() * source.size());
}

bool Simplex::solve() {
    constexpr int mostPivots = 300;
    for (int pivots = 0; pivots < mostPivots; ++pivots) {
        std::size_t row = 0;
        double worst = 0;
        for (std::size_t i = 0; i < basis_.size(); ++i)
            if (const double excess = fixed_[basis_[i]] != 0 ? std::abs(rows_[i].back()) : -rows_[i].back();
                excess > worst) {
                worst = excess;
                row = i;
            }
        if (worst < tolerance)
            return true;
        const double direction = rows_[row].back() > 0 ? 1 : -1;
        std::size_t column = 0;
        double best = HUGE_VAL;
        for (std::size_t j = 0; j < fixed_.size(); ++j)
            if (const double entry = direction * rows_[row][j];
                entry > tolerance && fixed_[j] == 0 && rows_.back()[j] + nudge < best * entry) {
                best = (rows_.back()[j] + nudge) / entry;
                column = j;
            }
        if (best == HUGE_VAL)
            return false;
        pivot(row, column);
    }
    return false;
}

void Simplex::commit(std::size_t column, double amount) {
    for (std::vector<double>& row : rows_)
        row.back() -= amount * row[column];
}

std::vector<std::pair<std::size_t, double>> Simplex::solution() const {
    std::vector<std::pair<std::size_t, double>> positive;
    for (std::size_t i = 0; i < basis_.size(); ++i)
        if (basis_[i] < variables_ && rows_[i].back() > tolerance)
            positive.emplace_back(basis_[i], rows_[i].back());
    return positive;
}

} // namespace frobscope::bounds
