#include "core/weil/tree/weil_tree.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <numeric>

namespace frobscope::weil {
namespace {

constexpr long nodesInBranch = 2500;

/// A depth-first walk through one branch, which leaves what it has no time for as further branches.
class Walk {
public:
    Walk(const WeilFamily& family, const WeilTree::Options& options, const Branch& branch, const Progress& progress,
         std::function<bool(const Leaves&)> visit)
        : family_(family), options_(options), branch_(branch), progress_(progress), visit_(std::move(visit)),
          chosen_(family.genus + 1) {}

    void run() {
        if (!branch_.prefix.empty())
            return start(branch_.prefix[0], branch_.share);
        if (family_.genus == 1) {
            path_.emplace(family_, ZZ(0), progress_);
            return descend(1, branch_.share);
        }
        // Each b_1 has its own shift. It is minus the sum of g roots, so at most 2g sqrt(q) in size.
        const ZZ reach = NTL::SqrRoot(4 * family_.q * family_.genus * family_.genus);
        const IntegerRange range = branch_.next.value_or(IntegerRange{options_.upToTwist ? ZZ(0) : -reach, reach});
        const double share = branch_.share / NTL::conv<double>(range.greatest - range.least + 1);
        for (ZZ b1 = range.least; b1 <= range.greatest && !stopped; ++b1) {
            if (nodes >= nodesInBranch)
                return left.push_back(
                    {{}, IntegerRange{b1, range.greatest}, share * NTL::conv<double>(range.greatest - b1 + 1)});
            start(b1, share);
        }
    }

    std::vector<Branch> left;
    long nodes = 0;
    bool stopped = false;

private:
    void start(const ZZ& b1, double share) {
        b1_ = b1;
        path_.emplace(family_, b1, progress_);
        nodes += family_.genus;
        descend(1, share);
    }

    /// The range of c_k that the branch prescribes.
    [[nodiscard]] std::optional<IntegerRange> prescribed(long k, const TreePath& path) const {
        const long known = std::ssize(branch_.prefix);
        std::optional<IntegerRange> range;
        if (k == 1 && b1_)
            range = {*b1_, *b1_};
        else if (k <= known)
            range = {branch_.prefix[k - 1], branch_.prefix[k - 1]};
        else if (k == known + 1)
            range = branch_.next;
        if (range) {
            const ZZ offset = path.offset(k);
            range->least -= offset;
            range->greatest -= offset;
        }
        return range;
    }

    /// b_1, ..., b_k.
    [[nodiscard]] std::vector<ZZ> coefficients(long k, const TreePath& path) const {
        std::vector<ZZ> b;
        b.reserve(k);
        for (long i = 1; i <= k; ++i)
            b.push_back(chosen_[i] + path.offset(i));
        return b;
    }

    /// Whether twisting keeps the coefficients before the k-th. Then there is no shift, so c is b.
    [[nodiscard]] bool isOwnTwist(long k) const {
        bool own = !b1_ || NTL::IsZero(*b1_) != 0;
        for (long i = 3; own && i < k; i += 2)
            own = NTL::IsZero(chosen_[i]) != 0;
        return own;
    }

    void emit(const ZZ& count, long step, const TreePath& path) {
        const long weight = options_.upToTwist && !isOwnTwist(family_.genus) ? 2 : 1;
        stopped = !visit_(Leaves(count, step, weight, [this, &path] {
            const std::vector<ZZ> b = coefficients(family_.genus, path);
            NTL::ZZX h(NTL::INIT_MONO, family_.genus);
            std::ranges::reverse_copy(b, h.rep.begin());
            return h;
        }));
        nodes += options_.leafCost;
    }

