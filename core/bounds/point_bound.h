#pragma once

#include "core/bounds/arguments/judge.h"
#include "core/bounds/classical_bounds.h"

#include <functional>

namespace frobscope::bounds {

struct BoundRequest {
    PrimePower q;
    long genus = 0;
    Criteria criteria = Criteria::All;
    std::optional<double> budget = {}; ///< In seconds.
    long mostCandidates = 1000;        ///< To keep for each N.

    [[nodiscard]] long size() const { return NTL::conv<long>(NTL::power(q.prime, q.exponent)); }
};

/// The candidates for one number of points.
struct Examination {
    long points = 0;
    long count = 0;
    long survivors = 0;
    std::vector<Candidate> candidates = {}; ///< The first few, by their coefficients.
    std::map<Argument, long> removed = {};
    bool finished = false;
    bool byTables = false; ///< The tables of small defect gave them, not the tree.
};

struct PointBound {
    BoundRequest request;
    ClassicalBounds classical;
    long upper = 0;
    std::vector<Examination> eliminated = {}; ///< From the least classical bound down to upper + 1.
    /// A survivor at `upper`, which shows that the criteria can do no better. Empty if the search is unfinished.
    std::optional<Candidate> witness = {};
};

// Each shows what it has so far now and then, and returns that if the budget is spent.

Examination examine(const BoundRequest& request, long points, Progress& progress,
                    const std::function<void(const Examination&)>& show = {});
PointBound pointBound(const BoundRequest& request, Progress& progress,
                      const std::function<void(const PointBound&)>& show = {});

} // namespace frobscope::bounds
