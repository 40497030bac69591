#include "core/groups/switching_graph.h"

#include <bit>

namespace frobscope::groups {
namespace {

using enum Statement;

constexpr auto rules = std::to_array<Rule>({
    {{OddCharacteristic, DeterminantOnto}, {NonsquareDeterminant}},
    // An odd p divides neither 2(r + 1) nor 2(r - 1). Over F_2 the non-split family is the group of order 3.
    {{OddCharacteristic, OrderP}, {OrderBeyondNonsplit, OrderBeyondSplit}},
    {{SizeTwo, OrderP}, {NotNonsplit}},
    // A4 and A5 have no subgroup of index 2, so they lie in PSL(2).
    {{NonsquareDeterminant}, {NotPsl, NotA4, NotA5}},
    // Over a subfield, every trace^2/determinant lies in it.
    {{TracesGenerate}, {NotSubfield}},
    // Outside its torus, a normaliser has only involutions, which have trace 0.
    {{OrderBeyondNonsplit}, {NotNonsplit}},
    {{SplitWithTrace}, {NotNonsplit}},
    {{OrderBeyondSplit}, {NotSplit}},
    {{NonsplitWithTrace}, {NotSplit}},
    // A non-split element keeps no point.
    {{NonsplitElement}, {NotBorel}},
    // The orders of the elements are 1, 2, 3 in A4; 1, 2, 3, 4 in S4; and 1, 2, 3, 5 in A5.
    {{OrderAboveThree}, {NotA4}},
    {{OrderAboveFour}, {NotS4}},
    {{OrderFourOrAboveFive}, {NotA5}},
    // PSL(2) is A4 over F_3, and A5 over F_5.
    {{SizeThree, NotA4}, {NonsquareDeterminant}},
    {{SizeFive, NotA5}, {NonsquareDeterminant}},
    // Dickson's theorem.
    {{NotPsl, NotSubfield, NotNonsplit, NotSplit, NotBorel, NotA4, NotS4, NotA5}, {ProjectivelyOnto}},
    {{DeterminantOnto, ProjectivelyOnto}, {Surjective}},
});

} // namespace

std::vector<Statement> Statements::members() const {
    std::vector<Statement> found;
    for (std::uint64_t rest = bits_; rest != 0; rest &= rest - 1)
        found.push_back(static_cast<Statement>(std::countr_zero(rest)));
    return found;
}

std::span<const Rule> switchingRules() {
    return rules;
}

Statements closure(Statements on) {
    for (Statements before; before != on;) {
        before = on;
        for (const Rule& rule : rules)
            if (on.hasAll(rule.premises))
                on = on | rule.conclusions;
    }
    return on;
}

Statement exclusionOf(Family family) {
    constexpr std::array statements{NotBorel, NotSplit, NotNonsplit, NotPsl, NotSubfield, NotA4, NotS4, NotA5};
    return statements.at(static_cast<std::size_t>(family));
}

Statements fieldStatements(const FieldSize& size) {
    Statements on{size.p == 2 ? EvenCharacteristic : OddCharacteristic};
    on.add(SizeTwo, size.r == 2);
    on.add(SizeThree, size.r == 3);
    on.add(SizeFour, size.r == 4);
    on.add(SizeFive, size.r == 5);
    for (const Family family : families)
        on.add(exclusionOf(family), isAbsent(family, size));
    return on;
}

Statements observations(const ConjugacyClass& element, const FieldSize& size) {
    const int o = element.smallOrder;
    // An order that divides r - 1 and 2(r + 1), or the other way round, divides 4; and p > 5 divides neither.
    const auto beyond = [&](ClassType torus, const ZZ& dihedralOrder) {
        return element.type != torus && (o == ConjugacyClass::aboveFive || dihedralOrder % o != 0);
    };
    Statements seen;
    seen.add(NonsquareDeterminant, !element.squareDeterminant);
    seen.add(OrderBeyondNonsplit, beyond(ClassType::Nonsplit, 2 * (size.r + 1)));
    seen.add(OrderBeyondSplit, beyond(ClassType::Split, 2 * (size.r - 1)));
    seen.add(NonsplitElement, element.type == ClassType::Nonsplit);
    seen.add(OrderAboveThree, o > 3);
    seen.add(OrderAboveFour, o > 4);
    seen.add(OrderFourOrAboveFive, o == 4 || o > 5);
    seen.add(NonsplitWithTrace, element.type == ClassType::Nonsplit && o > 2);
    seen.add(SplitWithTrace, element.type == ClassType::Split && o > 2);
    seen.add(OrderP, element.type == ClassType::Nonsemisimple);
    return seen;
}

Statements specialLinearCriterion(const FieldSize& size) {
    Statements needed;
    for (const Family family : families)
        needed.add(exclusionOf(family), !isPsl(family, size));
    return needed;
}

} // namespace frobscope::groups
