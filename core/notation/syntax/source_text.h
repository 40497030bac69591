#pragma once

#include "core/base/errors.h"

#include <optional>
#include <string>
#include <vector>

namespace frobscope::notation {

/// A stretch of the user's text that remembers where in the whole it stands. Look-alikes are folded one for one:
/// mathematical italics to ASCII, dashes to the minus sign, every kind of space to a blank.
class SourceText {
public:
    /// \throws LimitExceeded if the text is too long.
    explicit SourceText(std::string_view utf8);

    [[nodiscard]] const std::u32string& characters() const { return characters_; }
    [[nodiscard]] TextSpan span(std::size_t from, std::size_t to) const { return {offset_ + from, to - from}; }
    [[nodiscard]] TextSpan span() const { return span(0, characters_.size()); }
    /// Without blanks at either end.
    [[nodiscard]] SourceText slice(std::size_t from, std::size_t to = std::u32string::npos) const;
    /// The first position of `phrase`, which is in lower case, in any case.
    [[nodiscard]] std::optional<std::size_t> find(std::u32string_view phrase) const;
    /// What follows the first of `phrases` that occurs, as find() finds it.
    [[nodiscard]] std::optional<SourceText> after(std::initializer_list<std::u32string_view> phrases) const;
    /// What stands before the first of these characters.
    [[nodiscard]] SourceText upTo(std::u32string_view ends) const { return slice(0, characters_.find_first_of(ends)); }
    /// What stands there, shortened for a message. \pre The span lies in this stretch.
    [[nodiscard]] std::string quote(const TextSpan& span) const;
    /// Whether a line ends there, in the text or by LaTeX's double backslash. \pre Likewise.
    [[nodiscard]] bool breaksLine(const TextSpan& span) const;
    /// Of the bracket that closes the one at `open`; empty if none does.
    [[nodiscard]] std::optional<std::size_t> closingBracket(std::size_t open) const;
    /// The parts between the commas that stand in no bracket.
    [[nodiscard]] std::vector<SourceText> splitAtCommas() const;

private:
    SourceText() = default;
    std::u32string characters_;
    std::vector<bool> endsLine_; ///< For each character.
    std::size_t offset_ = 0;
};

constexpr std::u32string_view quotationMarks = U"\"'`‘’“”„«»";

constexpr bool isAsciiDigit(char32_t c) {
    return c >= '0' && c <= '9';
}

constexpr bool isAsciiLetter(char32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

} // namespace frobscope::notation
