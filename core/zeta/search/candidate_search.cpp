#include "core/zeta/search/candidate_search.h"

#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/curves/jacobians/jacobian.h"
#include "core/weil/weil_roots.h"

#include <cmath>

namespace frobscope::zeta {

using namespace curves;
using namespace weil;

namespace {

using Test = Elimination::Test;

constexpr std::size_t mostSurvivors = 512;
constexpr long mostBabySteps = 1L << 24;
constexpr int patience = 8; ///< Random classes in a row that may remove nothing.

/// The integers first + k * step for 0 <= k < count.
struct Progression {
    ZZ first;
    long count = 0;
};

/// Those that are congruent to `residue` between two bounds.
Progression between(const ZZ& low, const ZZ& high, const ZZ& residue, const ZZ& step) {
    const ZZ first = low + (residue - low) % step;
    return {first, first > high ? 0 : NTL::conv<long>((high - first) / step) + 1};
}

struct Hit {
    std::size_t progression;
    long k;
};

/// The members of the progressions that kill a class, and any whose hash collides. Empty if there are too many.
/// \pre The first members are congruent modulo the step.
std::vector<Hit> annihilators(const Jacobian& jacobian, const DivisorClass& point,
                              const std::vector<Progression>& progressions, const ZZ& step, Progress& progress) {
    double total = 0;
    long longest = 1;
    for (const Progression& progression : progressions) {
        total += static_cast<double>(progression.count);
        longest = std::max(longest, progression.count);
    }
    const long length = std::min({std::lround(std::sqrt(total)) + 1, longest, mostBabySteps});
    const Progress shared(progress, length > 200 ? progress.threads() : 1);
    const long pieces = shared.threads();
    const double work = static_cast<double>(length) + total / static_cast<double>(length);
    std::atomic<long> done = 0;
    const auto record = [&](long k) {
        if (k % 256 == 255)
            progress.advance(static_cast<double>(done += 256) / work);
    };

    const DivisorClass unit = jacobian.multiply(point, step);
    const DivisorClass baby = jacobian.negate(unit);
    std::vector<std::pair<std::uint64_t, long>> table(length);
    parallelFor(shared, pieces, [&](long piece) {
        DivisorClass walker = jacobian.multiply(baby, ZZ(length * piece / pieces));
        for (long j = length * piece / pieces; j < length * (piece + 1) / pieces; record(j++)) {
            table[j] = {jacobian.hash(walker), j};
            walker = jacobian.add(walker, baby);
        }
    });
    std::ranges::sort(table);

    const DivisorClass giant = jacobian.multiply(unit, ZZ(length));
    std::vector<DivisorClass> starts{jacobian.multiply(point, progressions[0].first)};
    for (std::size_t i = 1; i < progressions.size(); ++i)
        starts.push_back(jacobian.add(
            starts.back(), jacobian.multiply(unit, (progressions[i].first - progressions[i - 1].first) / step)));
    const long parts = progressions.size() == 1 ? pieces : 1;
    std::vector<std::vector<Hit>> found(progressions.size() * parts);
    parallelFor(shared, std::ssize(found), [&](long task) {
        const std::size_t i = task / parts;
        const long giants = (progressions[i].count + length - 1) / length;
        const long from = giants * (task % parts) / parts;
        DivisorClass walker = jacobian.add(starts[i], jacobian.multiply(giant, ZZ(from)));
        for (long n = from; n < giants * (task % parts + 1) / parts; record(n++)) {
            walker = n == from ? walker : jacobian.add(walker, giant);
            const std::uint64_t hash = jacobian.hash(walker);
            for (auto match = std::ranges::lower_bound(table, std::pair(hash, 0L));
                 match != table.end() && match->first == hash && found[task].size() <= mostSurvivors; ++match)
                if (n * length + match->second < progressions[i].count)
                    found[task].push_back({i, n * length + match->second});
        }
    });
    std::vector<Hit> hits;
    for (const std::vector<Hit>& some : found)
        hits.insert(hits.end(), some.begin(), some.end());
    ensure(!hits.empty(), "the order of the Jacobian is among the candidates");
    return hits.size() > mostSurvivors ? std::vector<Hit>() : hits;
}

ZZ valueAtMinusOne(const LPolynomial& l) {
    ZZ value;
    for (const ZZ& coefficient : l.coefficients())
        value = coefficient - value;
    return value;
}

class Search {
public:
    Search(const CurveModel& model, Progress& progress)
        : model_(model), progress_(progress), random_(progress.seed()) {}

