#include "core/groups/densities.h"

#include "core/algebra/flint_adapter.h"

#include <cmath>

namespace frobscope {
namespace {

long indexInPgl(ProjectiveGroup group) {
    return group == ProjectiveGroup::Psl ? 2 : 1;
}

ZZ totient(const ZZ& n) {
    ZZ count = n;
    for (const PrimePower& factor : factorInteger(n))
        count -= count / factor.prime;
    return count;
}

} // namespace

double Density::value() const {
    return numerator == 0 ? 0 : std::exp(NTL::log(numerator) - NTL::log(denominator));
}

// PGL(2) has r(r + 1)/2 split tori of order r - 1 and r(r - 1)/2 others of order r + 1. They meet only in 1, and
// PSL(2) holds half of each. The remaining r^2 - 1 elements have order p, and lie in PSL(2).
Density typeDensity(ClassType type, ProjectiveGroup group, const FieldSize& size) {
    const ZZ& r = size.r;
    const long index = indexInPgl(group);
    const ZZ count = type == ClassType::Scalar          ? ZZ(1)
                     : type == ClassType::Nonsemisimple ? r * r - 1
                     : type == ClassType::Split         ? r * (r + 1) / 2 * ((r - 1) / index - 1)
                                                        : r * (r - 1) / 2 * ((r + 1) / index - 1);
    return {count, size.projectiveGroupOrder() / index};
}

Density orderDensity(const ZZ& order, ProjectiveGroup group, const FieldSize& size) {
    if (order == 1 || order == size.p)
        return typeDensity(order == 1 ? ClassType::Scalar : ClassType::Nonsemisimple, group, size);
    const ZZ& r = size.r;
    const long index = indexInPgl(group);
    ZZ tori;
    for (const long sign : {-1, 1})
        if ((r + sign) / index % order == 0)
            tori += r * (r - sign) / 2;
    return {tori * totient(order), size.projectiveGroupOrder() / index};
}

} // namespace frobscope
