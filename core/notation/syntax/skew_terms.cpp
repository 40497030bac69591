#include "core/notation/syntax/skew_terms.h"

#include "core/base/limits.h"

#include <algorithm>
#include <span>

namespace frobscope::notation {

Expression parsePolynomial(const PastedText& text) {
    Expression expression = text.parsed(text.formula);
    if (expression.kind == Expression::Kind::Equation)
        throw SyntaxError("A polynomial must stand here, not an equation.", expression.span);
    return expression;
}

Expression parseModule(PastedText& text) {
    if (const auto call = text.formula.find(U"drinfeldmodule(")) { // Sage's DrinfeldModule(A, [T, 1, T])
        const std::size_t open = text.formula.characters().find('(', *call);
        const std::size_t close = text.formula.closingBracket(open).value_or(open);
        const std::vector<SourceText> arguments = text.formula.slice(open + 1, close).splitAtCommas();
        if (arguments.size() != 2 ||
            text.formula.slice(close + 1).characters().find_first_not_of(';') != std::u32string::npos ||
            text.formula.slice(0, *call).characters().find_first_of(U"(;") != std::u32string::npos)
            throw SyntaxError("Only a call such as DrinfeldModule(A, [T, 1, T]) can be read, with nothing around it.",
                              text.formula.span());
        text.formula = arguments[1];
    }
    text.dropName({U"phi", U"φ", U"psi", U"ψ", U"rho", U"ρ"});
    return parsePolynomial(text);
}

std::string variableAmong(const std::set<std::string>& names, std::vector<std::string> usual, const Setting& setting) {
    usual.insert(usual.end(), {"theta", "t", setting.base ? setting.base->generator : "", "X", "x"});
    const auto found = std::ranges::find_if(usual, [&](const std::string& name) { return names.contains(name); });
    return found == usual.end() ? usual.front() : *found;
}

std::vector<Quotient<NTL::ZZ_pE>> readSkewTerms(const Setting& setting, std::string_view text,
                                                const std::string& second, const Progress& progress) {
    PastedText pasted(text, setting);
    Expression expression = parseModule(pasted);
    const bool list = expression.kind == Expression::Kind::List && expression.parts.size() != 1;
    std::set<std::string> names = namesIn(expression);

    const FieldLetters constants(setting, pasted);
    Vocabulary vocabulary{{},
                          &constants,
                          {limits::polynomialDegree, limits::rank, limits::polynomialDegree},
                          (second.empty() ? "u" : "u, " + second) + (list ? "" : " and tau") +
                              ", and a for the generator of the field",
                          true,
                          true};
    if (!second.empty())
        vocabulary.variables[second] = 2;
    if (!list) {
        vocabulary.variables["tau"] = 1;
        if (!names.contains("tau") && names.erase("t") > 0) {
            vocabulary.variables["t"] = 1;
            constants.noteOtherUse("t", "tau");
        }
    }
    const std::string variable = variableAmong(names, {"u", "T"}, setting);
    vocabulary.variables[variable] = 0;
    for (const std::string& name : {variable, second})
        if (names.contains(name) && !(setting.base && name == setting.base->generator))
            constants.noteOtherUse(name, "a variable of the base field");
    expression = pasted.withValues(std::move(expression), setting.values, [&](const std::string& name) {
        return (vocabulary.variables.contains(name) && name != "x" && name != "X") || constants.reserves(name);
    });
    if (list && std::ssize(expression.parts) > limits::rank + 1)
        throw LimitExceeded("The rank is above the limit of " + std::to_string(limits::rank) + ".", expression.span);

    std::vector<Quotient<NTL::ZZ_pE>> parts;
    for (const Expression& part : list ? std::span(expression.parts) : std::span(&expression, 1))
        parts.push_back(expand<NTL::ZZ_pE>(part, vocabulary, pasted, progress));
    if (vocabulary.variables.contains("t") && vocabulary.variables["t"] == 1 &&
        std::ranges::none_of(parts[0].numerator, [](const auto& term) { return term.first[1] == 0; }))
        pasted.warn("t is read as tau, so the constant term is 0.");
    return parts;
}

} // namespace frobscope::notation
