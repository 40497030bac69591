#include "core/tasks/drinfeld/drinfeld_text.h"

#include "core/notation/printing.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace groups;
using namespace notation;
using namespace report;

Formula printCharpoly(const FiniteField& field, const CharacteristicPolynomial& c) {
    std::vector<Formula> coefficients;
    for (const FqPolynomial& coefficient : c)
        coefficients.push_back(print(field, coefficient, "T"));
    return printSum(coefficients, "X");
}

Facts moduleFacts(const DrinfeldModule& module) {
    return {{"Field", describe(module.field())},
            {"Module", Text::of("$phi_T = {}$", print(module.field(), module.phi()))}};
}

Text describe(const DrinfeldModule& module) {
    return Text::of("$phi_T = {}$, of rank {}, with constants {}", print(module.field(), module.phi()), module.rank(),
                    describe(module.field()));
}

std::string spoken(ClassType type) {
    return std::array{"scalar", "non-semisimple", "split", "non-split"}.at(static_cast<std::size_t>(type));
}

Key keyOf(ClassType type) {
    return keys::classType(name(type));
}

Formula matrixGroup(std::string_view group, const FieldSize& size) {
    const std::string field = size.r < 100000 ? decimal(size.r) : "l";
    return Formula(std::string(group).append("(2, FF_").append(field).append(")"));
}

Formula printOrder(const ConjugacyClass& conjugacy) {
    return Formula(conjugacy.projectiveOrder ? decimal(*conjugacy.projectiveOrder) : "> 5");
}

Facts placeFacts(const FiniteField& field, const PlaceClass& frobenius) {
    return {{"Place", print(field, frobenius.place, "u")},
            {"Polynomial", printCharpoly(field, frobenius.charpoly)},
            {Text::of("Trace mod $l$"), print(field, frobenius.trace, "T")},
            {Text::of("Det mod $l$"), print(field, frobenius.determinant, "T")},
            {"Type", spoken(frobenius.conjugacy.type)},
            {"Order in PGL", printOrder(frobenius.conjugacy)}};
}

Key keyOfPlace(const FiniteField& field, const FqPolynomial& place) {
    return keys::place(decimal(place.index(field.size())));
}

Text gebhardtReference() {
    return "M. Gebhardt, Galoisdarstellungen auf den Torsionspunkten von Drinfeld-Moduln des Rangs zwei, "
           "dissertation, Saarbrücken, 2003.";
}

} // namespace frobscope::tasks
