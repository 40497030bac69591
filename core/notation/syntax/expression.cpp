#include "core/notation/syntax/expression.h"

#include "core/base/limits.h"
#include "core/base/unicode.h"
#include "core/notation/syntax/tokens.h"

namespace frobscope::notation {
namespace {

using Node = Expression::Kind;
using Kind = Token::Kind;

TextSpan spanning(const TextSpan& first, const TextSpan& last) {
    return {first.start, last.start + last.length - first.start};
}

Expression combine(Node kind, std::vector<Expression> parts) {
    if (parts.size() == 1 && !parts[0].inverted)
        return std::move(parts[0]);
    const TextSpan span = spanning(parts.front().span, parts.back().span);
    return {kind, "", span, std::move(parts), false};
}

Expression combine(Node kind, Expression left, Expression right) {
    std::vector<Expression> parts;
    parts.push_back(std::move(left));
    parts.push_back(std::move(right));
    return combine(kind, std::move(parts));
}

Expression inverted(Expression part, bool invert = true) {
    part.inverted = invert;
    return part;
}

/// Recursive descent, in the order of the grammar: equation, sum, product, signed power, primary.
class Parser {
public:
    Parser(const SourceText& source, const std::string& word, const Warn& warn)
        : source_(source), warn_(warn), tokens_(tokenise(source, word)) {}

    Expression whole() {
        if (peek().kind == Kind::End)
            throw SyntaxError("There is no formula here.", source_.span());
        mendOuterBrackets();
        Expression root = sum();
        if (accept(Kind::Equals))
            root = combine(Node::Equation, std::move(root), sum());
        if (peek().kind == Kind::Close)
            throw SyntaxError("This " + peek().text + " closes no bracket.", peek().span);
        if (peek().kind != Kind::End)
            throw SyntaxError(peek().kind == Kind::Equals ? "A second = cannot follow the first."
                                                          : "A comma can only stand in a list in square brackets.",
                              peek().span);
        return root;
    }

private:
    [[nodiscard]] const Token& peek() const { return tokens_[at_]; }

    bool accept(Kind kind) {
        const bool found = peek().kind == kind;
        at_ += found ? 1 : 0;
        return found;
    }

    [[nodiscard]] std::string written(const TextSpan& span) const { return source_.quote(span); }

    /// Drops a pair around a whole equation. Around a whole list, any pair serves as square brackets.
    void mendOuterBrackets() {
        constexpr std::string_view opening = "([{";
        constexpr std::string_view closing = ")]}";
        Token& first = tokens_.front();
        Token& last = tokens_[tokens_.size() - 2];
        if (first.kind != Kind::Open || last.text != closing.substr(opening.find(first.text), 1))
            return;
        bool equation = false;
        bool list = false;
        long depth = 1;
        for (std::size_t i = 1; i + 2 < tokens_.size(); ++i) {
            const Kind kind = tokens_[i].kind;
            if ((depth += kind == Kind::Open ? 1 : kind == Kind::Close ? -1 : 0) == 0)
                return;
            equation = equation || kind == Kind::Equals;
            list = list || (kind == Kind::Comma && depth == 1);
        }
        if (equation) {
            tokens_.erase(tokens_.end() - 2);
            at_ = 1;
        } else if (list) {
            first.text.assign(1, '[');
            last.text.assign(1, ']');
        }
    }

    /// Reads any signs, and says whether they negate.
    bool signs() {
        bool negative = false;
        while (peek().kind == Kind::Plus || peek().kind == Kind::Minus)
            negative ^= tokens_[at_++].kind == Kind::Minus;
        return negative;
    }

    Expression sum() {
        std::vector<Expression> terms;
        do {
            const bool negative = signs();
            terms.push_back(inverted(product(), negative));
        } while (peek().kind == Kind::Plus || peek().kind == Kind::Minus);
        return combine(Node::Sum, std::move(terms));
    }

    Expression product() {
        std::vector<Expression> factors;
        factors.push_back(power());
        for (;;) {
            const Kind next = peek().kind;
            if (accept(Kind::Times) || accept(Kind::Divide)) {
                factors.push_back(inverted(signedPower(), next == Kind::Divide));
            } else if (next == Kind::Name || next == Kind::Open || next == Kind::Fraction || next == Kind::Number) {
                Expression factor = power();
                refuseTwoReadings(factors, factor, next);
                const std::size_t end = factors.back().span.start + factors.back().span.length;
                if (warn_ && source_.breaksLine({end, factor.span.start - end}))
                    warn_(written(factors.back().span) + " at the end of a line is multiplied by " +
                          written(factor.span) + " on the next.");
                else if (warn_ && peek().kind == Kind::End && factor.span.start > end && factor.kind == Node::Sum &&
                         factor.parts[0].kind == Node::Number)
                    warn_(written(factor.span) + " at the end is read as a factor, not as the number of an equation.");
                factors.push_back(std::move(factor));
            } else {
                return combine(Node::Product, std::move(factors));
            }
        }
    }