    /// `candidates` gives the polynomials for which L(1) is a member of a progression.
    CandidateSearch run(const std::vector<Progression>& orders, const ZZ& step,
                        const std::function<std::vector<LPolynomial>(const Hit&)>& candidates) {
        ZZ total;
        for (const Progression& progression : orders)
            total += progression.count;
        ensure(total > 0, "the residues of L have a lift within the Weil bounds");
        if (total == 1) {
            search_.survivors = candidates({0, 0});
            record(Test::Bounds);
            return search_;
        }
        search_.eliminations.push_back({Test::Bounds, total});
        progress_.stage("Searching in the Jacobian");
        const auto jacobian = Jacobian::of(model_, progress_);
        for (int attempt = 0; jacobian && search_.survivors.empty() && attempt < patience / 2; ++attempt)
            for (const Hit& hit : annihilators(*jacobian, jacobian->random(random_), orders, step, progress_))
                for (LPolynomial& l : candidates(hit))
                    search_.survivors.push_back(std::move(l));
        if (search_.survivors.empty())
            return search_;
        record(Test::GiantSteps);
        if (search_.survivors.size() > 1)
            keep(Test::Circle, [&](const LPolynomial& l) { return rootsLieOnCircle(l, progress_); });
        if (search_.survivors.size() > 1)
            sift(*jacobian);
        return search_;
    }

private:
    void record(Test test) {
        constexpr std::size_t mostShown = 6;
        search_.eliminations.push_back({test, ZZ(std::ssize(search_.survivors))});
        if (search_.survivors.size() <= mostShown)
            search_.eliminations.back().survivors = search_.survivors;
    }

    /// Returns whether any candidate failed.
    bool keep(Test test, const std::function<bool(const LPolynomial&)>& passes) {
        if (std::erase_if(search_.survivors, std::not_fn(passes)) == 0)
            return false;
        ensure(!search_.survivors.empty(), "the true L passes every test");
        record(test);
        return true;
    }

    void sift(const Jacobian& jacobian) {
        const auto hyperelliptic = asHyperelliptic(model_);
        const auto twist = hyperelliptic ? Jacobian::of(hyperelliptic->twisted(), progress_) : nullptr;
        for (int round = 0, idle = 0; search_.survivors.size() > 1 && idle < patience; ++round) {
            const bool twisted = twist && round % 2 == 0;
            const Jacobian& group = twisted ? *twist : jacobian;
            const DivisorClass point = group.random(random_);
            const bool removed = keep(twisted ? Test::Twist : Test::RandomClass, [&](const LPolynomial& l) {
                return group.isZero(group.multiply(point, twisted ? valueAtMinusOne(l) : l.jacobianOrder()));
            });
            idle = removed ? 0 : idle + 1;
        }
    }

