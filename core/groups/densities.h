#pragma once

#include "core/groups/conjugacy.h"
#include "core/groups/families.h"

// The shares of elements of each kind, which Chebotarev's theorem makes the densities of places. They depend only on
// the image in PGL(2), so these two groups cover every G that contains SL(2).
namespace frobscope {

enum class ProjectiveGroup {
    Pgl,
    Psl, ///< For odd p only.
};

struct Density {
    ZZ numerator;
    ZZ denominator;

    [[nodiscard]] double value() const;
};

Density typeDensity(ClassType type, ProjectiveGroup group, const FieldSize& size);
/// Of the elements with this order in PGL(2). \pre 1 <= order <= 2^64 + 1
Density orderDensity(const ZZ& order, ProjectiveGroup group, const FieldSize& size);

} // namespace frobscope
