#pragma once

#include "core/base/shard.h"
#include "core/weil/tree/tree_path.h"

#include <functional>

namespace frobscope::weil {

/// The polynomials that start with 1, b_1, ..., b_k, and whose next coefficient lies in a range.
struct Branch {
    std::vector<ZZ> prefix;
    std::optional<IntegerRange> next = {}; ///< Empty for all.
    double share = 1;                      ///< Of the whole tree, roughly.
};

/// Polynomials that differ only in the constant term, which runs through an arithmetic progression.
class Leaves {
public:
    Leaves(const ZZ& count, long step, long weight, std::function<NTL::ZZX()> first)
        : count_(count), step_(step), weight_(weight), first_(std::move(first)) {}

    [[nodiscard]] const ZZ& count() const { return count_; }
    [[nodiscard]] long step() const { return step_; }
    /// 2 if each also stands for its twist, else 1.
    [[nodiscard]] long weight() const { return weight_; }
    /// Costs more than finding the leaves did.
    [[nodiscard]] NTL::ZZX first() const { return first_(); }

private:
    const ZZ& count_;
    long step_;
    long weight_;
    std::function<NTL::ZZX()> first_;
};

/// Goes through the real Weil polynomials of a family by their coefficients, in rounds. What a round does depends on
/// the open branches alone, not on the clock or the threads; so these are also all that a checkpoint needs.
class WeilTree {
public:
    struct Options {
        /// Keeps the polynomials whose b_1 + ... + b_k lies in this residue class, where k is `shardDepth`.
        Shard shard = {};
        long shardDepth = 0;
        /// If positive, leaves come one by one, and each counts as so many nodes.
        long leafCost = 0;
        /// Of h(x) and its twist +-h(-x), visits one where they part before the constant term. \pre No prefix is
        /// forced.
        bool upToTwist = false;
    };
    /// Takes the number of the branch in this round, which one thread has to itself. False ends the round, though
    /// branches before this one still finish; the tree is of no use after that.
    using Visitor = std::function<bool(std::size_t, const Leaves&)>;
    static constexpr std::size_t branchesInRound = 48;

    /// \pre The genus is positive, and no prefix is longer.
    WeilTree(WeilFamily family, std::vector<Branch> branches, Options options)
        : family_(std::move(family)), branches_(std::move(branches)), options_(options) {}

    /// Visits a few thousand nodes of each of the first branches. Within a branch, leaves come in ascending order.
    void round(const Progress& progress, const Visitor& visit);
    [[nodiscard]] bool finished() const { return branches_.empty(); }
    [[nodiscard]] const std::vector<Branch>& branches() const { return branches_; }
    [[nodiscard]] double fraction() const;
    [[nodiscard]] long nodes() const { return nodes_; }

private:
    void widen();

    WeilFamily family_;
    std::vector<Branch> branches_;
    Options options_;
    long nodes_ = 0;
};

/// All members of a small family that start with `prefix`, in no particular order.
std::vector<NTL::ZZX> listWeilPolynomials(const WeilFamily& family, const std::vector<ZZ>& prefix,
                                          const Progress& progress);

} // namespace frobscope::weil
