#include "core/notation/printing.h"

#include "core/algebra/arithmetic.h"

namespace frobscope::notation {
namespace {

/// Whether one of `operators` occurs outside all brackets, past a leading sign.
bool hasOuter(const std::string& text, std::string_view operators) {
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
        if (i > 0 && depth == 0 && operators.find(text[i]) != std::string_view::npos)
            return true;
    }
    return false;
}

std::string term(const std::string& coefficient, std::string_view variable, long exponent) {
    if (exponent == 0)
        return coefficient;
    const std::string power = std::string(variable) + (exponent > 1 ? "^" + std::to_string(exponent) : "");
    if (coefficient == "1" || coefficient == "-1")
        return coefficient == "1" ? power : "-" + power;
    return bracketedIf(coefficient, "+-/") + "*" + power;
}

template <class Coefficients, class PrintOne>
Formula printEach(const Coefficients& coefficients, std::string_view variable, TermOrder order,
                  const PrintOne& printOne) {
    std::vector<Formula> printed;
    printed.reserve(coefficients.size());
    for (const auto& coefficient : coefficients)
        printed.push_back(printOne(coefficient));
    return printSum(printed, variable, order);
}

} // namespace

std::string bracketedIf(const std::string& text, std::string_view operators) {
    return hasOuter(text, operators) ? "(" + text + ")" : text;
}

Formula printQuotient(const Formula& numerator, const Formula& denominator) {
    return denominator.plain() == "1" || numerator.plain() == "0"
               ? numerator
               : Formula(bracketedIf(numerator.plain(), "+-") + "/" + bracketedIf(denominator.plain(), "+-*"));
}

Formula printSum(std::span<const Formula> coefficients, std::string_view variable, TermOrder order) {
    std::string sum;
    const long count = static_cast<long>(coefficients.size());
    for (long k = 0; k < count; ++k) {
        const long i = order == TermOrder::Ascending ? k : count - 1 - k;
        const std::string& coefficient = coefficients[i].plain();
        if (coefficient.empty() || coefficient == "0")
            continue;
        const std::string next = term(coefficient, variable, i);
        sum += sum.empty() || next[0] == '-' ? next : "+" + next;
    }
    return Formula(sum.empty() ? "0" : sum);
}

Formula print(std::span<const ZZ> coefficients, std::string_view variable, TermOrder order) {
    return printEach(coefficients, variable, order, [](const ZZ& c) { return Formula(decimal(c)); });
}

Formula print(const NTL::ZZX& f, std::string_view variable) {
    return print(std::span(f.rep.begin(), f.rep.end()), variable);
}

Formula printFraction(const ZZ& numerator, const ZZ& denominator) {
    const ZZ common = NTL::GCD(numerator, denominator);
    return Formula(decimal(numerator / common) + (common == denominator ? "" : "/" + decimal(denominator / common)));
}

Formula print(const FiniteField& field) {
    constexpr long longestWrittenOut = 9999;
    if (field.degree() == 1 || field.size() <= longestWrittenOut)
        return Formula("FF_" + decimal(field.size()));
    return Formula("FF_(" + decimal(field.characteristic()) + "^" + std::to_string(field.degree()) + ")");
}

Formula printModulus(const FiniteField& field) {
    return print(std::span(field.modulus().rep.data(), field.degree() + 1), "a");
}

Formula print(const FiniteField& field, const FieldElement& element) {
    if (element.code < field.characteristic())
        return Formula(decimal(element.code));
    return printEach(FqPolynomial::atIndex(element.code, field.characteristic()).coefficients(), "a",
                     TermOrder::Descending, [](const FieldElement& digit) { return Formula(decimal(digit.code)); });
}

Formula print(const FiniteField& field, const FqPolynomial& f, std::string_view variable) {
    return printEach(f.coefficients(), variable, TermOrder::Descending,
                     [&](const FieldElement& c) { return print(field, c); });
}

Formula print(const FiniteField& field, const RationalFunction& f, std::string_view variable) {
    return printQuotient(print(field, f.numerator, variable), print(field, f.denominator, variable));
}

Formula print(const FiniteField& field, const BivariatePolynomial& f) {
    return printEach(f.coefficients(), "y", TermOrder::Descending,
                     [&](const FqPolynomial& c) { return print(field, c, "x"); });
}

Formula printEquation(const FiniteField& field, const BivariatePolynomial& f) {
    if (f.degreeInY() < 1)
        return Formula(print(field, f).plain() + " = 0");
    const FiniteField::Scope scope(field);
    auto left = load<NTL::ZZ_pE>(f);
    if (NTL::LeadCoeff(left.back()) == -1)
        for (NTL::ZZ_pEX& coefficient : left)
            coefficient = -coefficient;
    const FqPolynomial right = store(-left[0]);
    NTL::clear(left[0]);
    return Formula(print(field, store(left)).plain() + " = " + print(field, right, "x").plain());
}

Formula print(const FiniteField& field, const SkewPolynomial<RationalFunction>& f) {
    return printEach(f.coefficients(), "tau", TermOrder::Ascending,
                     [&](const RationalFunction& c) { return print(field, c, "u"); });
}

} // namespace frobscope::notation
