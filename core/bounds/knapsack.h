#pragma once

#include "core/bounds/arguments/judge.h"

namespace frobscope::bounds {

/// Looks for one surviving candidate among products of small factors. The degree and every a_d are linear in the
/// multiplicities, so a linear programme suggests factors, which are fixed one by one; the tree finds the rest of the
/// polynomial. Finding none proves nothing.
class Knapsack {
public:
    struct Attempt {
        std::optional<Candidate> survivor;
        long effort = 0; ///< In nodes of the tree, or their equal in time.
    };

    Knapsack(const PrimePower& q, long genus, long points, const Progress& progress);
    /// Depends on its number alone. Threads may make attempts at once.
    [[nodiscard]] Attempt attempt(long number, Judge& judge, const Progress& progress) const;

private:
    void keepCheapest();
    void complete(const std::vector<IntegerFactor>& fixed, Judge& judge, Attempt& attempt,
                  const Progress& progress) const;

    PrimePower q_;
    long genus_;
    long points_;
    std::vector<NTL::ZZX> factors_;
    /// For each factor: its degree, its share in a_1, then its shares in -a_2, -a_3, ..., scaled to sizes near 1.
    std::vector<std::vector<double>> columns_;
    std::vector<double> limits_;
    std::vector<double> costs_;
};

} // namespace frobscope::bounds
