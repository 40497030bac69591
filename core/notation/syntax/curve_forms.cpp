#include "core/notation/syntax/curve_forms.h"

#include <algorithm>

namespace frobscope::notation {
namespace {

using Node = Expression::Kind;
using View = std::u32string_view;

bool hasLetter(const Expression& expression, char lower) {
    const std::set<std::string> names = namesIn(expression);
    return names.contains({lower}) || names.contains({static_cast<char>(lower - 'a' + 'A')});
}

/// y^2 + h y = f, for polynomials {f} or {f, h}.
Expression hyperellipticEquation(const std::vector<Expression>& polynomials, const TextSpan& span) {
    const Expression zero{Node::Number, "0", span, {}};
    const Expression one{Node::Number, "1", span, {}};
    const Expression left = polynomialIn("y", {zero, polynomials.size() > 1 ? polynomials[1] : zero, one}, span);
    return {Node::Equation, "", span, {left, polynomials[0]}};
}

/// [a1, a2, a3, a4, a6] and [a4, a6]; PARI's [f, h]; the LMFDB's [[f_0, ...], [h_0, ...]]; smalljac's [f] and [F].
Expression equationOfList(const Expression& list) {
    const std::vector<Expression>& items = list.parts;
    const auto inX = [&](const std::vector<Expression>& coefficients) {
        return polynomialIn("x", coefficients, list.span);
    };
    const Expression zero{Node::Number, "0", list.span, {}};
    const Expression one{Node::Number, "1", list.span, {}};
    if (items.size() == 5)
        return hyperellipticEquation({inX({items[4], items[3], items[1], one}), inX({items[2], items[0]})}, list.span);
    if (items.size() == 1 && hasLetter(list, 'y'))
        return items[0];
    if (items.size() == 2 && items[0].kind == Node::List && items[1].kind == Node::List)
        return hyperellipticEquation({inX(items[0].parts), inX(items[1].parts)}, list.span);
    if (items.size() <= 2 && hasLetter(list, 'x'))
        return hyperellipticEquation(items, list.span);
    if (items.size() == 2)
        return hyperellipticEquation({inX({items[1], items[0], zero, one})}, list.span);
    throw SyntaxError("A list for a curve is [f, h], [a4, a6] or [a1, a2, a3, a4, a6].", list.span);
}

/// As 11.a2, 11a1, 249.a.249.1 and 2.5.a_b, or a page of the LMFDB.
void refuseLabel(const SourceText& text) {
    std::u32string word = text.characters();
    std::erase_if(word, [](char32_t c) { return c == ' ' || quotationMarks.find(c) != View::npos; });
    const bool label = !word.empty() && isAsciiDigit(word[0]) && std::ranges::any_of(word, isAsciiLetter) &&
                       word.find_first_not_of(U"0123456789abcdefghijklmnopqrstuvw._") == View::npos &&
                       (isAsciiDigit(word.back()) || word.find('.') < word.size() - 1);
    if (label || text.find(U"lmfdb.org"))
        throw SyntaxError("This looks like a label, and Frobscope holds no table of curves. Paste the curve's equation "
                          "or its coefficients, such as [0,-1,1,-10,-20], from its page in the LMFDB.",
                          text.span());
}

/// The first list in a line such as "43 a 1 [0,1,1,0,0] 1 1" or "249.a:249:[x^2+x,x^3+1]"; else the whole text.
SourceText listInTableLine(const SourceText& line) {
    constexpr View separators = U" :,;|";
    const View characters = line.characters();
    const std::size_t open = characters.find('[');
    const auto close = open == View::npos ? std::nullopt : line.closingBracket(open);
    if (!close || characters.find('=') != View::npos)
        return line;
    const auto trimmed = [](View text, bool front) { // of the quote around a cell of a CSV file
        return front ? text.substr(text.starts_with('"') ? 1 : 0)
                     : text.substr(0, text.size() - (text.ends_with('"') ? 1 : 0));
    };
    const View before = trimmed(characters.substr(0, open), false);
    const View after = trimmed(characters.substr(*close + 1), true);
    const auto separates = [&](char32_t c) { return separators.find(c) != View::npos; };
    const auto inLabel = [&](char32_t c) {
        return isAsciiDigit(c) || isAsciiLetter(c) || View(U".-_\"").find(c) != View::npos || separates(c);
    };
    const bool starts = before.empty() || (separates(before.back()) && std::ranges::all_of(before, inLabel));
    const bool ends =
        after.empty() || (separates(after[0]) && after.find_first_of(U"+-*/^(") != after.find_first_not_of(' '));
    // Square brackets around one polynomial may also group it, as in 2 [x + y].
    const bool list =
        line.slice(open + 1, *close).splitAtCommas().size() > 1 || before.ends_with(':') || after.starts_with(':');
    return starts && ends && list ? line.slice(open, *close + 1) : line;
}

/// EllipticCurve(...), HyperellipticCurve(...) or ellinit(...), after any lines that define its ring and its field.
class CallReader {
public:
    explicit CallReader(PastedText& text) : text_(text) {}

