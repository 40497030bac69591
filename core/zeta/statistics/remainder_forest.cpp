#include "core/zeta/statistics/remainder_forest.h"

#include "core/base/parallel.h"

namespace frobscope::zeta {
namespace {

using NTL::mat_ZZ;

/// Entries that are no longer than the modulus stay as they are, of either sign.
mat_ZZ shortened(mat_ZZ matrix, const ZZ& modulus, const Progress& progress) {
    for (long i = 0; i < matrix.NumRows(); ++i)
        for (ZZ& entry : matrix[i])
            if (entry.size() > modulus.size()) {
                if (entry.size() > 1000)
                    progress.poll();
                if (ZZ quotient; entry.size() > longestPiece / 2)
                    longDivRem(quotient, entry, ZZ(entry), modulus, progress);
                else
                    entry %= modulus;
            }
    return matrix;
}

} // namespace

struct RemainderForest::Tree {
    mat_ZZ product;
    ZZ primes;
    std::vector<Tree> halves = {};

    static Tree joined(Tree first, Tree second, const Progress& progress) {
        Tree tree{longProduct(first.product, second.product, progress), first.primes * second.primes};
        tree.halves.push_back(std::move(first));
        tree.halves.push_back(std::move(second));
        return tree;
    }

    /// From the product of all steps before this tree, that of all steps before one of its halves.
    [[nodiscard]] mat_ZZ beforeHalf(long half, const mat_ZZ& before, const Progress& progress) const {
        const ZZ& modulus = halves[half].primes;
        mat_ZZ start = shortened(before, modulus, progress);
        if (half == 0)
            return start;
        return shortened(longProduct(start, shortened(halves[0].product, modulus, progress), progress), modulus,
                         progress);
    }

    /// `before` is the product of all earlier steps. Frees the tree on the way.
    void descend(const mat_ZZ& before, std::vector<Residues>& results, const Progress& progress) {
        progress.poll();
        if (halves.empty()) {
            const long p = NTL::conv<long>(primes);
            const long size = product.NumRows();
            Residues& rows = results.emplace_back(before.NumRows() * size);
            for (long k = 0; k < size * size; ++k) {
                const long entry = product[k / size][k % size] % p;
                for (long i = 0; i < before.NumRows(); ++i) {
                    long& sum = rows[i * size + k % size];
                    sum = NTL::AddMod(sum, NTL::MulMod(before[i][k / size] % p, entry, p), p);
                }
            }
            return;
        }
        for (const long half : {0, 1})
            halves[half].descend(beforeHalf(half, before, progress), results, progress);
        halves.clear();
    }
};

RemainderForest::RemainderForest(mat_ZZ constant, mat_ZZ slope, long rows, ZZ primes)
    : constant_(std::move(constant)), slope_(std::move(slope)), carried_(NTL::INIT_SIZE, rows, constant_.NumRows()),
      remaining_(std::move(primes)) {
    for (long i = 0; i < rows; ++i)
        carried_[i][i] = 1;
}

mat_ZZ RemainderForest::steps(long done, long length, const Progress& progress) const {
    constexpr long longestRun = 48;
    if (length - done > longestRun) {
        const long middle = (done + length) / 2;
        return longProduct(steps(done, middle, progress), steps(middle, length, progress), progress);
    }
    // A single step is sparse, so a short run is taken step by step, in the same two matrices.
    const long size = constant_.NumRows();
    mat_ZZ product = NTL::ident_mat_ZZ(size);
    mat_ZZ next(NTL::INIT_SIZE, size, size);
    ZZ entry;
    for (long t = done + 1; t <= length; ++t, progress.poll()) {
        NTL::clear(next);
        for (long k = 0; k < size; ++k)
            for (long j = 0; j < size; ++j) {
                entry = constant_[k][j];
                NTL::MulAddTo(entry, slope_[k][j], t);
                if (NTL::IsZero(entry) != 0)
                    continue;
                for (long i = 0; i < size; ++i)
                    NTL::MulAddTo(next[i][j], product[i][k], entry);
            }
        product.swap(next);
    }
    return product;
}

RemainderForest::Tree RemainderForest::grow(std::span<const Query> queries, long done, const Progress& progress) const {
    progress.poll();
    if (queries.size() == 1)
        return {steps(done, queries[0].length, progress), ZZ(queries[0].prime)};
    const std::size_t half = queries.size() / 2;
    return Tree::joined(grow(queries.first(half), done, progress),
                        grow(queries.subspan(half), queries[half - 1].length, progress), progress);
}

void RemainderForest::carry(const Progress& progress) {
    for (const auto& [product, primes] : uncarried_) {
        ZZ nothing;
        longDivRem(remaining_, nothing, ZZ(remaining_), primes, progress);
        carried_ = shortened(longProduct(carried_, product, progress), remaining_, progress);
    }
    uncarried_.clear();
}

std::vector<RemainderForest::Residues> RemainderForest::next(std::span<const Query> queries, const Progress& progress) {
    const long count = std::min<long>(progress.threads(), std::ssize(queries));
    // The top levels of each tree are taken one by one, so that a thread that runs ahead finds more to do.
    const long levels = count > 1 && std::ssize(queries) >= 8 * count ? 3 : 0;
    const long pieces = count << levels;
    std::vector<Tree> trees(pieces);
    parallelFor(progress, pieces + 1, [&](long task) {
        if (task == 0)
            return carry(Progress(progress, 1));
        const long i = task - 1;
        const long first = std::ssize(queries) * i / pieces;
        trees[i] = grow(queries.subspan(first, std::ssize(queries) * (i + 1) / pieces - first),
                        first == 0 ? length_ : queries[first - 1].length, Progress(progress, 1));
    });
    while (std::ssize(trees) > count) {
        std::vector<Tree> above(trees.size() / 2);
        parallelFor(progress, std::ssize(above), [&](long i) {
            above[i] = Tree::joined(std::move(trees[2 * i]), std::move(trees[2 * i + 1]), Progress(progress, 1));
        });
        trees = std::move(above);
    }
    std::vector<mat_ZZ> starts(count);
    parallelFor(progress, count, [&](long task) {
        const Progress alone(progress, 1);
        const long i = count - 1 - task;
        const ZZ& primes = trees[i].primes;
        starts[i] = shortened(carried_, primes, alone);
        for (long k = 0; k < i; ++k)
            starts[i] =
                shortened(longProduct(starts[i], shortened(trees[k].product, primes, alone), alone), primes, alone);
    });
    for (const Tree& tree : trees)
        uncarried_.emplace_back(tree.product, tree.primes);
    while (std::ssize(trees) < pieces) {
        std::vector<mat_ZZ> later(2 * trees.size());
        parallelFor(progress, std::ssize(later),
                    [&](long i) { later[i] = trees[i / 2].beforeHalf(i % 2, starts[i / 2], Progress(progress, 1)); });
        std::vector<Tree> below;
        for (Tree& tree : trees)
            std::ranges::move(tree.halves, std::back_inserter(below));
        trees = std::move(below);
        starts = std::move(later);
    }
    std::vector<std::vector<Residues>> found(pieces);
    parallelFor(progress, pieces, [&](long i) { trees[i].descend(starts[i], found[i], Progress(progress, 1)); });
    std::vector<Residues> results;
    for (std::vector<Residues>& some : found)
        std::ranges::move(some, std::back_inserter(results));
    length_ = queries.empty() ? length_ : queries.back().length;
    return results;
}

} // namespace frobscope::zeta
