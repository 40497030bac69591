#include "core/algebra/arithmetic.h"
#include "core/base/limits.h"
#include "core/notation/reading.h"
#include "core/notation/syntax/expansion.h"
#include "core/notation/syntax/pasted_text.h"

#include <algorithm>

namespace frobscope::notation {
namespace {

using Node = Expression::Kind;

/// Builds the equation that a list stands for. Every new node takes the span of the list.
class ListReader {
public:
    explicit ListReader(const Expression& list) : items_(list.parts), span_(list.span) {}

    /// PARI's [f, h] and [a4, a6], LMFDB's [[f_0, ...], [h_0, ...]], and [a1, a2, a3, a4, a6].
    [[nodiscard]] Expression equation() const {
        const Expression zero = leaf(Node::Number, "0");
        const Expression one = leaf(Node::Number, "1");
        if (items_.size() == 5)
            return hyperelliptic(inX({items_[4], items_[3], items_[1], one}), inX({items_[2], items_[0]}));
        if (items_.size() != 2)
            throw SyntaxError("A list for a curve is [f, h], [a4, a6] or [a1, a2, a3, a4, a6].", span_);
        if (items_[0].kind == Node::List && items_[1].kind == Node::List)
            return hyperelliptic(inX(items_[0].parts), inX(items_[1].parts));
        const auto hasX = [](const Expression& item) {
            return namesIn(item).contains("x") || namesIn(item).contains("X");
        };
        if (std::ranges::any_of(items_, hasX))
            return hyperelliptic(items_[0], items_[1]);
        return hyperelliptic(inX({items_[1], items_[0], zero, one}), zero);
    }

private:
    [[nodiscard]] Expression leaf(Node kind, std::string text) const {
        return {kind, std::move(text), span_, {}, false};
    }
    [[nodiscard]] Expression node(Node kind, std::vector<Expression> parts) const {
        return {kind, "", span_, std::move(parts), false};
    }
    [[nodiscard]] Expression term(const Expression& coefficient, const char* variable, std::size_t exponent) const {
        return node(Node::Product, {coefficient, node(Node::Power, {leaf(Node::Name, variable),
                                                                    leaf(Node::Number, std::to_string(exponent))})});
    }
    [[nodiscard]] Expression inX(const std::vector<Expression>& coefficients) const {
        Expression sum = node(Node::Sum, {});
        for (const Expression& coefficient : coefficients)
            sum.parts.push_back(term(coefficient, "x", sum.parts.size()));
        return sum;
    }
    [[nodiscard]] Expression hyperelliptic(const Expression& f, const Expression& h) const {
        return node(Node::Equation, {node(Node::Sum, {term(leaf(Node::Number, "1"), "y", 2), term(h, "y", 1)}), f});
    }

