#include "core/notation/syntax/source_text.h"

#include "core/base/limits.h"
#include "core/base/unicode.h"

#include <algorithm>
#include <utility>

namespace frobscope::notation {
namespace {

/// The block of mathematical alphanumerics repeats the Latin letters 13 times, and the Greek letters and digits 5
/// times.
char32_t foldMathematical(char32_t c) {
    if (c >= 0x1d400 && c < 0x1d400 + 13 * 52) {
        const char32_t letter = (c - 0x1d400) % 52;
        return letter < 26 ? 'A' + letter : 'a' + letter - 26;
    }
    if (c >= 0x1d6a8 && c < 0x1d6a8 + 5 * 58) {
        const char32_t letter = (c - 0x1d6a8) % 58;
        return letter >= 26 && letter <= 50 ? U'α' + letter - 26 : letter == 53 ? U'θ' : letter == 55 ? U'φ' : c;
    }
    return c >= 0x1d7ce && c < 0x1d7ce + 5 * 10 ? '0' + (c - 0x1d7ce) % 10 : c;
}

char32_t fold(char32_t c) {
    const auto among = [c](std::u32string_view set) { return set.find(c) != std::u32string_view::npos; };
    if (c < 0x80)
        return among(U"\t\n\r\f\v") ? ' ' : c;
    if (c >= 0xff01 && c <= 0xff5e) // full-width ASCII
        return c - 0xff01 + '!';
    if ((c >= 0x2000 && c <= 0x200d) || among(U"\u00a0\u2028\u2029\u202f\u205f\u2060\u2061\u2062\u3000\ufeff"))
        return ' ';
    if (among(U"−–—‐‑‒﹣"))
        return '-';
    if (among(U"·⋅×∗∙•"))
        return '*';
    constexpr std::u32string_view from = U"⁄∕÷ˆϑϕℎℤ";
    constexpr std::u32string_view to = U"///^θφhZ";
    return among(from) ? to[from.find(c)] : foldMathematical(c);
}

int depthChange(char32_t c) {
    return c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
}

} // namespace

SourceText::SourceText(std::string_view utf8) : characters_(decodeUtf8(utf8.substr(0, 4 * limits::formulaLength + 1))) {
    if (characters_.size() > limits::formulaLength)
        throw LimitExceeded("The text is longer than the limit of " + std::to_string(limits::formulaLength) +
                            " characters.");
    for (char32_t& c : characters_) {
        endsLine_.push_back(c == '\n' || c == '\r');
        c = fold(c);
    }
}

SourceText SourceText::slice(std::size_t from, std::size_t to) const {
    to = std::min(to, characters_.size());
    from = std::min(from, to);
    while (from < to && characters_[from] == ' ')
        ++from;
    while (from < to && characters_[to - 1] == ' ')
        --to;
    SourceText part;
    part.characters_ = characters_.substr(from, to - from);
    part.endsLine_.assign(endsLine_.begin() + from, endsLine_.begin() + to);
    part.offset_ = offset_ + from;
    return part;
}

std::optional<SourceText> SourceText::after(std::initializer_list<std::u32string_view> phrases) const {
    for (const std::u32string_view phrase : phrases)
        if (const auto at = find(phrase))
            return slice(*at + phrase.size());
    return std::nullopt;
}

std::string SourceText::quote(const TextSpan& span) const {
    constexpr std::size_t longest = 24;
    return abridged(encodeUtf8(std::u32string_view(characters_).substr(span.start - offset_, span.length)), longest);
}

bool SourceText::breaksLine(const TextSpan& span) const {
    const std::size_t from = span.start - offset_;
    return std::count(endsLine_.begin() + from, endsLine_.begin() + from + span.length, true) > 0 ||
           std::u32string_view(characters_).substr(from, span.length).find(U"\\\\") != std::u32string_view::npos;
}

std::optional<std::size_t> SourceText::closingBracket(std::size_t open) const {
    long depth = 0;
    for (std::size_t at = open; at < characters_.size(); ++at)
        if ((depth += depthChange(characters_[at])) == 0)
            return at;
    return std::nullopt;
}

std::vector<SourceText> SourceText::splitAtCommas() const {
    std::vector<SourceText> parts;
    std::size_t start = 0;
    long depth = 0;
    for (std::size_t at = 0; at < characters_.size(); ++at)
        if ((depth += depthChange(characters_[at])) == 0 && characters_[at] == ',')
            parts.push_back(slice(std::exchange(start, at + 1), at));
    parts.push_back(slice(start));
    return parts;
}

std::optional<std::size_t> SourceText::find(std::u32string_view phrase) const {
    const auto found =
        std::search(characters_.begin(), characters_.end(), phrase.begin(), phrase.end(),
                    [](char32_t c, char32_t wanted) { return (isAsciiLetter(c) ? c | 0x20 : c) == wanted; });
    return found == characters_.end() ? std::nullopt : std::optional<std::size_t>(found - characters_.begin());
}

} // namespace frobscope::notation
