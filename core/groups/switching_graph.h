#pragma once

#include "core/groups/conjugacy.h"
#include "core/groups/families.h"

#include <cstdint>
#include <span>

// The switching graph [Gebhardt, 5.2 to 5.4, corrected]: statements on a subgroup G of GL(2, F_r), each on once it is
// proved, and rules between them. The manual's page on Drinfeld modules lists the corrections.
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
