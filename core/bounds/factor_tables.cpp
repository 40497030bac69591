#include "core/bounds/factor_tables.h"

#include "core/bounds/classical_bounds.h"
#include "core/weil/tree/weil_tree.h"
#include "core/weil/weil_roots.h"

#include <cmath>
#include <map>

namespace frobscope::bounds {
namespace {

using NTL::ZZX;

/// The tables use the tree for this q, whose interval is wide enough and has whole ends.
constexpr long halfWidth = 20;
constexpr long wideField = halfWidth * halfWidth / 4;

void addIrreducible(std::vector<ZZX>& table, long degree, const std::vector<ZZ>& prefix, long shift,
                    const Progress& progress) {
    std::vector<ZZX> found = weil::listWeilPolynomials({ZZ(wideField), degree}, prefix, progress);
    std::ranges::sort(found, PolynomialOrder());
    for (const ZZX& h : found) {
        ZZX f = translated(h, ZZ(shift));
        bool linearFactor = false;
        for (long x = -3; x <= 4 && degree > 1 && !linearFactor; ++x)
            linearFactor = valueAt(f, ZZ(x)) == 0;
        if (const auto factors = linearFactor ? std::vector<IntegerFactor>() : factorise(f);
            factors.size() == 1 && factors[0].multiplicity == 1)
            table.push_back(std::move(f));
    }
}

/// Builds each table once. The lock is not held meanwhile, so that a second thread can still be cancelled.
const std::vector<ZZX>& remembered(long key, const std::function<std::vector<ZZX>()>& build) {
    static std::mutex mutex;
    static std::map<long, std::vector<ZZX>> tables;
    std::unique_lock lock(mutex);
    if (const auto known = tables.find(key); known != tables.end())
        return known->second;
    lock.unlock();
    std::vector<ZZX> table = build();
    lock.lock();
    return tables.emplace(key, std::move(table)).first->second;
}

/// The totally positive algebraic integers whose trace exceeds their degree by `defect`. By Siegel's theorem the trace
/// is more than 3/2 of the degree, except for 1 and the roots of y^2 - 3y + 1.
const std::vector<ZZX>& totallyPositive(long defect, const Progress& progress) {
    return remembered(defect, [&] {
        std::vector<ZZX> table;
        for (long degree = 1; degree <= std::max(defect == 1 ? 2L : 1L, 2 * defect - 1); ++degree)
            addIrreducible(table, degree, {ZZ(degree * halfWidth - degree - defect)}, -halfWidth, progress);
        return table;
    });
}

/// One of each class under translation.
const std::vector<ZZX>& narrowClasses(const Progress& progress) {
    return remembered(-1, [&] {
        std::vector<ZZX> table{ZZX(NTL::INIT_MONO, 1)};
        // Each degree with a bound on the sum of the squared distances of the roots from their mean.
        for (const auto& [degree, spread] : {std::pair{2L, 24L}, {3, 19}, {4, 16}, {5, 14}})
            for (long b1 = 0; b1 < degree; ++b1)
                for (long b2 = b1 * b1 / 2; degree * (b1 * b1 - 2 * b2) - b1 * b1 <= degree * spread; --b2)
                    addIrreducible(table, degree, {ZZ(b1), ZZ(b2)}, 0, progress);
        return table;
    });
}

/// Adds to `product` the factors from position `first` on in all ways, and fills up with `filler`.
void combine(std::span<const std::pair<ZZX, long>> factors, long degree, long defect, const ZZX& filler,
             std::vector<IntegerFactor>& product, std::vector<std::vector<IntegerFactor>>& found) {
    if (defect == 0) {
        found.push_back(product);
        if (degree > 0)
            found.back().push_back({filler, degree});
        return;
    }
    for (std::size_t i = 0; i < factors.size(); ++i) {
        const auto& [f, own] = factors[i];
        for (long e = 1; e * own <= defect && e * NTL::deg(f) <= degree; ++e) {
            product.push_back({f, e});
            combine(factors.subspan(i + 1), degree - e * NTL::deg(f), defect - e * own, filler, product, found);
            product.pop_back();
        }
    }
}

} // namespace

std::vector<std::vector<IntegerFactor>> polynomialsOfDefect(long q, long genus, long defect, const Progress& progress) {
    // For the roots x of h, the m + 1 + x are totally positive, and their sum is g + defect (Serre).
    const long m = twiceRoot(q);
    std::vector<std::pair<ZZX, long>> factors;
    for (long own = 1; own <= defect; ++own)
        for (const ZZX& f : totallyPositive(own, progress))
            if (ZZX moved = translated(f, ZZ(m + 1));
                NTL::deg(f) <= genus && weil::isRealWeilPolynomial(moved, ZZ(q), progress))
                factors.emplace_back(std::move(moved), own);
    std::vector<IntegerFactor> product;
    std::vector<std::vector<IntegerFactor>> found;
    combine(factors, genus, defect, ZZX(NTL::INIT_MONO, 1) + m, product, found);
    return found;
}

std::vector<ZZX> narrowFactors(long q, double centre, const Progress& progress) {
    static const auto extremes = [](const ZZX& f) {
        const std::vector<double> angles = weil::anglesOf(f, ZZ(wideField));
        return std::pair(halfWidth * std::cos(angles.back()), halfWidth * std::cos(angles.front()));
    };
    const std::vector<ZZX>& classes = narrowClasses(progress);
    static const std::vector<std::pair<double, double>> spans = [&] {
        std::vector<std::pair<double, double>> all;
        std::ranges::transform(classes, std::back_inserter(all), extremes);
        return all;
    }();
    // The spans are good to about 1e-13, and numbers up to 2^22 round by 1e-9; anything nearer to an end than this is
    // decided exactly. A mistake could not reach a bound, since these factors only feed the knapsack.
    constexpr double doubt = 1e-6;
    const double end = 2 * std::sqrt(static_cast<double>(q));
    std::vector<ZZX> factors;
    for (std::size_t i = 0; i < classes.size(); ++i) {
        const long reach = NTL::deg(classes[i]) <= 2 ? 6 : 3;
        for (long mean = std::lround(centre) - reach; mean <= std::lround(centre) + reach; ++mean) {
            const double room = std::min(end + spans[i].first + static_cast<double>(mean),
                                         end - spans[i].second - static_cast<double>(mean));
            if (room < -doubt)
                continue;
            if (ZZX f = translated(classes[i], ZZ(-mean));
                room > doubt || weil::isRealWeilPolynomial(f, ZZ(q), progress))
                factors.push_back(std::move(f));
        }
    }
    return factors;
}

} // namespace frobscope::bounds