    /// For a factor that follows `factors` with no sign between.
    void refuseTwoReadings(const std::vector<Expression>& factors, const Expression& factor, Kind first) const {
        const Expression& last = factors.back();
        if (first != Kind::Number && !last.inverted && !(first == Kind::Fraction && last.kind == Node::Number))
            return;
        const std::string left = written(last.span);
        const std::string right = written(factor.span);
        std::string readings = left + "*" + right + " or ";
        TextSpan span = spanning(last.span, factor.span);
        if (last.inverted && first != Kind::Number) {
            const std::string top = written(factors[factors.size() - 2].span);
            readings = "(" + top + "/" + left + ")*" + right + " or " + top + "/(" + left + "*" + right + ")";
            span = spanning(factors[factors.size() - 2].span, factor.span);
        } else {
            readings += left + (first == Kind::Fraction ? "+" : last.kind == Node::Number ? "" : "^") + right;
        }
        throw SyntaxError(written(span) + " has two readings: " + readings + ". Write the one you mean.", span);
    }

    Expression signedPower() {
        const bool negative = signs();
        std::vector<Expression> term;
        term.push_back(inverted(power(), negative));
        return combine(Node::Sum, std::move(term));
    }

    Expression power() {
        enter();
        Expression base = primary();
        if (accept(Kind::Power))
            base = combine(Node::Power, std::move(base), signedPower());
        --depth_;
        return base;
    }

    void enter() {
        if (++depth_ > limits::nesting)
            throw LimitExceeded("Brackets and exponents are nested more than " + std::to_string(limits::nesting) +
                                    " deep.",
                                peek().span);
    }

    Expression primary() {
        const Token& token = peek();
        if (token.kind == Kind::Open)
            return group();
        if (accept(Kind::Fraction)) {
            enter();
            Expression numerator = primary();
            Expression quotient = combine(Node::Product, std::move(numerator), inverted(primary()));
            quotient.span = spanning(token.span, quotient.span);
            --depth_;
            return quotient;
        }
        if (token.kind == Kind::Name && token.text == "Mod")
            return residue();
        if (startsConwayRoot())
            return conwayRoot();
        if (accept(Kind::Number) || accept(Kind::Name))
            return {token.kind == Kind::Number ? Node::Number : Node::Name, token.text, token.span, {}, false};
        if (token.kind != Kind::End)
            throw SyntaxError("A number, a letter or a bracket is missing before this " + token.text + ".", token.span);
        throw SyntaxError("The formula stops after " + tokens_[at_ - 1].text + ": something must follow.",
                          tokens_[at_ - 1].span);
    }

    /// What stands between a pair of brackets, as a List. \pre The next token opens a bracket.
    Expression items() {
        const Token& open = tokens_[at_++];
        std::vector<Expression> parts;
        if (peek().kind != Kind::Close || open.text != "[") {
            do
                parts.push_back(sum());
            while (accept(Kind::Comma));
        }
        const Token& close = peek();
        if (!accept(Kind::Close))
            throw SyntaxError("This " + open.text + " is never closed.", open.span);
        if (close.text != (open.text == "(" ? ")" : open.text == "[" ? "]" : "}"))
            throw SyntaxError("This " + close.text + " does not match the " + open.text + " before it.", close.span);
        return {Node::List, "", spanning(open.span, close.span), std::move(parts), false};
    }

    Expression group() {
        const bool square = peek().text == "[";
        Expression list = items();
        if (square)
            return list;
        if (list.parts.size() > 1)
            throw SyntaxError("A list needs square brackets.", list.span);
        // A sum of one term keeps the brackets in its span.
        list.kind = Node::Sum;
        return list;
    }

    Expression residue() {
        const TextSpan name = tokens_[at_++].span;
        Expression arguments = peek().kind == Kind::Open ? items() : Expression();
        if (arguments.parts.size() != 2)
            throw SyntaxError("Mod takes a value and a modulus, as in Mod(3, 7).", name);
        return {Node::Residue, "", spanning(name, arguments.span), std::move(arguments.parts), false};
    }