    std::optional<Expression> read() {
        const TextSpan formula = text_.formula.span();
        const SourceText program = text_.whole.slice(0, formula.start + formula.length);
        for (const View name : {U"hyperellipticcurve(", U"ellipticcurve(", U"ellinit(", U"curve("})
            if (const auto at = program.find(name)) {
                const std::size_t open = *at + name.size() - 1;
                const std::size_t close = closing(program, open);
                if (const SourceText rest = program.slice(close + 1);
                    rest.characters().find_first_not_of(U" ;.:") != View::npos)
                    throw SyntaxError("Only the call that makes the curve can be read, not what follows it.",
                                      rest.span());
                readDefinitions(program.slice(0, *at));
                span_ = program.span(*at, close + 1);
                const std::vector<SourceText> arguments = program.slice(open + 1, close).splitAtCommas();
                if (name[0] == 'c' && arguments.size() > 2)
                    throw SyntaxError("Curve takes one equation, after its plane or alone.", span_);
                if (name[0] == 'c')
                    return text_.parsed(arguments.back());
                return name[0] == 'h' ? hyperelliptic(arguments) : elliptic(arguments);
            }
        return std::nullopt;
    }

private:
    static std::size_t closing(const SourceText& text, std::size_t open) {
        if (const auto close = text.closingBracket(open))
            return *close;
        throw SyntaxError("This bracket is never closed.", text.span(open, open + 1));
    }

    /// Statements such as "R.<x> = PolynomialRing(QQ);" and "K<w> := GF(27);", and at last "C :=" or nothing.
    /// Any other might give a letter a value that we would not know of.
    void readDefinitions(SourceText rest) {
        constexpr int mostStatements = 8;
        for (int count = 0; count < mostStatements; ++count) {
            const SourceText left = rest.upTo(U"=:");
            const SourceText right = rest.after({U"="}).value_or(rest.after({U":"}).value_or(rest));
            if (right.characters().empty())
                return;
            const std::size_t open = right.characters().find_first_of(U"([");
            if (open == View::npos)
                break;
            const std::size_t close = closing(right, open);
            const SourceText callee = right.slice(0, open);
            if (callee.characters() == U"PolynomialRing" || callee.characters() == U"polygen") {
                readField(right.slice(open + 1, close).splitAtCommas()[0]);
            } else if (callee.characters() == U"GF" || callee.characters() == U"FiniteField") {
                text_.field = parseFieldName(right.slice(0, close + 1));
                if (text_.field->generator.empty() && right.slice(close + 1).find(U"[") != 0U)
                    text_.field->generator = declaredName(left);
            } else if (!namesRationals(callee)) {
                break;
            }
            rest = right.slice(right.characters().find_first_not_of(U"[]; ", close + 1));
        }
        throw SyntaxError("Before the curve, only its polynomial ring and its finite field can be defined.",
                          rest.span());
    }

    /// Q, a finite field, a prime, or a name such as K, which is taken for the field given.
    void readField(const SourceText& field) {
        if (!namesRationals(field) && !std::ranges::all_of(field.characters(), isAsciiLetter))
            text_.field = parseFieldName(field);
    }

