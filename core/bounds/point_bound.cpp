#include "core/bounds/point_bound.h"

#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/bounds/factor_tables.h"
#include "core/bounds/knapsack.h"
#include "core/weil/tree/weil_tree.h"
#include "core/weil/weil_roots.h"

#include <utility>

namespace frobscope::bounds {

using namespace weil;

namespace {

/// The search through the candidates for one N, a step at a time. No step depends on the clock or the threads.
class Search {
public:
    /// If `untilSurvivor`, the first survivor ends it.
    Search(const BoundRequest& request, long points, bool untilSurvivor, const Progress& progress)
        : found{points}, request_(request), untilSurvivor_(untilSurvivor), progress_(progress),
          tree_({ZZ(request.size()), request.genus, true}, {{{ZZ(points - request.size() - 1)}}}, {{}, 0, leafCost}) {}

    [[nodiscard]] bool ended() const { return found.finished || witness; }
    [[nodiscard]] double fraction() const { return tree_.fraction(); }

    void step() {
        // How far N falls short of Serre's bound.
        const long defect = request_.size() + 1 + request_.genus * twiceRoot(request_.size()) - found.points;
        if (defect < 0 || (request_.genus == 0 && defect > 0))
            found.finished = true;
        else if (defect < largestTabulatedDefect || (defect == largestTabulatedDefect && tree_.nodes() > 0))
            useTables(defect);
        else if (untilSurvivor_ && knapsackIsDue())
            useKnapsack();
        else
            useTree();
    }

    Examination found;
    std::optional<Candidate> witness;

private:
    static constexpr long leafCost = 30;

    /// The knapsack mostly succeeds early or never, so its share of the time falls.
    [[nodiscard]] bool knapsackIsDue() const {
        constexpr long equalShares = 200'000;
        const long nodes = tree_.nodes();
        return request_.genus > 8 && effort_ < std::min(nodes, equalShares + nodes / 6);
    }

    void record(Candidate candidate) {
        ++found.count;
        if (candidate.removal)
            ++found.removed[candidate.removal->argument];
        else if (++found.survivors == 1 && untilSurvivor_)
            witness = candidate;
        found.candidates.push_back(std::move(candidate));
    }

    void keepFirst() {
        std::ranges::sort(found.candidates, PolynomialOrder(), &Candidate::h);
        found.candidates.resize(std::min(found.candidates.size(), static_cast<std::size_t>(request_.mostCandidates)));
    }

    void useTables(long defect) {
        found = {found.points};
        Judge judge(request_.q, request_.criteria, progress_);
        for (const std::vector<IntegerFactor>& factors :
             polynomialsOfDefect(request_.size(), request_.genus, defect, progress_)) {
            Candidate candidate = judge.judge(factors);
            if (std::ranges::none_of(candidate.places, [](const ZZ& places) { return places < 0; }))
                record(std::move(candidate));
            if (witness)
                return;
        }
        keepFirst();
        found.finished = found.byTables = true;
    }

    void useTree() {
        std::vector<std::vector<Candidate>> parts(WeilTree::branchesInRound);
        std::vector<Judge> judges(parts.size(), Judge(request_.q, request_.criteria, progress_));
        tree_.round(progress_, [&](std::size_t branch, const Leaves& leaves) {
            return parts[branch].emplace_back(judges[branch].judge(leaves.first())).removal || !untilSurvivor_;
        });
        for (std::vector<Candidate>& part : parts)
            for (Candidate& candidate : part)
                record(std::move(candidate));
        keepFirst();
        found.finished = tree_.finished() && !witness;
    }

    void useKnapsack() {
        if (!knapsack_)
            knapsack_.emplace(request_.q, request_.genus, found.points, progress_);
        std::vector<Knapsack::Attempt> attempts(std::clamp(attempts_, 2L, 64L));
        parallelFor(progress_, std::ssize(attempts), [&](long i) {
            Judge judge(request_.q, request_.criteria, progress_);
            attempts[i] = knapsack_->attempt(attempts_ + i, judge, Progress(progress_, 1));
        });
        attempts_ += std::ssize(attempts);
        for (const Knapsack::Attempt& attempt : attempts) {
            effort_ += attempt.effort;
            witness = witness ? witness : attempt.survivor;
        }
    }

    const BoundRequest& request_;
    bool untilSurvivor_;
    const Progress& progress_;
    WeilTree tree_;
    std::optional<Knapsack> knapsack_;
    long attempts_ = 0;
    long effort_ = 0;
};

class Budget {
public:
    explicit Budget(std::optional<double> seconds) : seconds_(seconds.value_or(HUGE_VAL)) {}
    [[nodiscard]] bool spent() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count() > seconds_;
    }

private:
    double seconds_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Says whether the search came to its end.
bool pursue(Search& search, const Budget& budget, Progress& progress, const std::function<void()>& show) {
    progress.stage("Candidates with " + std::to_string(search.found.points) + " points");
    while (!search.ended() && !budget.spent()) {
        search.step();
        progress.advance(search.fraction());
        if (!search.ended())
            show();
    }
    return search.ended();
}

} // namespace

Examination examine(const BoundRequest& request, long points, Progress& progress,
                    const std::function<void(const Examination&)>& show) {
    Search search(request, points, false, progress);
    pursue(search, Budget(request.budget), progress, [&] {
        if (show)
            progress.offerPartialResult([&] { show(search.found); });
    });
    return std::move(search.found);
}

PointBound pointBound(const BoundRequest& request, Progress& progress,
                      const std::function<void(const PointBound&)>& show) {
    const Budget budget(request.budget);
    PointBound bound{request, {request.size(), request.genus}};
    for (bound.upper = bound.classical.least();; --bound.upper) {
        ensure(bound.upper >= 0, "some curve of this genus exists");
        Search search(request, bound.upper, true, progress);
        bool shown = !show;
        const bool ended = pursue(search, budget, progress, [&] {
            if (!std::exchange(shown, true))
                show(bound);
        });
        if (!ended || search.witness) {
            bound.witness = std::move(search.witness);
            ensure(!bound.witness || (isRealWeilPolynomial(bound.witness->h, ZZ(request.size()), progress) &&
                                      (request.genus == 0 || bound.witness->places[0] == bound.upper)),
                   "the survivor is a candidate");
            return bound;
        }
        bound.eliminated.push_back(std::move(search.found));
    }
}

} // namespace frobscope::bounds
