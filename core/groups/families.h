#pragma once

#include "core/algebra/integers/integers.h"

#include <array>

// The families of subgroups of PGL(2, F_r), after Dickson: every proper subgroup lies in a member of one.
namespace frobscope::groups {

/// The size r = p^degree of the field under GL(2).
struct FieldSize {
    ZZ p;
    long degree = 1;
    ZZ r;

    static FieldSize of(const ZZ& p, long degree) { return {p, degree, NTL::power(p, degree)}; }
    /// The order of PGL(2) and of SL(2).
    [[nodiscard]] ZZ projectiveGroupOrder() const { return r * (r * r - 1); }
    /// The size of the largest proper subfield. \pre degree > 1
    [[nodiscard]] ZZ largestSubfield() const;
};

enum class Family { Borel, Split, Nonsplit, Psl, Subfield, A4, S4, A5 };
inline constexpr std::array families{Family::Borel,    Family::Split, Family::Nonsplit, Family::Psl,
                                     Family::Subfield, Family::A4,    Family::S4,       Family::A5};
/// As results spell it.
std::string_view name(Family family);

/// Whether no proper subgroup of PGL(2, F_r) is of this family.
bool isAbsent(Family family, const FieldSize& size);
/// Whether its member is PSL(2): so for `Psl`, for A4 over F_3 and for A5 over F_5.
bool isPsl(Family family, const FieldSize& size);
/// Of its largest members. \pre It is not absent.
ZZ order(Family family, const FieldSize& size);

} // namespace frobscope::groups
