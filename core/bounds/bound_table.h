#pragma once

#include "core/bounds/point_bound.h"

namespace frobscope::bounds {

/// Upper bounds for several fields, and each genus from 1 on.
struct BoundTable {
    struct Cell {
        long q = 0;
        long genus = 0;
        ClassicalBounds classical;
        long upper = 0;
        bool finished = false;
    };

    std::vector<PrimePower> fields;
    long largestGenus = 0;
    Criteria criteria = Criteria::All;
    double budget = 1;            ///< Seconds for each cell.
    std::vector<Cell> cells = {}; ///< By genus, then in the order of the fields.
};

/// Fills in the cells, several at a time, and shows the table now and then. A cell starts at the classical bounds.
BoundTable fillBoundTable(BoundTable table, Progress& progress,
                          const std::function<void(const BoundTable&)>& show = {});

} // namespace frobscope::bounds
