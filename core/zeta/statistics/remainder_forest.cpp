#include "core/zeta/statistics/remainder_forest.h"

#include "core/base/parallel.h"

namespace frobscope {
namespace {

using NTL::mat_ZZ;

/// Entries that are no longer than the modulus stay as they are, of either sign.
mat_ZZ shortened(mat_ZZ matrix, const ZZ& modulus, const Progress& progress) {
    const auto shorten = [&](long k) {
        if (ZZ& entry = matrix[k / matrix.NumCols()][k % matrix.NumCols()]; entry.size() > modulus.size())
            entry %= modulus;
    };
    if (modulus.size() > 1000)
        parallelFor(progress, matrix.NumRows() * matrix.NumCols(), shorten);
    else
        for (long k = 0; k < matrix.NumRows() * matrix.NumCols(); ++k)
            shorten(k);
    return matrix;
}

} // namespace

struct RemainderForest::Tree {
    mat_ZZ product;
    ZZ primes;
    std::vector<Tree> halves = {};

    /// `before` is the product of all earlier steps. Frees the tree on the way.
    void descend(const mat_ZZ& before, std::vector<mat_ZZ>& results, const Progress& progress) {
        progress.poll();
        if (halves.empty()) {
            results.push_back(before * shortened(std::move(product), primes, progress));
            for (long i = 0; i < before.NumRows(); ++i)
                for (ZZ& entry : results.back()[i])
                    entry %= primes;
            return;
        }
        const ZZ& later = halves[1].primes;
        const mat_ZZ between =
            longProduct(shortened(before, later, progress), shortened(halves[0].product, later, progress), progress);
        halves[0].descend(shortened(before, halves[0].primes, progress), results, progress);
        halves[1].descend(shortened(between, later, progress), results, progress);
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
    if (length == done)
        return NTL::ident_mat_ZZ(constant_.NumRows());
    if (length == done + 1) {
        mat_ZZ step = constant_;
        for (long i = 0; i < step.NumRows(); ++i)
            for (long j = 0; j < step.NumCols(); ++j)
                NTL::MulAddTo(step[i][j], slope_[i][j], length);
        return step;
    }
    const long middle = (done + length) / 2;
    return longProduct(steps(done, middle, progress), steps(middle, length, progress), progress);
}

RemainderForest::Tree RemainderForest::grow(std::span<const Query> queries, long done, const Progress& progress) const {
    progress.poll();
    if (queries.size() == 1)
        return {steps(done, queries[0].length, progress), ZZ(queries[0].prime)};
    const std::size_t half = queries.size() / 2;
    Tree tree;
    tree.halves.push_back(grow(queries.first(half), done, progress));
    tree.halves.push_back(grow(queries.subspan(half), queries[half - 1].length, progress));
    tree.product = longProduct(tree.halves[0].product, tree.halves[1].product, progress);
    tree.primes = tree.halves[0].primes * tree.halves[1].primes;
    return tree;
}

std::vector<mat_ZZ> RemainderForest::next(std::span<const Query> queries, const Progress& progress) {
    const long count = std::min<long>(progress.threads(), std::ssize(queries));
    std::vector<Tree> trees(count);
    parallelFor(progress, count, [&](long i) {
        const long first = std::ssize(queries) * i / count;
        trees[i] = grow(queries.subspan(first, std::ssize(queries) * (i + 1) / count - first),
                        first == 0 ? length_ : queries[first - 1].length, Progress(progress, 1));
    });
    std::vector<mat_ZZ> starts;
    for (const Tree& tree : trees) {
        starts.push_back(shortened(carried_, tree.primes, progress));
        remaining_ /= tree.primes;
        carried_ = shortened(longProduct(carried_, tree.product, progress), remaining_, progress);
    }
    std::vector<std::vector<mat_ZZ>> found(count);
    parallelFor(progress, count, [&](long i) { trees[i].descend(starts[i], found[i], Progress(progress, 1)); });
    std::vector<mat_ZZ> results;
    for (std::vector<mat_ZZ>& some : found)
        std::ranges::move(some, std::back_inserter(results));
    length_ = queries.empty() ? length_ : queries.back().length;
    return results;
}

} // namespace frobscope
