#include "core/notation/reading.h"

#include "core/algebra/arithmetic.h"
#include "core/base/limits.h"
#include "core/base/unicode.h"
#include "core/notation/syntax/expansion.h"
#include "core/notation/syntax/skew_terms.h"

namespace frobscope::notation {

ZZ readInteger(std::string_view text) {
    return integerValue(parse(SourceText(text)));
}

ZZ readFieldSize(std::string_view text) {
    return parseFieldName(SourceText(text)).size;
}

Setting readSetting(std::string_view size, std::string_view modulus, const Progress& progress, const Warn& warn) {
    const FieldName name = blaming("q", [&] { return parseFieldName(SourceText(size)); });
    std::string generator = name.generator;
    std::optional<FiniteField> field;
    const auto takeModulus = [&](const char* source, std::string_view text, const std::optional<SourceText>& part) {
        const ZZ p = blaming("q", [&] { return FiniteField::factorSize(name.size).prime; });
        blaming(source, [&] {
            PastedText pasted(text, warn, name.generator);
            if (pasted.formula.find(U")=") || pasted.formula.find(U") ="))
                pasted.dropName({U"f(", U"g(", U"m(", U"p("});
            std::string letter;
            const NTL::ZZX f = readModulus(p, pasted, part.value_or(pasted.formula), letter, progress);
            if (field && field->modulus() != f)
                throw InvalidInput("The field names another modulus. Give only one.");
            field = FiniteField::withModulus(name.size, f, progress);
            generator = generator.empty() ? letter : generator;
        });
    };
    if (name.modulus)
        takeModulus("q", size, name.modulus);
    if (modulus.find_first_not_of(" \t\r\n") != std::string_view::npos)
        takeModulus("modulus", modulus, std::nullopt);
    Setting setting(field ? *field : blaming("q", [&] { return FiniteField::ofSize(name.size, progress); }));
    setting.ownModulus = field.has_value();
    setting.generator = generator;
    setting.warn = warn;
    return setting;
}

void checkValues(const Values& values) {
    for (const auto& [letter, value] : values)
        try {
            if (parse(SourceText(letter)).kind != Expression::Kind::Name)
                throw SyntaxError("A parameter is one letter.");
            if (parse(SourceText(value)).kind == Expression::Kind::Equation)
                throw SyntaxError("A value cannot be an equation.");
        } catch (const Error& error) { // a position would count within one value
            throw Error(error.code(), "In " + abridged(letter) + " = " + abridged(value) + ": " + error.what());
        }
}

NTL::ZZX readIntegerPolynomial(std::string_view text, const Progress& progress, const Warn& warn) {
    PastedText pasted(text, warn);
    pasted.dropName({U"h", U"l", U"p", U"f", U"χ"});
    Expression expression = pasted.parsed(pasted.formula);
    if (expression.kind == Expression::Kind::List && namesIn(expression).empty())
        expression = polynomialIn("x", expression.parts, expression.span);
    const std::set<std::string> names = namesIn(expression);
    const Vocabulary vocabulary{
        {{names.empty() ? "x" : *names.begin(), 0}}, nullptr, {limits::curveDegree}, "x, or any other single one"};
    const auto [numerator, denominator] = expand<ZZ>(expression, vocabulary, pasted, progress);
    NTL::ZZX quotient;
    if (NTL::divide(quotient, asRows<NTL::ZZX>(numerator)[0], asRows<NTL::ZZX>(denominator)[0]) == 0)
        throw InvalidInput("This must be a polynomial with whole coefficients.", expression.span);
    return quotient;
}

FqPolynomial readPolynomial(const Setting& setting, std::string_view text, const Progress& progress) {
    PastedText pasted(text, setting);
    pasted.dropName({U"l", U"ℓ", U"p"});
    const Expression expression = parsePolynomial(pasted);
    const FieldLetters constants(setting, pasted);
    const Vocabulary vocabulary{{{variableAmong(namesIn(expression), {"T", "u"}, setting), 0}},
                                &constants,
                                {limits::polynomialDegree},
                                "one of T, u, t, theta, X and x, and a for the generator of the field"};
    const FiniteField::Scope scope(setting.field);
    return store(expandPolynomial(expression, vocabulary, pasted, progress));
}

} // namespace frobscope::notation
