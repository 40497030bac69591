#include "core/notation/syntax/pasted_text.h"

#include "core/base/limits.h"

#include <algorithm>

namespace frobscope::notation {
namespace {

/// Mistakes in a value are shown at the letter that it replaces. Returns the number of nodes.
std::size_t moveTo(Expression& node, const TextSpan& span) {
    node.span = span;
    std::size_t nodes = 1;
    for (Expression& part : node.parts)
        nodes += moveTo(part, span);
    return nodes;
}

void substitute(Expression& node, const std::map<std::string, Expression>& values, std::size_t& added) {
    const auto value = node.kind == Expression::Kind::Name ? values.find(node.text) : values.end();
    if (value == values.end()) {
        for (Expression& part : node.parts)
            substitute(part, values, added);
        return;
    }
    node.kind = Expression::Kind::Sum;
    node.parts = {value->second};
    if ((added += moveTo(node.parts[0], node.span)) > limits::formulaLength)
        throw LimitExceeded("With the values of its parameters the formula would be longer than the limit.", node.span);
}

} // namespace

PastedText::PastedText(std::string_view text, Warn warn, std::string generator)
    : whole(text), formula(whole), warn_(std::move(warn)), generator_(std::move(generator)) {
    using View = std::u32string_view;
    std::optional<SourceText> fieldPhrase;
    if (const auto at = formula.find(U"defined by")) {
        fieldPhrase = formula.slice(0, *at).after({U" over "});
        formula = formula.slice(*at + View(U"defined by").size());
    }
    for (const View word : {U" over ", U"(mod ", U" mod ", U"\\pmod", U"\\bmod"})
        if (const auto at = formula.find(word)) {
            SourceText rest = formula.slice(*at + word.size());
            if (word[0] == '(') {
                const std::size_t close = formula.closingBracket(*at).value_or(formula.span().length);
                if (const SourceText tail = formula.slice(close + 1);
                    tail.characters().find_first_not_of(U" .,;$}'\"") != View::npos)
                    throw SyntaxError("The formula goes on after its modulus.", tail.span());
                rest = formula.slice(*at + word.size(), close);
            }
            if (word == U" over ")
                fieldPhrase = rest;
            else
                field = integersModulo(rest);
            formula = formula.slice(0, *at);
            break;
        }
    if (!field && fieldPhrase && !namesRationals(*fieldPhrase))
        field = parseFieldName(*fieldPhrase);

    if (formula.slice(0).characters().starts_with('%')) // as gp numbers its results
        formula = formula.after({U"="}).value_or(formula);
    // A label is short and holds no mathematics of its own.
    constexpr std::size_t longestLabel = 24;
    const SourceText trimmed = formula.slice(0);
    const auto inList = [&](std::size_t at) { // as the point [0:0:1] in a line of Cremona's tables
        const View before = View(trimmed.characters()).substr(0, at);
        return std::ranges::count(before, '[') > std::ranges::count(before, ']');
    };
    for (const View mark : {U"|-->", U"|->", U"->", U"→", U"↦", U"\\mapsto", U"\\colon", U":=", U":"}) {
        const auto at = trimmed.slice(0, longestLabel).find(mark);
        if (at && *at > 0 && trimmed.characters()[*at - 1] != '\\' &&
            trimmed.characters().find_first_of(U"=+*^") >= *at && !inList(*at)) {
            formula = trimmed.slice(*at + mark.size());
            break;
        }
    }
}

void PastedText::dropName(std::initializer_list<std::u32string_view> names) {
    const std::size_t equals = formula.characters().find('=');
    if (equals == std::u32string::npos || formula.characters().find_first_of(U"+-*^") < equals)
        return;
    if (formula.slice(0, equals).after(names))
        formula = formula.slice(equals + 1);
}

Expression PastedText::parsed(const SourceText& part) const {
    return parse(part, field && !field->generator.empty() ? field->generator : generator_, warn_);
}

Expression PastedText::withValues(Expression expression, const Values& values,
                                  const std::function<bool(const std::string&)>& isTaken) const {
    const std::set<std::string> names = values.empty() ? std::set<std::string>() : namesIn(expression);
    std::map<std::string, Expression> used;
    for (const auto& [letter, value] : values) {
        const std::string name = parse(SourceText(letter)).text;
        if (names.contains(name) && isTaken(name))
            warn(letter + " has a meaning of its own here, so the value that let gives it is not used.");
        else
            used[name] = parse(SourceText(value));
    }
    std::size_t added = 0;
    substitute(expression, used, added);
    return expression;
}

void PastedText::warn(const std::string& sentence) const {
    if (warn_)
        warn_(sentence);
}

} // namespace frobscope::notation
