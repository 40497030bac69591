#include "core/groups/densities.h"

#include "core/algebra/adapters/flint_adapter.h"

#include <cmath>

namespace frobscope::groups {
namespace {

using enum ClassType;

ZZ totient(const ZZ& n) {
    ZZ count = n;
    for (const PrimePower& factor : factorInteger(n))
        count -= count / factor.prime;
    return count;
}

/// PGL(2) has r(r + 1)/2 split tori of order r - 1 and r(r - 1)/2 others of order r + 1; PSL(2) holds half of each.
ProjectiveGroup ofIndex(const FieldSize& size, long index) {
    const ZZ& r = size.r;
    return {size.p,
            r * r - 1,
            {{Split, (r - 1) / index, r * (r + 1) / 2}, {Nonsplit, (r + 1) / index, r * (r - 1) / 2}},
            {{r + 1, ZZ(1)}}};
}

} // namespace

double Density::value() const {
    return numerator == 0 ? 0 : std::exp(NTL::log(numerator) - NTL::log(denominator));
}

ProjectiveGroup ProjectiveGroup::whole(const FieldSize& size) {
    return ofIndex(size, 1);
}

ProjectiveGroup ProjectiveGroup::special(const FieldSize& size) {
    return ofIndex(size, 2);
}

ProjectiveGroup ProjectiveGroup::affine(const FieldSize& size, const ZZ& n, bool translations) {
    const ZZ& r = size.r;
    if (translations)
        return {size.p, r - 1, {{Split, n, r}}, {{ZZ(1), ZZ(1)}, {r, ZZ(1)}}};
    return {size.p, ZZ(0), {{Split, n, ZZ(1)}}, {{ZZ(1), ZZ(2)}, {n, (r - 1) / n}}};
}

// For odd p, half of the reflections are split.
ProjectiveGroup ProjectiveGroup::dihedral(const FieldSize& size, ClassType torus) {
    const ZZ n = size.r + (torus == Split ? -1 : 1);
    ProjectiveGroup group{size.p, size.p == 2 ? n : ZZ(0), {{torus, n, ZZ(1)}}, {{n, ZZ(1)}}};
    if (size.p != 2)
        group.tori.insert(group.tori.end(), {{Split, ZZ(2), n / 2}, {Nonsplit, ZZ(2), n / 2}});
    if (torus == Split)
        group.orbits.insert(group.orbits.begin(), {ZZ(2), ZZ(1)});
    return group;
}

ProjectiveGroup ProjectiveGroup::counted(const FieldSize& size,
                                         const std::map<std::pair<ClassType, long>, long>& counts,
                                         const std::vector<long>& orbitLengths) {
    ProjectiveGroup group{size.p, ZZ(0), {}, {}};
    for (auto entry = counts.rbegin(); entry != counts.rend(); ++entry) {
        const auto [type, order] = entry->first;
        // A cyclic group of order n has totient(n) generators. Those inside a larger one are not maximal.
        ZZ cyclic = ZZ(entry->second) / totient(ZZ(order));
        for (const Tori& larger : group.tori)
            cyclic -= larger.type == type && larger.order % order == 0 ? larger.count : ZZ(0);
        if (type == Nonsemisimple)
            group.unipotent = entry->second;
        else if (type != Scalar && cyclic > 0)
            group.tori.push_back({type, ZZ(order), cyclic});
    }
    for (const long length : orbitLengths)
        group.orbits.emplace_back(length, 1);
    return group;
}

ZZ ProjectiveGroup::order() const {
    return 1 + unipotent + count(Split) + count(Nonsplit);
}

ZZ ProjectiveGroup::count(ClassType type) const {
    ZZ sum = type == Scalar ? ZZ(1) : type == Nonsemisimple ? unipotent : ZZ(0);
    for (const Tori& some : tori)
        if (some.type == type)
            sum += some.count * (some.order - 1);
    return sum;
}

Density ProjectiveGroup::orderDensity(const ZZ& n) const {
    if (n == 1 || n == p)
        return typeDensity(n == 1 ? Scalar : Nonsemisimple);
    ZZ holding;
    for (const Tori& some : tori)
        if (some.order % n == 0)
            holding += some.count;
    return {holding * totient(n), order()};
}

bool ProjectiveGroup::meets(const ConjugacyClass& conjugacy) const {
    if (conjugacy.type == Scalar || conjugacy.type == Nonsemisimple || !conjugacy.projectiveOrder)
        return count(conjugacy.type) > 0;
    return std::ranges::any_of(tori, [&](const Tori& some) {
        return some.type == conjugacy.type && some.order % conjugacy.projectiveOrder.value_or(ZZ(1)) == 0;
    });
}

} // namespace frobscope::groups
