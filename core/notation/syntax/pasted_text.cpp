#include "core/notation/syntax/pasted_text.h"

#include "core/base/unicode.h"
#include "core/notation/syntax/expression.h"

#include <algorithm>
#include <array>

namespace frobscope::notation {
namespace {

using View = std::u32string_view;

/// The text after the first of `phrases` that occurs.
std::optional<SourceText> after(const SourceText& text, std::initializer_list<View> phrases) {
    for (const View phrase : phrases)
        if (const auto at = text.find(phrase))
            return text.slice(*at + phrase.size());
    return std::nullopt;
}

SourceText upTo(const SourceText& text, View characters) {
    return text.slice(0, text.characters().find_first_of(characters));
}

/// The arguments of GF: "9", "3, 2", or "9, 'b'".
FieldName fromArguments(const SourceText& arguments, const TextSpan& span) {
    FieldName name{integerValue(parse(upTo(arguments, U","))), "", span};
    if (const auto second = after(arguments, {U","}); second && !second->characters().empty()) {
        if (isAsciiDigit(second->characters()[0])) {
            Expression power{Expression::Kind::Power, "", span, {}, false};
            power.parts = {parse(upTo(arguments, U",")), parse(upTo(*second, U","))};
            name.size = integerValue(power);
        } else if (const auto quoted = after(*second, {U"'", U"\""})) {
            name.generator = encodeUtf8(upTo(*quoted, U"'\"").characters());
        }
    }
    return name;
}

/// "F_9" and "F₉" after the F; also the digits alone.
ZZ fromSubscript(const SourceText& rest) {
    constexpr View lowered = U"₀₁₂₃₄₅₆₇₈₉";
    const View characters = rest.characters();
    if (characters.empty() || characters.find_first_not_of(lowered) != View::npos)
        return integerValue(parse(rest.slice(characters.starts_with('_') ? 1 : 0)));
    std::string digits;
    for (const char32_t c : characters)
        digits += static_cast<char>('0' + lowered.find(c));
    return integerValue({Expression::Kind::Number, digits, rest.span(), {}, false});
}

bool namesRationals(const SourceText& phrase) {
    constexpr auto names = std::to_array<View>({U"Q", U"QQ", U"ℚ", U"\\mathbb{Q}", U"\\Q", U"Rational Field"});
    return std::ranges::find(names, upTo(phrase, U".;").characters()) != names.end();
}

} // namespace

FieldName parseFieldName(const SourceText& phrase) {
    if (const auto size = after(phrase, {U"of size", U"modulo"})) {
        const auto generator = after(phrase, {U"field in "});
        return {integerValue(parse(*size)), generator ? encodeUtf8(upTo(*generator, U" ").characters()) : "",
                phrase.span()};
    }
    const SourceText text = phrase.slice(std::min(phrase.characters().find_first_not_of(U" $"), phrase.span().length));
    if (const auto arguments = after(text, {U"gf(", U"gf (", U"field("}))
        return fromArguments(arguments->slice(0, arguments->characters().rfind(')')), phrase.span());
    if (text.find(U"z/") == 0U) {
        const SourceText modulus = upTo(text.slice(2), U"Z");
        if (const ZZ size = integerValue(parse(modulus)); isPrime(size))
            return {size, "", phrase.span()};
        throw InvalidInput("The integers modulo this number are no field.", modulus.span());
    }
    for (const View prefix :
         {U"\\mathbb{f}", U"\\mathbf{f}", U"\\mathbb f", U"\\bold{f}", U"\\f", U"gf", U"ff", U"f", U"q=", U"q ="})
        if (text.find(prefix) == 0U)
            return {fromSubscript(text.slice(prefix.size())), "", phrase.span()};
    return {integerValue(parse(text)), "", phrase.span()};
}

PastedText unwrap(std::string_view text) {
    PastedText pasted{SourceText(text), std::nullopt};
    std::optional<SourceText> fieldPhrase;
    if (const auto at = pasted.formula.find(U"defined by")) {
        fieldPhrase = after(pasted.formula.slice(0, *at), {U" over "});
        pasted.formula = pasted.formula.slice(*at + View(U"defined by").size());
    }
    for (const View word : {U" over ", U"(mod ", U" mod ", U"\\pmod", U"\\bmod"})
        if (const auto at = pasted.formula.find(word)) {
            const SourceText rest = pasted.formula.slice(*at + word.size());
            fieldPhrase = word[0] == '(' ? upTo(rest, U")") : rest;
            pasted.formula = pasted.formula.slice(0, *at);
            break;
        }
    if (fieldPhrase && !namesRationals(*fieldPhrase))
        pasted.field = parseFieldName(*fieldPhrase);

    // A label is short and holds no mathematics of its own.
    constexpr std::size_t longestLabel = 24;
    for (const View mark : {U"|-->", U"↦", U"\\mapsto", U"\\colon", U":=", U":"}) {
        const auto at = pasted.formula.slice(0, longestLabel).find(mark);
        const SourceText trimmed = pasted.formula.slice(0);
        if (at && *at > 0 && trimmed.characters()[*at - 1] != '\\' &&
            trimmed.characters().find_first_of(U"=+*^") >= *at) {
            pasted.formula = trimmed.slice(*at + mark.size());
            break;
        }
    }
    return pasted;
}

std::set<std::string> generatorNames(const FiniteField& field, const PastedText& text) {
    if (text.field && text.field->size != field.size() && text.field->size != field.characteristic())
        throw InvalidInput("The text names a field of " + abridged(decimal(text.field->size)) +
                               " elements, but the field given has " + abridged(decimal(field.size())) + ".",
                           text.field->span);
    // Without a Conway polynomial, a prime field has the modulus a: reading a as 0 would hide a mistake.
    if (NTL::IsZero(field.modulus()[0]) != 0)
        return {};
    std::set<std::string> names{"a", "alpha", "$.1"};
    if (field.degree() > 1)
        names.insert(std::string("z").append(std::to_string(field.degree())));
    if (text.field && !text.field->generator.empty())
        names.insert(text.field->generator);
    return names;
}

} // namespace frobscope::notation
