#pragma once

#include "core/base/errors.h"

#include <optional>
#include <string>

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

private:
    SourceText(std::u32string characters, std::size_t offset) : characters_(std::move(characters)), offset_(offset) {}
    std::u32string characters_;
    std::size_t offset_ = 0;
};

constexpr bool isAsciiDigit(char32_t c) {
    return c >= '0' && c <= '9';
}

constexpr bool isAsciiLetter(char32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

} // namespace frobscope::notation
