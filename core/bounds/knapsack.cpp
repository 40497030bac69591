#include "core/bounds/knapsack.h"

#include "core/base/random.h"
#include "core/bounds/factor_tables.h"
#include "core/bounds/simplex.h"
#include "core/weil/tree/weil_tree.h"
#include "core/weil/weil_roots.h"

#include <numeric>

namespace frobscope::bounds {

using namespace weil;

namespace {

using NTL::ZZX;

constexpr std::size_t mostFactors = 400;

double uniform(Random& random) {
    return static_cast<double>(random.word() >> 11) * 0x1p-53;
}

} // namespace

Knapsack::Knapsack(const PrimePower& q, long genus, long points, const Progress& progress)
    : q_(q), genus_(genus), points_(points) {
    const long size = NTL::conv<long>(NTL::power(q.prime, q.exponent));
    const double root = std::sqrt(static_cast<double>(size));
    const auto g = static_cast<double>(genus);
    // Past this degree there are places to spare, whatever the roots.
    long depth = 2;
    while (depth < genus && std::pow(root, depth + 1) < 1.5 * g)
        ++depth;
    const std::vector<ZZ> base = placesOf(ZZX(1), q, depth);
    const auto scaled = [&](const ZZ& places, long d) { return NTL::conv<double>(places * d) / std::pow(root, d); };
    limits_ = {g, scaled(points - base[0], 1)};
    for (long d = 2; d <= depth; ++d)
        limits_.push_back(scaled(base[d - 1], d));
    for (ZZX& f : narrowFactors(size, static_cast<double>(size + 1 - points) / g, progress)) {
        if (NTL::deg(f) > genus)
            continue;
        progress.poll();
        const std::vector<ZZ> places = placesOf(f, q, depth);
        std::vector<double> column{static_cast<double>(NTL::deg(f))};
        for (long d = 1; d <= depth; ++d)
            column.push_back(scaled(places[d - 1] - base[d - 1], d) * (d == 1 ? 1 : -1));
        columns_.push_back(std::move(column));
        factors_.push_back(std::move(f));
    }
    keepCheapest();
}

/// The cost of a factor is the number of points that it forgoes in the programme that maximises them.
void Knapsack::keepCheapest() {
    std::vector<std::vector<double>> free = columns_;
    std::vector<double> costs;
    for (std::vector<double>& column : free) {
        costs.push_back(std::max(0.0, 2 * column[0] - column[1]));
        column[1] = 0;
    }
    std::vector<double> limits = limits_;
    limits[1] = 0;
    Simplex most(free, costs, limits, 2);
    most.solve();
    std::vector<std::size_t> order(free.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t j) { return free[j][0] == 1 ? 0 : most.reducedCost(j) / free[j][0]; });
    order.resize(std::min(order.size(), mostFactors));
    std::vector<ZZX> factors;
    free.clear();
    for (const std::size_t j : order) {
        factors.push_back(factors_[j]);
        free.push_back(columns_[j]);
        costs_.push_back(std::max(0.0, most.reducedCost(j)));
    }
    factors_ = std::move(factors);
    columns_ = std::move(free);
}

void Knapsack::complete(const std::vector<IntegerFactor>& fixed, Judge& judge, Attempt& attempt,
                        const Progress& progress) const {
    constexpr long leafCost = 40;
    const ZZX product = expand(fixed);
    const long rest = genus_ - NTL::deg(product);
    const ZZ q = NTL::power(q_.prime, q_.exponent);
    const std::vector<ZZ> traces = fromRealWeilPolynomial(product, q_).traces(rest);
    WeilTree tree({q, rest, true, traces}, {{{points_ - q - 1 + traces[0]}}}, {{}, 0, leafCost});
    tree.round(progress, [&](std::size_t, const Leaves& leaves) {
        std::vector<IntegerFactor> factors = fixed;
        for (const IntegerFactor& factor : factorise(leaves.first()))
            if (const auto same = std::ranges::find(factors, factor.prime, &IntegerFactor::prime);
                same != factors.end())
                same->multiplicity += factor.multiplicity;
            else
                factors.push_back(factor);
        if (Candidate candidate = judge.judge(std::move(factors)); !candidate.removal)
            attempt.survivor = std::move(candidate);
        return !attempt.survivor;
    });
    attempt.effort += tree.nodes() + 50;
}

Knapsack::Attempt Knapsack::attempt(long number, Judge& judge, const Progress& progress) const {
    Random random(number);
    const long leftToTree = std::min(genus_, random.between(5, 10));
    const double noise = std::pow(10, 2 * uniform(random) - 2) * costs_.back() / columns_.back()[0];
    std::vector<double> costs = costs_;
    for (std::size_t j = 0; j < costs.size(); ++j)
        costs[j] += noise * columns_[j][0] * uniform(random);
    Simplex programme(columns_, costs, limits_, 2);
    std::vector<IntegerFactor> fixed;
    long left = genus_;
    for (int failures = 0; left > leftToTree && failures < 12 && programme.solve();) {
        std::size_t chosen = 0;
        double best = 0;
        for (const auto& [j, amount] : programme.solution())
            if (const double score = amount * (0.3 + uniform(random)); score > best && NTL::deg(factors_[j]) < left) {
                best = score;
                chosen = j;
            }
        programme.commit(chosen, 1);
        if (best == 0 || !programme.solve()) {
            programme.commit(chosen, -1);
            programme.forbid(chosen);
            ++failures;
            continue;
        }
        left -= NTL::deg(factors_[chosen]);
        if (const auto same = std::ranges::find(fixed, factors_[chosen], &IntegerFactor::prime); same != fixed.end())
            ++same->multiplicity;
        else
            fixed.push_back({factors_[chosen], 1});
    }
    Attempt attempt{{}, 10 + programme.work() / 3000};
    if (left <= leftToTree + 3)
        complete(fixed, judge, attempt, progress);
    return attempt;
}

} // namespace frobscope::bounds
