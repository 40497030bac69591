#pragma once

#include "core/weil/tree/weil_tree.h"

namespace frobscope::weil {

struct WeilRequest {
    static constexpr long largestGenus = 60;
    static constexpr long mostFieldBits = 40;
    static constexpr std::size_t mostListed = 1'000'000;

    PrimePower q;
    long genus = 0;
    std::vector<ZZ> points = {}; ///< N_1, N_2, ..., at most g of them.
    bool places = false;
    bool ordinary = false;
    bool abelianVariety = false;
    bool list = false;
    Shard shard = {};
};

struct WeilCount {
    ZZ count;
    std::vector<NTL::ZZX> polynomials; ///< Sorted once the count is finished.
    std::vector<Branch> open;          ///< What is left to do.
};

/// The state before any work.
WeilCount startWeilCount(const WeilRequest& request);
/// Goes on from `state` to the end, and shows each state on the way to `reached`. \throws LimitExceeded for a long
/// list.
WeilCount countWeilPolynomials(const WeilRequest& request, WeilCount state, Progress& progress,
                               const std::function<void(const WeilCount&)>& reached = {});

} // namespace frobscope::weil
