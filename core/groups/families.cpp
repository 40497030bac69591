#include "core/groups/families.h"

namespace frobscope::groups {

ZZ FieldSize::largestSubfield() const {
    long divisor = 2;
    while (degree % divisor != 0)
        ++divisor;
    return NTL::power(p, degree / divisor);
}

std::string_view name(Family family) {
    constexpr std::array names{"borel", "split", "nonsplit", "psl", "subfield", "a4", "s4", "a5"};
    return names.at(static_cast<std::size_t>(family));
}

// In characteristic 2, PSL(2) is PGL(2), no element has order 4, and A4 needs the field F_4. A5 needs 5 to divide r
// (r^2 - 1). Over F_3 and F_4, S4 and A5 are the whole group.
bool isAbsent(Family family, const FieldSize& size) {
    switch (family) {
    case Family::Psl:
        return size.p == 2;
    case Family::Subfield:
        return size.degree == 1;
    case Family::A4:
        return size.p == 2 && size.degree % 2 == 1;
    case Family::S4:
        return size.p == 2 || size.r == 3;
    case Family::A5:
        return size.r % 5 == 2 || size.r % 5 == 3 || size.r == 4;
    default:
        return false;
    }
}

bool isPsl(Family family, const FieldSize& size) {
    return family == Family::Psl || (family == Family::A4 && size.r == 3) || (family == Family::A5 && size.r == 5);
}

ZZ order(Family family, const FieldSize& size) {
    const ZZ& r = size.r;
    switch (family) {
    case Family::Borel:
        return r * (r - 1);
    case Family::Split:
        return 2 * (r - 1);
    case Family::Nonsplit:
        // Over F_2 the normaliser is the whole group, and the Cartan subgroup itself is maximal.
        return r == 2 ? ZZ(3) : 2 * (r + 1);
    case Family::Psl:
        return size.projectiveGroupOrder() / 2;
    case Family::Subfield:
        return NTL::power(size.largestSubfield(), 3) - size.largestSubfield();
    case Family::A4:
        return ZZ(12);
    case Family::S4:
        return ZZ(24);
    case Family::A5:
        break;
    }
    return ZZ(60);
}

} // namespace frobscope::groups