    /// Z(9), Z(3^2) or Z(3, 2); but Z(x + y) is a product.
    [[nodiscard]] bool startsConwayRoot() const {
        const auto is = [&](std::size_t ahead, Kind kind) {
            return at_ + ahead < tokens_.size() && tokens_[at_ + ahead].kind == kind;
        };
        return peek().text == "Z" && tokens_[at_ + 1].text == "(" && is(2, Kind::Number) &&
               (is(3, Kind::Close) ||
                ((is(3, Kind::Power) || is(3, Kind::Comma)) && is(4, Kind::Number) && is(5, Kind::Close)));
    }

    Expression conwayRoot() {
        const TextSpan name = tokens_[at_++].span;
        Expression arguments = items();
        Expression root{Node::ConwayRoot, "", spanning(name, arguments.span), {}, false};
        root.parts.push_back(combine(Node::Power, std::move(arguments.parts)));
        return root;
    }

    const SourceText& source_;
    const Warn& warn_;
    std::vector<Token> tokens_;
    std::size_t at_ = 0;
    int depth_ = 0;
};

void collectNames(const Expression& expression, std::set<std::string>& names) {
    if (expression.kind == Node::Name)
        names.insert(expression.text);
    for (const Expression& part : expression.parts)
        collectNames(part, names);
}

void requireBits(const ZZ& bits, const Expression& expression) {
    if (bits > limits::integerBits)
        throw LimitExceeded("This integer has more than " + std::to_string(limits::integerBits) +
                                " bits, which is the limit.",
                            expression.span);
}

ZZ fromHexadecimal(const Expression& number) {
    const std::string_view digits = std::string_view(number.text).substr(2);
    requireBits(ZZ(4 * std::ssize(digits)), number);
    ZZ value;
    for (const char digit : digits)
        value = value * 16 + NTL::CharToIntVal(digit);
    return value;
}

ZZ integerPower(const Expression& power) {
    const ZZ base = integerValue(power.parts[0]);
    const ZZ exponent = integerValue(power.parts[1]);
    if (exponent < 0)
        throw InvalidInput("A negative exponent gives no whole number.", power.span);
    if (NTL::abs(base) <= 1)
        return NTL::power(base, NTL::IsZero(exponent) != 0 ? 0 : 2 + exponent % 2);
    requireBits(exponent * (NTL::NumBits(base) - 1), power);
    return NTL::power(base, NTL::conv<long>(exponent));
}

} // namespace

Expression parse(const SourceText& source, const std::string& word, const Warn& warn) {
    return Parser(source, word, warn).whole();
}

Expression polynomialIn(const std::string& letter, const std::vector<Expression>& coefficients, const TextSpan& span) {
    Expression sum{Node::Sum, "", span, {}};
    for (const Expression& c : coefficients) {
        if (namesIn(c).contains(letter))
            throw SyntaxError("A coefficient in this list cannot hold " + letter + ".", c.span);
        const Expression exponent{Node::Number, std::to_string(sum.parts.size()), c.span, {}};
        const Expression power{Node::Power, "", c.span, {{Node::Name, letter, c.span, {}}, exponent}};
        sum.parts.push_back({Node::Product, "", c.span, {c, power}});
    }
    return sum;
}

std::set<std::string> namesIn(const Expression& expression) {
    std::set<std::string> names;
    collectNames(expression, names);
    return names;
}

ZZ integerValue(const Expression& expression) {
    ZZ value;
    switch (expression.kind) {
    case Node::Number:
        value = expression.isHexadecimal() ? fromHexadecimal(expression) : fromDecimal(expression.text);
        break;
    case Node::Power:
        value = integerPower(expression);
        break;
    case Node::Sum:
        for (const Expression& term : expression.parts)
            value += term.inverted ? -integerValue(term) : integerValue(term);
        break;
    case Node::Product:
        value = 1;
        for (const Expression& part : expression.parts) {
            const ZZ factor = integerValue(part);
            if (!part.inverted)
                value *= factor;
            else if (NTL::IsZero(factor) != 0 || NTL::divide(value, value, factor) == 0)
                throw InvalidInput("This must be a whole number.", expression.span);
            requireBits(ZZ(NTL::NumBits(value)), expression);
        }
        break;
    default:
        throw SyntaxError("A whole number must stand here.", expression.span);
    }
    requireBits(ZZ(NTL::NumBits(value)), expression);
    return value;
}

} // namespace frobscope::notation
