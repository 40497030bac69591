#include "core/notation/ideal_text.h"

#include "core/algebra/arithmetic.h"
#include "core/base/limits.h"
#include "core/notation/syntax/expansion.h"

namespace frobscope::notation {

MultivariateFraction readIdealGenerator(const Setting& setting, std::string_view text, bool constant,
                                        const Progress& progress) {
    constexpr long largestDegree = 200;
    const Multivariate ring(setting.field);
    const PastedText pasted(text, setting);
    const FieldLetters constants(setting, pasted);
    Vocabulary vocabulary{{{"X", VariableE},
                           {"Y", VariableT},
                           {"x", constant ? VariableE : VariableU},
                           {"y", constant ? VariableT : VariableW}},
                          &constants,
                          {limits::polynomialDegree, limits::polynomialDegree / 10, largestDegree, largestDegree},
                          constant ? "x and y, and a for the generator of the field"
                                   : "X, Y, x and y, and a for the generator of the field"};
    const FiniteField::Scope scope(ring.field());
    const auto converted = [&](const Terms<NTL::ZZ_pE>& terms) {
        std::vector<Multivariate::Term> list;
        for (const auto& [exponents, c] : terms)
            list.push_back({exponents, store(c)});
        return ring.with(list);
    };
    const auto [numerator, denominator] =
        expand<NTL::ZZ_pE>(pasted.parsed(pasted.formula), vocabulary, pasted, progress);
    if (degrees(denominator)[VariableE] + degrees(denominator)[VariableT] > 0)
        throw InvalidInput(std::string("An ideal is made of polynomials, so ") + (constant ? "x and y" : "X and Y") +
                           " cannot stand in a denominator.");
    return {converted(numerator), converted(denominator)};
}

} // namespace frobscope::notation
