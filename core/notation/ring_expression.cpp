#include "core/notation/ring_expression.h"

#include "core/base/limits.h"
#include "core/base/unicode.h"
#include "core/notation/printing.h"
#include "core/notation/syntax/source_text.h"

#include <algorithm>
#include <utility>

namespace frobscope::notation {
namespace {

using enum RingExpression::Kind;

bool continuesName(char32_t c) {
    return isAsciiLetter(c) || isAsciiDigit(c) || c == '_';
}

class Reader {
public:
    Reader(std::string_view text, const std::set<std::string>& names)
        : source_(text), text_(source_.characters()), names_(names) {}

    RingExpression whole() {
        RingExpression expression = sum(0);
        if (peek() != 0 || at_ < text_.size())
            fail("An operator must stand here.");
        return expression;
    }

private:
    char32_t peek() {
        while (at_ < text_.size() && text_[at_] == ' ')
            ++at_;
        return at_ < text_.size() ? text_[at_] : 0;
    }
    bool accept(std::u32string_view word) {
        const bool found = peek() != 0 && text_.substr(at_).starts_with(word);
        at_ += found ? word.size() : 0;
        return found;
    }
    [[noreturn]] void fail(const std::string& message, std::size_t length = 1) const {
        throw SyntaxError(message, source_.span(at_, std::min(at_ + length, text_.size())));
    }
    void requireDepth(int depth) const {
        if (depth > limits::nesting)
            throw LimitExceeded("The expression is nested more than " + std::to_string(limits::nesting) + " deep.",
                                source_.span(at_, at_));
    }

    ZZ integer(const char* complaint) {
        if (!isAsciiDigit(peek()))
            fail(complaint);
        std::string digits;
        for (; at_ < text_.size() && isAsciiDigit(text_[at_]); ++at_)
            digits += static_cast<char>(text_[at_]);
        if (digits.size() * 3 > limits::integerBits)
            throw LimitExceeded("An integer may have " + std::to_string(limits::integerBits) + " bits at most.");
        return fromDecimal(digits);
    }

    RingExpression sum(int depth) {
        requireDepth(depth);
        RingExpression total{Sum};
        for (bool negative = !accept(U"+") && accept(U"-");
             total.parts.empty() || (negative = accept(U"-")) || accept(U"+");)
            total.parts.push_back(negative ? RingExpression{Negative, {}, {}, {product(depth)}} : product(depth));
        return total.parts.size() == 1 ? std::move(total.parts[0]) : std::move(total);
    }

    RingExpression product(int depth) {
        RingExpression total{Product, {}, {}, {power(depth)}};
        ZZ divisor(1);
        for (;;) {
            const bool afterNumber = total.parts.back().kind == Integer && divisor == 1;
            if (accept(U"/")) {
                const bool bracket = accept(U"(");
                divisor *= accept(U"-") ? -1 : 1;
                divisor *= integer("Only an integer can be a divisor.");
                if (bracket && !accept(U")"))
                    fail("Only an integer can be a divisor.");
                if (divisor == 0)
                    throw InvalidInput("The expression divides by 0.", source_.span(at_ - 1, at_));
            } else if (accept(U"*") || accept(U"·") || accept(U"∘") ||
                       (afterNumber && (isAsciiLetter(peek()) || peek() == '(' || peek() == U'π'))) {
                total.parts.push_back(accept(U"-") ? RingExpression{Negative, {}, {}, {power(depth)}} : power(depth));
            } else {
                break;
            }
        }
        RingExpression value = total.parts.size() == 1 ? std::move(total.parts[0]) : std::move(total);
        return divisor == 1 ? std::move(value)
                            : RingExpression{RingExpression::Kind::Quotient, divisor, {}, {std::move(value)}};
    }

    RingExpression power(int depth) {
        RingExpression value = primary(depth);
        for (bool raised = false;; requireDepth(++depth)) {
            if (accept(U"†") || accept(U"^†")) {
                value = {Rosati, {}, {}, {std::move(value)}};
            } else if (accept(U"^") || accept(U"**")) {
                if (std::exchange(raised, true))
                    fail("A power of a power has two readings. Write brackets.");
                const bool bracket = accept(U"(") || accept(U"{");
                value = {
                    Power, integer("An exponent must be a whole number that is not negative."), {}, {std::move(value)}};
                if (bracket && !accept(U")") && !accept(U"}"))
                    fail("The exponent must end here.");
            } else {
                return value;
            }
        }
    }

    RingExpression bracketed(int depth) {
        RingExpression inner = sum(depth + 1);
        if (!accept(U")"))
            fail("A closing bracket is missing.");
        return inner;
    }

    RingExpression primary(int depth) {
        if (accept(U"("))
            return bracketed(depth);
        if (accept(U"π") || accept(U"\\pi"))
            return {Frobenius};
        if (!isAsciiLetter(peek()))
            return {Integer, integer("An integer, pi, a name or a bracket must stand here.")};
        const std::size_t length =
            std::find_if_not(text_.begin() + static_cast<long>(at_), text_.end(), continuesName) - text_.begin() - at_;
        const std::string name = encodeUtf8(text_.substr(at_, length));
        if (name != "pi" && name != "rosati" && !names_.contains(name))
            fail("The name " + abridged(name) + " is not defined.", length);
        at_ += length;
        if (name != "rosati")
            return name == "pi" ? RingExpression{Frobenius} : RingExpression{Name, {}, name};
        if (!accept(U"("))
            fail("A bracket must follow rosati.");
        return {Rosati, {}, {}, {bracketed(depth)}};
    }

    SourceText source_;
    std::u32string_view text_;
    const std::set<std::string>& names_;
    std::size_t at_ = 0;
};

} // namespace

RingExpression readRingExpression(std::string_view text, const std::set<std::string>& names) {
    return Reader(text, names).whole();
}

bool isCorrespondenceName(std::string_view name) {
    return !name.empty() && isAsciiLetter(name[0]) && std::ranges::all_of(name, continuesName) && name != "pi" &&
           name != "rosati";
}

bool hasNames(const RingExpression& expression) {
    return expression.kind == Name || std::ranges::any_of(expression.parts, hasNames);
}

Formula print(const RingExpression& expression) {
    std::string text;
    const auto inner = [&](const RingExpression& part, std::string_view operators) {
        const std::string printed = print(part).plain();
        return printed.starts_with('-') ? "(" + printed + ")" : bracketedIf(printed, operators);
    };
    switch (expression.kind) {
    case Integer:
        return Formula(decimal(expression.number));
    case Frobenius:
        return Formula("pi");
    case Name:
        return Formula(expression.name);
    case Negative:
        return Formula(text.append("-").append(inner(expression.parts[0], "+-")));
    case RingExpression::Kind::Quotient:
        return Formula(inner(expression.parts[0], "+-/") + "/" + inner({Integer, expression.number}, ""));
    case Power:
        return Formula(inner(expression.parts[0], "+-*/^") + "^" + decimal(expression.number));
    case Rosati:
        return Formula(text.append("rosati(").append(print(expression.parts[0]).plain()).append(")"));
    case Sum:
    case Product:
        break;
    }
    for (const RingExpression& part : expression.parts) {
        const std::string next = expression.kind == Sum ? print(part).plain() : inner(part, "+-/");
        text.append(text.empty() || next.starts_with('-') ? "" : expression.kind == Sum ? "+" : "*").append(next);
    }
    return Formula(text);
}

} // namespace frobscope::notation
