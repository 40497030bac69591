#include "core/notation/syntax/field_name.h"

#include "core/base/limits.h"
#include "core/base/unicode.h"
#include "core/notation/syntax/expression.h"

#include <algorithm>
#include <array>
#include <span>

namespace frobscope::notation {
namespace {

using View = std::u32string_view;

/// The arguments of GF: "9", "3, 2", or "9, 'b', modulus=x^2+1".
FieldName fromArguments(const std::vector<SourceText>& arguments, const TextSpan& span) {
    FieldName name{integerValue(parse(arguments[0])), span};
    for (const SourceText& argument : std::span(arguments).subspan(1)) {
        const View characters = argument.characters();
        if (argument.find(U"modulus") == 0U) {
            name.modulus = argument.after({U"="});
        } else if (const auto quoted = argument.after({U"'", U"\""})) {
            if (argument.find(U"name") == 0U || !argument.find(U"="))
                name.generator = encodeUtf8(quoted->upTo(U"'\"").characters());
        } else if (&argument == &arguments[1] && !characters.empty() && isAsciiDigit(characters[0])) {
            name.size = integerValue({Expression::Kind::Power, "", span, {parse(arguments[0]), parse(argument)}});
        } else if (!argument.find(U"=") && !characters.empty()) { // Sage takes the modulus in third place too
            name.modulus = argument;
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

} // namespace

bool namesRationals(const SourceText& phrase) {
    constexpr auto names = std::to_array<View>(
        {U"Q", U"QQ", U"ℚ", U"\\mathbb{Q}", U"\\Q", U"Rational Field", U"Rationals()", U"RationalField()"});
    return std::ranges::find(names, phrase.upTo(U".;").characters()) != names.end();
}

std::string declaredName(const SourceText& left) {
    const auto name = left.after({U"<"});
    return name ? encodeUtf8(name->upTo(U">").characters()) : "";
}

FieldName integersModulo(const SourceText& modulus) {
    const ZZ size = integerValue(parse(modulus));
    if (NTL::NumBits(size) <= limits::characteristicBits && !isPrime(size))
        throw InvalidInput("The integers modulo this number are no field.", modulus.span());
    return {size, modulus.span()};
}

FieldName parseFieldName(const SourceText& phrase) {
    if (const auto modulus = phrase.after({U"modulo"}))
        return integersModulo(*modulus);
    if (const auto size = phrase.after({U"of size"})) {
        const auto generator = phrase.after({U"field in "});
        return {integerValue(parse(size->upTo(quotationMarks))), phrase.span(),
                generator ? encodeUtf8(generator->upTo(U" ").characters()) : ""};
    }
    const SourceText text = phrase.slice(std::min(phrase.characters().find_first_not_of(U" $"), phrase.span().length));
    // A power of a field is a vector space, and Z/7Z[i] is a larger ring: neither is the field itself.
    const auto refuseSequel = [](const SourceText& rest, View marks) {
        if (rest.characters() != U"." && rest.characters().find_first_of(marks) == 0)
            throw SyntaxError("Name the field by its size, as in GF(7^2).", rest.span());
    };
    if (text.find(U"zmod(") == 0U || text.find(U"integers(") == 0U)
        return integersModulo(text.slice(text.characters().find('(')));
    if (text.find(U"]/"))
        throw SyntaxError("Name the field by its size, as in GF(9), and give its polynomial as the modulus.",
                          text.span());
    if (text.after({U"gf(", U"gf (", U"field(", U"ffgen("})) {
        const std::size_t open = text.characters().find('(');
        const std::size_t close = text.closingBracket(open).value_or(text.span().length);
        refuseSequel(text.slice(close + 1), U"^*²³./(");
        FieldName name = fromArguments(text.slice(open + 1, close).splitAtCommas(), phrase.span());
        if (name.generator.empty())
            name.generator = declaredName(text.slice(0, open));
        return name;
    }
    if (text.find(U"z/") == 0U) {
        if (const auto rest = text.slice(2).after({U"z"}))
            refuseSequel(*rest, U"^*²³[(");
        return integersModulo(text.slice(2).upTo(U"Z"));
    }
    for (const View prefix : {U"\\mathbb{f}", U"\\mathbf{f}", U"\\mathbb f", U"\\bold{f}", U"\\f", U"gf", U"ff", U"f",
                              U"q=", U"q =", U"p=", U"p ="})
        if (text.find(prefix) == 0U)
            return {fromSubscript(text.slice(prefix.size())), phrase.span()};
    return {integerValue(parse(text)), phrase.span()};
}

} // namespace frobscope::notation
