#include "core/notation/reading.h"

#include "core/algebra/arithmetic.h"
#include "core/base/limits.h"
#include "core/notation/syntax/expansion.h"
#include "core/notation/syntax/pasted_text.h"
#include "core/notation/syntax/skew_terms.h"

#include <algorithm>
#include <span>

namespace frobscope::notation {
namespace {

using Node = Expression::Kind;
using NTL::ZZ_pE;
using NTL::ZZ_pEX;

RationalFunction lowestTerms(ZZ_pEX numerator, ZZ_pEX denominator) {
    const ZZ_pEX common = NTL::GCD(numerator, denominator) * NTL::LeadCoeff(denominator);
    numerator /= common;
    denominator /= common;
    return {store(numerator), store(denominator)};
}

/// The first of `candidates` that occurs, else the first.
std::string firstOccurring(const std::set<std::string>& names, const std::vector<std::string>& candidates) {
    const auto found = std::ranges::find_if(candidates, [&](const std::string& name) { return names.contains(name); });
    return found == candidates.end() ? candidates.front() : *found;
}

/// `source` without a leading "name =", where the name is short and holds no arithmetic.
SourceText withoutName(const SourceText& source, std::initializer_list<std::u32string_view> names) {
    const std::size_t equals = source.characters().find('=');
    if (equals == std::u32string::npos || source.characters().find_first_of(U"+-*^") < equals)
        return source;
    const SourceText label = source.slice(0, equals);
    return std::ranges::any_of(names, [&](auto name) { return label.find(name).has_value(); })
               ? source.slice(equals + 1)
               : source;
}

Expression parseExpression(const SourceText& source) {
    Expression expression = parse(source);
    if (expression.kind == Node::Equation)
        throw SyntaxError("A polynomial must stand here, not an equation.", expression.span);
    return expression;
}

ZZ_pEX polynomialValue(const Expression& expression, const Vocabulary& vocabulary, const Progress& progress) {
    const auto [numerator, denominator] = expand<ZZ_pE>(expression, vocabulary, progress);
    ZZ_pEX quotient;
    if (NTL::divide(quotient, asRows<ZZ_pEX>(numerator)[0], asRows<ZZ_pEX>(denominator)[0]) == 0)
        throw InvalidInput("This must be a polynomial, but it has a denominator.", expression.span);
    return quotient;
}

NTL::ZZX readModulus(const ZZ& p, std::string_view text, const Progress& progress) {
    const FiniteField::Scope scope(FiniteField::ofKnownPrime(p));
    const SourceText source(text);
    const Expression expression = parse(source);
    const std::set<std::string> names = namesIn(expression);
    const std::string letter = names.empty() || names.contains("a") ? "a" : *names.begin();
    const Vocabulary vocabulary{{{letter, 0}}, {}, {limits::fieldDegree, 0, 0}, "a, or any other single one", false};
    const FqPolynomial f = store(polynomialValue(expression, vocabulary, progress));
    NTL::ZZX modulus;
    for (long i = f.degree(); i >= 0; --i)
        NTL::SetCoeff(modulus, i, f[i].code);
    return modulus;
}

} // namespace

ZZ readInteger(std::string_view text) {
    return integerValue(parse(SourceText(text)));
}

ZZ readFieldSize(std::string_view text) {
    return parseFieldName(SourceText(text)).size;
}

FiniteField readField(std::string_view size, std::string_view modulus, const Progress& progress) {
    const ZZ q = blaming("q", [&] { return readFieldSize(size); });
    if (modulus.find_first_not_of(" \t\r\n") == std::string_view::npos)
        return blaming("q", [&] { return FiniteField::ofSize(q, progress); });
    const ZZ p = blaming("q", [&] { return FiniteField::factorSize(q).prime; });
    return blaming("modulus", [&] { return FiniteField::withModulus(q, readModulus(p, modulus, progress), progress); });
}

FqPolynomial readPolynomial(const FiniteField& field, std::string_view text, const Progress& progress) {
    const PastedText pasted = unwrap(text);
    const Expression expression = parseExpression(withoutName(pasted.formula, {U"l", U"ℓ", U"p"}));
    const std::string letter = firstOccurring(namesIn(expression), {"T", "u", "theta", "t"});
    const Vocabulary vocabulary{{{letter, 0}},
                                generatorNames(field, pasted),
                                {limits::polynomialDegree, 0, 0},
                                "one of T, u, t and theta, and a for the generator of the field",
                                false};
    const FiniteField::Scope scope(field);
    return store(polynomialValue(expression, vocabulary, progress));
}

std::vector<Quotient<ZZ_pE>> readSkewTerms(const FiniteField& field, std::string_view text, const std::string& second,
                                           const Progress& progress) {
    const PastedText pasted = unwrap(text);
    const Expression expression =
        parseExpression(withoutName(pasted.formula, {U"phi", U"φ", U"psi", U"ψ", U"rho", U"ρ"}));
    const bool list = expression.kind == Node::List && expression.parts.size() != 1;
    std::set<std::string> names = namesIn(expression);

    Vocabulary vocabulary{{},
                          generatorNames(field, pasted),
                          {limits::polynomialDegree, limits::rank, limits::polynomialDegree},
                          (second.empty() ? "u" : "u, " + second) + (list ? "" : " and tau") +
                              ", and a for the generator of the field",
                          true};
    if (!second.empty())
        vocabulary.variables[second] = 2;
    if (!list) {
        vocabulary.variables["tau"] = 1;
        if (!names.contains("tau") && names.erase("t") > 0)
            vocabulary.variables["t"] = 1;
    }
    vocabulary.variables[firstOccurring(names, {"u", "T", "theta", "t"})] = 0;
    if (list && std::ssize(expression.parts) > limits::rank + 1)
        throw LimitExceeded("The rank is above the limit of " + std::to_string(limits::rank) + ".", expression.span);

    std::vector<Quotient<ZZ_pE>> parts;
    for (const Expression& part : list ? std::span(expression.parts) : std::span(&expression, 1))
        parts.push_back(expand<ZZ_pE>(part, vocabulary, progress));
    return parts;
}

SkewPolynomial<RationalFunction> readSkewPolynomial(const FiniteField& field, std::string_view text,
                                                    const Progress& progress) {
    const FiniteField::Scope scope(field);
    std::vector<RationalFunction> coefficients;
    for (const auto& [numerator, denominator] : readSkewTerms(field, text, "", progress)) {
        for (const ZZ_pEX& row : asRows<ZZ_pEX>(numerator)) {
            progress.poll();
            coefficients.push_back(lowestTerms(row, asRows<ZZ_pEX>(denominator)[0]));
        }
    }
    return SkewPolynomial<RationalFunction>(std::move(coefficients));
}

} // namespace frobscope::notation