    void descend(long k, double share) {
        TreePath& path = path_.value();
        if (++nodes % 64 == 0)
            progress_.poll();
        const IntegerRange& range = path.open(k, prescribed(k, path));
        if (range.empty())
            return;
        ZZ& c = chosen_[k];
        c = range.least;
        if (options_.upToTwist && k % 2 == 1 && k < family_.genus && isOwnTwist(k) && c < 0)
            c = 0;
        long step = 1;
        if (k == options_.shardDepth && options_.shard.count > 1) {
            step = options_.shard.count;
            const std::vector<ZZ> b = coefficients(k, path);
            c += (options_.shard.index - std::accumulate(b.begin(), b.end(), ZZ(0))) % step;
        }
        NTL::sub(count_, range.greatest, c);
        if (step > 1)
            count_ /= step;
        if (++count_ <= 0)
            return;
        if (k == family_.genus && options_.leafCost == 0)
            return emit(count_, step, path);
        const double each = share / NTL::conv<double>(count_);
        for (bool first = true; c <= range.greatest && !stopped; c += step, first = false) {
            if (nodes >= nodesInBranch && !first) {
                const ZZ offset = path.offset(k);
                left.push_back({coefficients(k - 1, path), IntegerRange{c + offset, range.greatest + offset},
                                each * NTL::conv<double>((range.greatest - c) / step + 1)});
                return;
            }
            if (k == family_.genus) {
                progress_.poll();
                emit(count_ = 1, step, path);
            } else {
                path.choose(k, c);
                descend(k + 1, each);
            }
        }
    }

    const WeilFamily& family_;
    const WeilTree::Options& options_;
    const Branch& branch_;
    const Progress& progress_;
    std::function<bool(const Leaves&)> visit_;
    std::optional<ZZ> b1_;
    std::optional<TreePath> path_;
    std::vector<ZZ> chosen_;
    ZZ count_;
};

} // namespace

/// Halves the heaviest ranges while a round would be short of branches.
void WeilTree::widen() {
    const auto weight = [](const Branch& branch) {
        return branch.next && branch.next->least < branch.next->greatest ? branch.share : -1;
    };
    while (branches_.size() < branchesInRound / 4) {
        const auto heaviest = std::ranges::max_element(branches_, {}, weight);
        if (weight(*heaviest) < 0)
            return;
        heaviest->share /= 2;
        Branch upper = *heaviest;
        IntegerRange& lower = heaviest->next.value();
        lower.greatest = (lower.least + lower.greatest) / 2;
        upper.next.value().least = lower.greatest + 1;
        branches_.insert(heaviest + 1, std::move(upper));
    }
}

void WeilTree::round(const Progress& progress, const Visitor& visit) {
    widen();
    const long count = static_cast<long>(std::min(branches_.size(), branchesInRound));
    std::vector<std::vector<Branch>> left(count);
    std::atomic<long> nodes = 0;
    std::atomic<long> stoppedAt = count;
    parallelFor(progress, count, [&](long i) {
        if (i > stoppedAt)
            return;
        Walk walk(family_, options_, branches_[i], progress,
                  [&, i](const Leaves& leaves) { return i < stoppedAt && visit(i, leaves); });
        walk.run();
        for (long at = stoppedAt; walk.stopped && i < at;)
            stoppedAt.compare_exchange_weak(at, std::min(at, i));
        left[i] = std::move(walk.left);
        nodes += walk.nodes;
    });
    nodes_ += nodes;
    std::vector<Branch> next;
    for (std::vector<Branch>& some : left)
        std::ranges::move(some, std::back_inserter(next));
    std::move(branches_.begin() + count, branches_.end(), std::back_inserter(next));
    branches_ = std::move(next);
}

double WeilTree::fraction() const {
    double open = 0;
    for (const Branch& branch : branches_)
        open += branch.share;
    return std::clamp(1 - open, 0.0, 1.0);
}

std::vector<NTL::ZZX> listWeilPolynomials(const WeilFamily& family, const std::vector<ZZ>& prefix,
                                          const Progress& progress) {
    std::vector<NTL::ZZX> found;
    const Progress alone(progress, 1);
    for (WeilTree tree(family, {{prefix}}, {{}, 0, 1}); !tree.finished();)
        tree.round(alone, [&](std::size_t, const Leaves& leaves) {
            found.push_back(leaves.first());
            return true;
        });
    return found;
}

} // namespace frobscope::weil