    /// [1, 2], or Magma's [K | 1, 2].
    Expression list(const SourceText& text) {
        const std::size_t close = closing(text, 0);
        std::u32string sequel = text.slice(close + 1).characters();
        std::erase(sequel, ' ');
        if (sequel.starts_with(U"*Mod(1,") && sequel.find(')') + 1 == sequel.size()) // PARI's way to name the field
            text_.field = integersModulo(text.slice(text.characters().rfind(',') + 1).upTo(U")"));
        else if (!sequel.empty())
            throw SyntaxError("Nothing can follow the list here.", text.slice(close + 1).span());
        SourceText inside = text.slice(1, close);
        if (const auto items = inside.after({U"|"})) {
            readField(inside.upTo(U"|"));
            inside = *items;
        }
        Expression items{Node::List, "", text.span(), {}};
        if (!inside.characters().empty())
            for (const SourceText& item : inside.splitAtCommas())
                items.parts.push_back(text_.parsed(item));
        return items;
    }

    /// A formula; or coefficients, constant first, as R![1, 2], R([1, 2]) and Polynomial(K, [1, 2]). PARI's Pol([2, 1])
    /// has them the other way round.
    Expression polynomial(const SourceText& text) {
        const View characters = text.characters();
        const std::size_t mark = characters.find_first_of(U"!([");
        const std::size_t open = characters.find('[');
        const SourceText ring = text.slice(0, mark);
        if (open == View::npos || !std::ranges::all_of(ring.characters(), isAsciiLetter))
            return text_.parsed(text);
        SourceText coefficients = text.slice(open);
        if (characters[mark] == '(') {
            if (closing(text, mark) + 1 < characters.size())
                return text_.parsed(text);
            const std::vector<SourceText> arguments = text.slice(mark + 1, characters.size() - 1).splitAtCommas();
            if (arguments.size() > 2 || !arguments.back().characters().starts_with('['))
                return text_.parsed(text);
            if (arguments.size() == 2)
                readField(arguments[0]);
            coefficients = arguments.back();
        } else if (!text.slice(mark + (characters[mark] == '!' ? 1 : 0)).characters().starts_with('[') ||
                   (characters[mark] == '[' && mark > 0)) {
            return text_.parsed(text);
        }
        Expression items = list(coefficients);
        if (ring.characters() == U"Pol")
            std::ranges::reverse(items.parts);
        return polynomialIn("x", items.parts, text.span());
    }

    Expression hyperelliptic(std::vector<SourceText> arguments) {
        if (const SourceText only = arguments[0];
            arguments.size() == 1 && only.characters().starts_with('[') && only.characters().ends_with(']'))
            arguments = only.slice(1, only.span().length - 1).splitAtCommas();
        if (arguments.size() > 2)
            throw SyntaxError("The arguments here can be f, or f and h, for the curve y^2 + h*y = f.", span_);
        std::vector<Expression> polynomials;
        polynomials.reserve(arguments.size());
        for (const SourceText& argument : arguments)
            polynomials.push_back(polynomial(argument));
        if (polynomials.size() == 1 && (polynomials[0].kind == Node::Equation || hasLetter(polynomials[0], 'y')))
            return polynomials[0];
        if (std::ranges::count(polynomials, Node::Equation, &Expression::kind) > 0)
            throw SyntaxError("An equation must be the only argument.", span_);
        return hyperellipticEquation(polynomials, span_);
    }

    Expression elliptic(const std::vector<SourceText>& arguments) {
        refuseLabel(arguments[0]);
        const auto isList = [](const SourceText& argument) { return argument.characters().starts_with('['); };
        const auto coefficients = std::ranges::find_if(arguments, isList);
        if (coefficients == arguments.end() || arguments.size() > 2)
            return hyperelliptic(arguments);
        if (arguments.size() == 2)
            readField(arguments[coefficients == arguments.begin() ? 1 : 0]);
        return equationOfList(list(*coefficients));
    }

    PastedText& text_;
    TextSpan span_;
};

} // namespace

Expression parseCurve(PastedText& text) {
    if (std::optional<Expression> made = CallReader(text).read())
        return std::move(*made);
    refuseLabel(text.formula);
    Expression expression = text.parsed(listInTableLine(text.formula));
    return expression.kind == Node::List ? equationOfList(expression) : expression;
}

} // namespace frobscope::notation
