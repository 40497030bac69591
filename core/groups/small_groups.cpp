#include "core/groups/small_groups.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"

#include <bitset>
#include <map>
#include <mutex>
#include <set>
#include <thread>

namespace frobscope::groups {
namespace {

using Matrix = SmallGroups::Matrix;
using Group = SmallGroups::Group;

constexpr Matrix identity = 0x1001;
constexpr std::size_t matrices = 1 << 16;

} // namespace

const SmallGroups& SmallGroups::over(const FiniteField& field, const Progress& progress) {
    static std::mutex mutex;
    static std::vector<std::pair<FiniteField, std::unique_ptr<const SmallGroups>>> known;
    std::unique_lock lock(mutex, std::defer_lock);
    for (; !lock.try_lock(); std::this_thread::yield()) // another thread may be building its tables
        progress.poll();
    for (const auto& [earlier, groups] : known)
        if (earlier == field)
            return *groups;
    return *known.emplace_back(field, std::unique_ptr<const SmallGroups>(new SmallGroups(field, progress))).second;
}

SmallGroups::SmallGroups(const FiniteField& field, const Progress& progress)
    : fieldSize_(FieldSize::of(field.characteristic(), field.degree())), size_(NTL::conv<int>(field.size())) {
    const FiniteField::Scope scope(field);
    for (int x = 0; x < size_; ++x)
        for (int y = 0; y < size_; ++y) {
            const auto a = load<NTL::zz_pE>(FieldElement{ZZ(x)});
            const auto b = load<NTL::zz_pE>(FieldElement{ZZ(y)});
            sums_[x][y] = NTL::conv<int>(store(a + b).code);
            products_[x][y] = NTL::conv<int>(store(a * b).code);
            negatives_[x] = sums_[x][y] == 0 ? y : negatives_[x];
            inverses_[x] = products_[x][y] == 1 ? y : inverses_[x];
        }
    findSubgroups(progress);
}

Matrix SmallGroups::multiply(Matrix m, Matrix n) const {
    const auto at = [&](int i, int j) {
        return add(times(entry(m, i, 0), entry(n, 0, j)), times(entry(m, i, 1), entry(n, 1, j)));
    };
    return matrix(at(0, 0), at(0, 1), at(1, 0), at(1, 1));
}

Matrix SmallGroups::scaled(Matrix m, int factor) const {
    const auto& row = products_[factor];
    return matrix(row[m & 15], row[m >> 4 & 15], row[m >> 8 & 15], row[m >> 12]);
}

int SmallGroups::determinant(Matrix m) const {
    return add(times(entry(m, 0, 0), entry(m, 1, 1)), negative(times(entry(m, 0, 1), entry(m, 1, 0))));
}

long SmallGroups::order(Matrix m, bool projectively) const {
    long order = 1;
    for (Matrix power = m; projectively ? !isScalar(power) : power != identity; power = multiply(power, m))
        ++order;
    return order;
}

int SmallGroups::imageOf(Matrix m, int point) const {
    const auto row = [&](int i) {
        return point == size_ ? entry(m, i, 0) : add(times(entry(m, i, 0), point), entry(m, i, 1));
    };
    return row(1) == 0 ? size_ : times(row(0), inverses_[row(1)]);
}

ClassType SmallGroups::type(Matrix m) const {
    int fixed = 0;
    for (int point = 0; point <= size_; ++point)
        fixed += imageOf(m, point) == point ? 1 : 0;
    return fixed > 2 ? ClassType::Scalar
                     : std::array{ClassType::Nonsplit, ClassType::Nonsemisimple, ClassType::Split}.at(fixed);
}

Group SmallGroups::generated(std::span<const Matrix> generators, bool projectively) const {
    std::bitset<matrices> seen;
    seen[identity] = true;
    Group group{identity};
    for (std::size_t i = 0; i < group.size(); ++i) {
        // By Lagrange's theorem, more than half of PGL(2) generates it all.
        if (projectively && !subgroups_.empty() && 2 * group.size() > subgroups_[0].size())
            return subgroups_[0];
        for (const Matrix generator : generators) {
            const Matrix product = multiply(group[i], generator);
            if (const Matrix next = projectively ? projective(product) : product; !seen[next]) {
                seen[next] = true;
                group.push_back(next);
            }
        }
    }
    std::ranges::sort(group);
    return group;
}

std::vector<Matrix> SmallGroups::generators(const Group& group) const {
    std::vector<std::pair<long, Matrix>> byOrder;
    for (const Matrix m : group)
        byOrder.emplace_back(-order(m, false), m);
    std::ranges::sort(byOrder);
    std::vector<Matrix> chosen;
    Group sofar{identity};
    for (const auto& candidate : byOrder)
        if (!contains(sofar, candidate.second)) {
            chosen.push_back(candidate.second);
            sofar = generated(chosen, false);
        }
    return chosen;
}

Group SmallGroups::preimage(const Group& group) const {
    Group all;
    for (const Matrix m : group)
        for (int factor = 1; factor < size_; ++factor)
            all.push_back(scaled(m, factor));
    std::ranges::sort(all);
    return all;
}

std::vector<long> SmallGroups::orbits(const Group& group) const {
    std::vector<long> lengths;
    std::bitset<largestField + 1> seen;
    for (int point = 0; point <= size_; ++point)
        if (const std::size_t before = seen.count(); !seen[point]) {
            for (const Matrix m : group)
                seen[imageOf(m, point)] = true;
            lengths.push_back(static_cast<long>(seen.count() - before));
        }
    std::ranges::sort(lengths);
    return lengths;
}

// Every subgroup arises from a smaller one and one more element. That may be taken of prime power order, as such
// elements generate every group. One subgroup of each conjugacy class is extended.
void SmallGroups::findSubgroups(const Progress& progress) {
    Group all;
    for (std::size_t m = 0; m < matrices; ++m)
        if (std::max({m & 15, m >> 4 & 15, m >> 8 & 15, m >> 12}) < static_cast<std::size_t>(size_) &&
            determinant(m) != 0 && projective(m) == m)
            all.push_back(m);
    subgroups_ = {all};
    std::map<Group, Matrix> cyclic;
    for (const Matrix m : all)
        if (asPrimePower(ZZ(order(m, true))))
            cyclic.emplace(generated({&m, 1}, true), m);
    std::set<Group> found{all, {identity}};
    std::vector<std::vector<Matrix>> pending{{}};
    while (!pending.empty()) {
        std::vector<Matrix> generators = std::move(pending.back());
        pending.pop_back();
        generators.emplace_back();
        for (const auto& subgroup : cyclic) {
            progress.poll();
            generators.back() = subgroup.second;
            const Group larger = generated(generators, true);
            if (!found.insert(larger).second)
                continue;
            pending.push_back(generators);
            std::bitset<matrices> used;
            for (const Matrix m : all) {
                if (used[m])
                    continue;
                const Matrix inverse =
                    matrix(entry(m, 1, 1), negative(entry(m, 0, 1)), negative(entry(m, 1, 0)), entry(m, 0, 0));
                Group conjugate;
                for (const Matrix h : larger) {
                    used[projective(multiply(m, h))] = true;
                    conjugate.push_back(projective(multiply(multiply(m, h), inverse)));
                }
                std::ranges::sort(conjugate);
                found.insert(std::move(conjugate));
            }
        }
    }
    subgroups_.assign(found.begin(), found.end());
    std::ranges::stable_sort(subgroups_, std::greater(), &Group::size);
}

std::vector<const Group*> SmallGroups::maximalSubgroups(const Group& projectiveGroup) const {
    const auto inside = [](const Group& small, const Group& large) {
        return large.size() % small.size() == 0 && small.size() < large.size() &&
               std::ranges::all_of(small, [&](Matrix m) { return contains(large, m); });
    };
    std::vector<const Group*> maximal;
    for (const Group& group : subgroups_)
        if (inside(group, projectiveGroup) &&
            std::ranges::none_of(maximal, [&](const Group* other) { return inside(group, *other); }))
            maximal.push_back(&group);
    return maximal;
}

// With the scalars such a subgroup generates the group, so it is normal of prime index: the kernel of a character.
std::vector<Group> SmallGroups::maximalSupplements(const Group& group) const {
    const std::vector<Matrix> basis = generators(group);
    const long scalars = std::ranges::count_if(group, isScalar);
    std::set<Group> kernels;
    for (const PrimePower& factor : factorInteger(ZZ(scalars))) {
        const long prime = NTL::conv<long>(factor.prime);
        // The digits of `choice` are the values on the generators; they must extend to a homomorphism to Z/prime.
        for (long choice = 1; choice < NTL::power_long(prime, std::ssize(basis)); ++choice) {
            std::vector<signed char> values(matrices, -1);
            values[identity] = 0;
            Group reached{identity};
            bool consistent = true;
            for (std::size_t i = 0; i < reached.size() && consistent; ++i)
                for (long k = 0, digits = choice; k < std::ssize(basis); ++k, digits /= prime) {
                    const Matrix next = multiply(reached[i], basis[k]);
                    const auto value = static_cast<signed char>((values[reached[i]] + digits) % prime);
                    if (values[next] < 0)
                        reached.push_back(next);
                    consistent = consistent && (values[next] < 0 || values[next] == value);
                    values[next] = value;
                }
            Group kernel;
            std::ranges::copy_if(group, std::back_inserter(kernel),
                                 [&](Matrix m) { return consistent && values[m] == 0; });
            if (consistent && std::ranges::count_if(kernel, isScalar) < scalars)
                kernels.insert(std::move(kernel));
        }
    }
    return {kernels.begin(), kernels.end()};
}

// Among the subgroups of PGL(2), each of these is known by its order and its largest order of an element.
bool SmallGroups::isMember(const Group& projectiveGroup, Family family) const {
    const auto is = [&](long size, long largest) {
        const auto orderOf = [&](Matrix m) { return order(m, true); };
        return std::ssize(projectiveGroup) == size &&
               orderOf(std::ranges::max(projectiveGroup, {}, orderOf)) == largest;
    };
    switch (family) {
    case Family::Borel:
        return orbits(projectiveGroup)[0] == 1;
    case Family::Split:
        return orbits(projectiveGroup) == std::vector<long>{std::min(2, size_ - 1), std::max(2, size_ - 1)} &&
               is(2 * (size_ - 1), std::max(2, size_ - 1));
    case Family::Nonsplit:
        return is(size_ == 2 ? 3 : 2 * (size_ + 1), size_ + 1);
    case Family::Psl:
        return 2 * projectiveGroup.size() == subgroups_[0].size();
    case Family::Subfield: {
        const long s = NTL::conv<long>(fieldSize_.largestSubfield());
        return is(s * s * s - s, s + 1);
    }
    case Family::A4:
        return is(12, 3);
    case Family::S4:
        return is(24, 4);
    case Family::A5:
        break;
    }
    return is(60, 5);
}

bool SmallGroups::liesIn(const Group& projectiveGroup, Family family) const {
    return std::ranges::any_of(subgroups_, [&](const Group& group) {
        return group.size() % projectiveGroup.size() == 0 && std::ranges::includes(group, projectiveGroup) &&
               isMember(group, family);
    });
}

} // namespace frobscope::groups
