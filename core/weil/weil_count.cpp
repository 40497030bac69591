#include "core/weil/weil_count.h"

#include "core/algebra/integers/integer_polynomials.h"
#include "core/base/errors.h"
#include "core/weil/honda_tate.h"
#include "core/weil/weil_roots.h"

namespace frobscope::weil {
namespace {

/// How many of first, first + step, ... are multiples of the prime p.
ZZ multiplesAmong(const ZZ& first, const ZZ& count, long step, const ZZ& p) {
    if (ZZ(step) % p == 0)
        return first % p == 0 ? count : ZZ(0);
    const ZZ earliest = -first * NTL::InvMod(ZZ(step) % p, p) % p;
    return (count - earliest + p - 1) / p;
}

bool comesOneByOne(const WeilRequest& request) {
    return request.list || (request.abelianVariety && !request.ordinary && request.q.exponent > 1);
}

void tally(const WeilRequest& request, const Leaves& leaves, WeilCount& part, const Progress& progress) {
    if (!comesOneByOne(request)) {
        NTL::MulAddTo(part.count, leaves.count(), leaves.weight());
        // h is ordinary exactly if p does not divide its constant term.
        if (request.ordinary)
            part.count -=
                leaves.weight() * multiplesAmong(leaves.first()[0], leaves.count(), leaves.step(), request.q.prime);
        return;
    }
    NTL::ZZX h = leaves.first();
    if ((request.ordinary && h[0] % request.q.prime == 0) ||
        (request.abelianVariety && !belongsToAbelianVariety(h, request.q, progress)))
        return;
    part.count += leaves.weight();
    if (request.list)
        part.polynomials.push_back(std::move(h));
}

void refuseLongList(const WeilRequest& request, const ZZ& count) {
    if (request.list && count > static_cast<long>(WeilRequest::mostListed))
        throw LimitExceeded("There are more than a million polynomials to list. Leave out the list, prescribe more "
                            "point counts, or run shards.");
}

} // namespace

WeilCount startWeilCount(const WeilRequest& request) {
    WeilCount state;
    if (request.genus == 0) {
        state.count = request.shard.index == 0 ? 1 : 0;
        if (request.list && state.count == 1)
            state.polynomials.emplace_back(1);
    } else if (auto prefix = leadingRealCoefficients(request.q, request.genus, request.points)) {
        state.open.push_back({std::move(*prefix)});
    }
    return state;
}

WeilCount countWeilPolynomials(const WeilRequest& request, WeilCount state, Progress& progress,
                               const std::function<void(const WeilCount&)>& reached) {
    progress.stage("Searching the tree");
    // Twisting keeps a polynomial ordinary, and keeps its abelian variety.
    const bool upToTwist = request.points.empty() && !request.places && !request.list && request.shard.count == 1;
    WeilTree tree({NTL::power(request.q.prime, request.q.exponent), request.genus, request.places}, state.open,
                  {request.shard, std::min(request.genus, std::ssize(request.points) + 3),
                   comesOneByOne(request) ? 2 : 0, upToTwist});
    while (!tree.finished()) {
        struct alignas(128) Part : WeilCount {};
        std::vector<Part> parts(WeilTree::branchesInRound);
        tree.round(progress, [&](std::size_t branch, const Leaves& leaves) {
            tally(request, leaves, parts[branch], progress);
            return true;
        });
        for (WeilCount& part : parts) {
            state.count += part.count;
            std::ranges::move(part.polynomials, std::back_inserter(state.polynomials));
        }
        refuseLongList(request, state.count);
        state.open = tree.branches();
        progress.advance(tree.fraction());
        if (reached)
            reached(state);
    }
    std::ranges::sort(state.polynomials, PolynomialOrder());
    return state;
}

} // namespace frobscope::weil
