#pragma once

#include "core/groups/conjugacy.h"
#include "core/groups/families.h"

#include <map>

// The shares of elements of each kind, which Chebotarev's theorem makes the densities of places. They depend only on
// the image in PGL(2).
namespace frobscope::groups {

struct Density {
    ZZ numerator;
    ZZ denominator;

    [[nodiscard]] double value() const;
};

/// A subgroup of PGL(2, F_r). Its elements other than 1 have order p or lie in exactly one of its maximal cyclic
/// subgroups of a torus, so counting those describes it.
struct ProjectiveGroup {
    struct Tori {
        ClassType type = ClassType::Split;
        ZZ order;
        ZZ count;
    };

    ZZ p;
    ZZ unipotent; ///< How many elements have order p.
    std::vector<Tori> tori;
    std::vector<std::pair<ZZ, ZZ>> orbits; ///< On the projective line: a length, and how many have it.

    static ProjectiveGroup whole(const FieldSize& size);
    /// PSL(2). \pre p is odd.
    static ProjectiveGroup special(const FieldSize& size);
    /// The maps x -> ax + b with a^n = 1: with every b, or with b = 0.
    static ProjectiveGroup affine(const FieldSize& size, const ZZ& n, bool translations);
    /// The normaliser of a split or a non-split torus. \pre r > 3
    static ProjectiveGroup dihedral(const FieldSize& size, ClassType torus);
    /// From how many elements have each type and order.
    static ProjectiveGroup counted(const FieldSize& size, const std::map<std::pair<ClassType, long>, long>& counts,
                                   const std::vector<long>& orbitLengths);

    [[nodiscard]] ZZ order() const;
    [[nodiscard]] ZZ count(ClassType type) const;
    [[nodiscard]] Density typeDensity(ClassType type) const { return {count(type), order()}; }
    /// Of the elements with this order. \pre 1 <= n <= 2^64 + 1
    [[nodiscard]] Density orderDensity(const ZZ& n) const;
    /// Whether it has an element of that type and, if the class knows it, that order.
    [[nodiscard]] bool meets(const ConjugacyClass& conjugacy) const;
};

} // namespace frobscope::groups
