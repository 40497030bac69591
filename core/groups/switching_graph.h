#pragma once

#include "core/groups/conjugacy.h"
#include "core/groups/families.h"

#include <cstdint>
#include <span>

// Matrix groups, apart from any curve or module. The main question is what a few elements, known only up to conjugacy,
// prove about a subgroup G of GL(2, F_r), and how often each kind of element occurs in it.
//
// By Dickson's theorem, a proper subgroup of PGL(2, F_r) lies in a member of one of eight families: it keeps a point of
// the projective line, a pair of points or a conjugate pair; it lies in PSL(2), or in PGL(2) of a subfield; or it lies
// in A4, S4 or A5. An element that fits into no member of a family is a witness against it.
//
//   families          The eight families: when each occurs, and its order.
//   conjugacy         The type and the order of an element, from its trace and determinant.
//   switching_graph   Statements on G, each on once it is proved, and rules between them. observations() turns an
//                     element into statements, closure() applies the rules, and specialLinearCriterion() is the goal.
//   densities         How many elements of a subgroup of PGL(2) have each type and order.
//   small_groups      For r <= 16: the matrices themselves, and every subgroup of PGL(2). The tests check the rules on
//   it. symplectic        The laws of USp(2g) and GSp(2g, F_l), which a generic curve of genus g follows.
//
// core/drinfeld calls the first five, and core/zeta/statistics the last.
//
// The graph is that of M. Gebhardt, Galoisdarstellungen auf den Torsionspunkten von Drinfeld-Moduln des Rangs zwei,
// 2003, sections 5.2 to 5.4, with the corrections that the manual lists among its sources.
namespace frobscope::groups {

/// Numbered as the nodes of the thesis. Below, o is the order in PGL(2) of some element of G.
enum class Statement {
    Surjective = 0,
    DeterminantOnto = 1,
    ProjectivelyOnto = 2,
    // The family is absent, or no member contains the image of G.
    NotPsl = 3,
    NotSubfield = 4,
    NotNonsplit = 5,
    NotSplit = 6,
    NotBorel = 7,
    NotA4 = 8,
    NotS4 = 9,
    NotA5 = 10,
    // Seen in G.
    NonsquareDeterminant = 13,
    TracesGenerate = 14,      ///< The values trace^2/determinant generate F_r.
    OrderBeyondNonsplit = 15, ///< o does not divide 2(r + 1).
    OrderBeyondSplit = 16,    ///< o does not divide 2(r - 1).
    NonsplitElement = 17,
    OrderAboveThree = 18,
    OrderAboveFour = 19,
    OrderFourOrAboveFive = 20,
    NonsplitWithTrace = 44,
    SplitWithTrace = 45,
    OrderP = 46,
    // The field.
    EvenCharacteristic = 21,
    SizeTwo = 22,
    SizeThree = 23,
    SizeFour = 24,
    SizeFive = 25,
    OddCharacteristic = 30,
};

/// A set of statements, in one machine word.
class Statements {
public:
    constexpr Statements() = default;
    constexpr Statements(std::initializer_list<Statement> members) {
        for (const Statement member : members)
            add(member);
    }

    constexpr void add(Statement member, bool holds = true) {
        bits_ |= static_cast<std::uint64_t>(holds) << static_cast<int>(member);
    }
    [[nodiscard]] constexpr bool has(Statement member) const { return hasAll({member}); }
    [[nodiscard]] constexpr bool hasAll(Statements others) const { return (others - *this).empty(); }
    [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
    /// In ascending order.
    [[nodiscard]] std::vector<Statement> members() const;

    friend constexpr Statements operator|(Statements left, Statements right) {
        left.bits_ |= right.bits_;
        return left;
    }
    friend constexpr Statements operator-(Statements left, Statements right) {
        left.bits_ &= ~right.bits_;
        return left;
    }
    friend bool operator==(Statements, Statements) = default;

private:
    std::uint64_t bits_ = 0;
};

/// If all premises hold, so do all conclusions.
struct Rule {
    Statements premises;
    Statements conclusions;
};
std::span<const Rule> switchingRules();

/// `on` with all that the rules deduce from it.
Statements closure(Statements on);

Statement exclusionOf(Family family);
/// What holds for every G over this field: its size, and the absent families.
Statements fieldStatements(const FieldSize& size);
/// What one element of G shows by itself. TracesGenerate may take several, and is left to the caller.
Statements observations(const ConjugacyClass& element, const FieldSize& size);
/// What holds exactly if G contains SL(2): that each family other than PSL(2) is excluded or absent.
Statements specialLinearCriterion(const FieldSize& size);

} // namespace frobscope::groups