    const std::vector<Expression>& items_;
    TextSpan span_;
};

/// Homogeneous if x and z have weight 1 and y has some positive weight, as hyperelliptic curves are often written.
template <class C>
bool isHomogeneous(const Terms<C>& terms, bool weighted) {
    const Exponents& first = terms.begin()->first;
    const auto excess = [&](const Exponents& e) { return e[0] + e[2] - first[0] - first[2]; };
    long weight = 1;
    for (const auto& term : terms)
        if (weighted && term.first[1] != first[1])
            weight = std::max(1L, excess(term.first) / (first[1] - term.first[1]));
    return std::ranges::all_of(
        terms, [&](const auto& term) { return excess(term.first) == weight * (first[1] - term.first[1]); });
}

template <class P>
std::vector<P> transposed(const std::vector<P>& rows) {
    std::vector<P> columns;
    for (long j = std::ssize(rows) - 1; j >= 0; --j) {
        columns.resize(std::max<std::size_t>(columns.size(), NTL::deg(rows[j]) + 1));
        for (long i = 0; i <= NTL::deg(rows[j]); ++i)
            NTL::SetCoeff(columns[i], j, rows[j][i]);
    }
    return columns;
}

template <class P>
P contentOf(const std::vector<P>& rows) {
    P content;
    for (const P& row : rows)
        content = NTL::GCD(content, row);
    return content;
}

/// The numerator in lowest terms, for a denominator of the form d(x) e(y).
template <class P>
std::vector<P> cleared(std::vector<P> numerator, std::vector<P> denominator, const TextSpan& span) {
    for (int variable = 0; variable < 2; ++variable) {
        const P content = contentOf(denominator);
        const P common = NTL::GCD(content, contentOf(numerator));
        for (P& row : numerator)
            row /= common;
        for (P& row : denominator)
            row /= content;
        numerator = transposed(numerator);
        denominator = transposed(denominator);
    }
    if (denominator.size() > 1 || NTL::deg(denominator[0]) > 0)
        throw Unsupported("A denominator mixes x and y. Multiply the equation by it.", span);
    return numerator;
}

Vocabulary curveVocabulary(const Expression& expression, std::set<std::string> generators) {
    Vocabulary vocabulary{{{"x", 0}, {"y", 1}, {"z", 2}, {"X", 0}, {"Y", 1}, {"Z", 2}},
                          std::move(generators),
                          {limits::curveDegree, limits::curveDegree, limits::curveDegree},
                          "x and y, or x, y and z",
                          false};
    if (!vocabulary.generators.empty())
        vocabulary.advice += ", and a for the generator of the field";
    // Magma calls unnamed coordinates $.1, $.2 and $.3, and the unnamed generator $.1 as well.
    if (namesIn(expression).contains("$.2"))
        vocabulary.variables.insert({{"$.1", 0}, {"$.2", 1}, {"$.3", 2}});
    return vocabulary;
}

/// The coefficients of 1, y, y^2, ... of the affine equation.
template <class P>
std::vector<P> affineEquation(const SourceText& source, const std::set<std::string>& generators, bool extensionField,
                              const Progress& progress) {
    Expression expression = parse(source);
    if (expression.kind == Node::List)
        expression = ListReader(expression).equation();
    const std::set<std::string> names = namesIn(expression);
    auto [numerator, denominator] =
        expand<typename P::coeff_type>(expression, curveVocabulary(expression, generators), progress);
    if (numerator.empty())
        return {};
    const Exponents most = degrees(numerator);
    const bool fractional = degrees(denominator) != Exponents{};

    if (extensionField && names.contains("$.2") && !names.contains("a") && !isHomogeneous(numerator, false))
        throw SyntaxError(
            "$.1 has two readings here: the coordinate x, or the generator of the field. Write x, y and a.",
            expression.span);
    if (expression.kind != Node::Equation && most[0] > 1 && most[1] + most[2] == 0)
        throw SyntaxError("This is a polynomial in x alone. For a curve, write y^2 = before it.", expression.span);
    if (most[2] + degrees(denominator)[2] > 0) {
        if (fractional || !isHomogeneous(numerator, true))
            throw InvalidInput("An equation with z must be a homogeneous polynomial.", expression.span);
        if (most == Exponents{0, 0, 1}) // the line at infinity, seen in another chart
            return {P(), P(1)};
        if (std::ranges::all_of(numerator, [](const auto& term) { return term.first[2] > 0; }))
            throw InvalidInput("The equation is reducible: z divides it.", expression.span);
    }
    return fractional ? cleared(asRows<P>(numerator), asRows<P>(denominator), expression.span) : asRows<P>(numerator);
}

} // namespace

BivariatePolynomial readCurve(const FiniteField& field, std::string_view text, const Progress& progress) {
    const PastedText pasted = unwrap(text);
    const FiniteField::Scope scope(field);
    return store(
        affineEquation<NTL::ZZ_pEX>(pasted.formula, generatorNames(field, pasted), field.degree() > 1, progress));
}

std::vector<NTL::ZZX> readRationalCurve(std::string_view text, const Progress& progress) {
    const PastedText pasted = unwrap(text);
    if (pasted.field)
        throw InvalidInput("The curve must be over the rational numbers, but the text names a finite field.",
                           pasted.field->span);
    std::vector<NTL::ZZX> rows = affineEquation<NTL::ZZX>(pasted.formula, {}, false, progress);
    ZZ common;
    for (const NTL::ZZX& row : rows)
        common = NTL::GCD(common, NTL::content(row));
    for (NTL::ZZX& row : rows)
        row /= common;
    return rows;
}

} // namespace frobscope::notation