    const CurveModel& model_;
    Progress& progress_;
    Random random_;
    CandidateSearch search_;
};

/// An integer that is at least 2 sqrt(q): the real Weil polynomial has its roots between it and its negative.
ZZ rootBound(const ZZ& q) {
    return NTL::SqrRoot(4 * q) + 1;
}

/// The least and the greatest a_2 that go with a_1 in genus 2, where h = x^2 + a_1 x + a_2 - 2q. It is not negative
/// at either end of the interval, and neither is its discriminant.
std::pair<ZZ, ZZ> secondCoefficientBounds(const ZZ& q, const ZZ& a1) {
    return {NTL::SqrRoot(4 * a1 * a1 * q) - 2 * q, a1 * a1 / 4 + 2 * q};
}

/// Beginnings 1, a_1, ..., a_g of L. The last coefficient stands for the first member of a progression.
using Beginnings = std::vector<std::pair<std::vector<ZZ>, long>>;

/// The real Weil polynomial is x^3 + a_1 x^2 + b x + c, with b = a_2 - 3p and c = a_3 - 2p a_1. It and its derivative
/// have real roots within the bound, which limits first b and then c.
Beginnings genusThreeBeginnings(const ZZ& p, const ZZ& a1, const std::vector<ZZ>& residues) {
    const ZZ bound = rootBound(p);
    const Progression second = between(2 * NTL::abs(a1) * bound - 3 * bound * bound, a1 * a1 / 3, residues[2], p);
    Beginnings beginnings;
    for (long i = 0; i < second.count; ++i) {
        const ZZ b = second.first + i * p;
        // The discriminant of the cubic is not negative exactly if |27c - centre| <= radius.
        const ZZ centre = 9 * a1 * b - 2 * a1 * a1 * a1;
        const ZZ radius = NTL::SqrRoot(4 * NTL::power(a1 * a1 - 3 * b, 3));
        const ZZ odd = bound * (bound * bound + b);
        const ZZ even = a1 * bound * bound;
        const Progression third = between(std::max(-odd - even, (centre - radius) / 27),
                                          std::min(odd - even, (centre + radius) / 27), residues[3], p);
        if (third.count > 0)
            beginnings.push_back({{ZZ(1), a1, b + 3 * p, third.first + 2 * p * a1}, third.count});
    }
    return beginnings;
}

} // namespace

CandidateSearch liftResidues(const CurveModel& model, const std::vector<ZZ>& residues, Progress& progress) {
    const ZZ& p = fieldOf(model).size();
    // |a_1| <= 2g sqrt(p) < p/2.
    const ZZ a1 = 2 * residues[1] > p ? residues[1] - p : residues[1];
    Beginnings beginnings{{{ZZ(1), a1}, 1}};
    if (residues.size() == 3) {
        const auto [low, high] = secondCoefficientBounds(p, a1);
        const Progression second = between(low, high, residues[2], p);
        beginnings = {{{ZZ(1), a1, second.first}, second.count}};
    } else if (residues.size() == 4) {
        beginnings = genusThreeBeginnings(p, a1, residues);
    }
    const auto candidate = [&](const Hit& hit) {
        std::vector<ZZ> half = beginnings[hit.progression].first;
        half.back() += hit.k * p;
        return std::vector{LPolynomial::fromLowerHalf({p, 1}, std::move(half))};
    };
    std::vector<Progression> orders;
    for (std::size_t i = 0; i < beginnings.size(); ++i)
        orders.push_back({candidate({i, 0})[0].jacobianOrder(), beginnings[i].second});
    return Search(model, progress).run(orders, p, candidate);
}

double liftSeconds(const CurveModel& model) {
    const auto p = NTL::conv<double>(fieldOf(model).size());
    const long g = genusOf(model);
    const double additions = g == 1 ? 0 : g == 2 ? 5 * std::log2(p) : 20 * std::log2(p) + 16 * std::pow(p, 0.25);
    return additions * Jacobian::additionSeconds(model);
}

// L(1) = (q + 1 - s)(q + 1 - t) for the two roots of the real Weil polynomial. It leaves a few pairs a_1, a_2.
CandidateSearch searchGenusTwo(const CurveModel& model, Progress& progress) {
    const FiniteField& field = fieldOf(model);
    const ZZ& q = field.size();
    const ZZ bound = rootBound(q);
    const ZZ least = q + 1 > bound ? NTL::sqr(q + 1 - bound) : ZZ(1);
    const Progression orders = between(least, NTL::sqr(q + 1 + bound), ZZ(0), ZZ(1));
    return Search(model, progress).run({orders}, ZZ(1), [&](const Hit& hit) {
        const ZZ excess = orders.first + hit.k - 1 - q * q; // a_1 (q + 1) + a_2, and -2q <= a_2 <= 6q
        std::vector<LPolynomial> candidates;
        for (ZZ a1 = (excess - 6 * q) / (q + 1); a1 * (q + 1) <= excess + 2 * q; ++a1) {
            const ZZ a2 = excess - a1 * (q + 1);
            if (const auto [low, high] = secondCoefficientBounds(q, a1); low <= a2 && a2 <= high)
                candidates.push_back(
                    LPolynomial::fromLowerHalf({field.characteristic(), field.degree()}, {ZZ(1), a1, a2}));
        }
        return candidates;
    });
}

double genusTwoSeconds(const CurveModel& model) {
    const double orders = 8 * std::pow(NTL::conv<double>(fieldOf(model).size()), 1.5);
    const double babies = std::min(std::sqrt(orders), static_cast<double>(mostBabySteps));
    return orders > 1e18 ? HUGE_VAL : (300 + babies + orders / babies) * Jacobian::additionSeconds(model);
}

} // namespace frobscope::zeta
