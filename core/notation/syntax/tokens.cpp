#include "core/notation/syntax/tokens.h"

#include "core/base/unicode.h"

#include <algorithm>
#include <array>

namespace frobscope::notation {
namespace {

using Kind = Token::Kind;
using View = std::u32string_view;

constexpr View plainDigits = U"0123456789";
constexpr View raisedDigits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
constexpr View loweredDigits = U"₀₁₂₃₄₅₆₇₈₉";

struct Spelling {
    View written;
    Kind kind;
    std::string_view text;
};

/// A longer spelling comes before its prefixes.
constexpr auto spellings = std::to_array<Spelling>({
    {U"**", Kind::Power, "^"},
    {U"==", Kind::Equals, "="},
    {U"+", Kind::Plus, "+"},
    {U"-", Kind::Minus, "-"},
    {U"*", Kind::Times, "*"},
    {U"/", Kind::Divide, "/"},
    {U"^", Kind::Power, "^"},
    {U"=", Kind::Equals, "="},
    {U"≡", Kind::Equals, "="},
    {U",", Kind::Comma, ","},
    {U"(", Kind::Open, "("},
    {U"[", Kind::Open, "["},
    {U"{", Kind::Open, "{"},
    {U")", Kind::Close, ")"},
    {U"]", Kind::Close, "]"},
    {U"}", Kind::Close, "}"},
    {U"Mod", Kind::Name, "Mod"},
    {U"ZmodpZObj", Kind::Name, "Mod"},
});

/// Each may also be spelt out, with or without a backslash.
constexpr auto greekLetters = std::to_array<std::pair<char32_t, View>>({
    {U'α', U"alpha"},
    {U'β', U"beta"},
    {U'γ', U"gamma"},
    {U'ζ', U"zeta"},
    {U'θ', U"theta"},
    {U'λ', U"lambda"},
    {U'τ', U"tau"},
    {U'ω', U"omega"},
});

constexpr auto latexCommands = std::to_array<Spelling>({
    {U"cdot", Kind::Times, "*"},
    {U"times", Kind::Times, "*"},
    {U"ast", Kind::Times, "*"},
    {U"equiv", Kind::Equals, "="},
    {U"frac", Kind::Fraction, "\\frac"},
    {U"dfrac", Kind::Fraction, "\\frac"},
    {U"tfrac", Kind::Fraction, "\\frac"},
    {U"vartheta", Kind::Name, "theta"},
});

constexpr auto latexDecoration = std::to_array<View>(
    {U"left", U"right", U"big", U"Big", U"bigg", U"Bigg", U"bigl", U"bigr", U"Bigl", U"Bigr", U"biggl", U"biggr",
     U"quad", U"qquad", U"displaystyle", U"textstyle", U"mathrm", U"mathit", U"nonumber"});

class Scanner {
public:
    Scanner(const SourceText& source, const std::string& word)
        : source_(source), text_(source.characters()), word_(decodeUtf8(word)) {}

    std::vector<Token> scan() {
        while (at_ < text_.size()) {
            start_ = at_;
            next();
        }
        while (!tokens_.empty() && tokens_.back().kind == Kind::Comma)
            tokens_.pop_back();
        start_ = at_;
        add(Kind::End, "");
        return std::move(tokens_);
    }

private:
    [[nodiscard]] char32_t peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : 0;
    }

    bool accept(View word) {
        const bool found = text_.substr(at_).starts_with(word);
        at_ += found ? word.size() : 0;
        return found;
    }

    std::string digits(View alphabet) {
        std::string found;
        for (; alphabet.find(peek()) != View::npos; ++at_)
            found += static_cast<char>('0' + alphabet.find(peek()));
        return found;
    }

    void add(Kind kind, std::string text) {
        if (closing_ && kind != Kind::End && kind != Kind::Comma)
            throw SyntaxError("The formula goes on after this closing mark.", closing_);
        tokens_.push_back({kind, std::move(text), source_.span(start_, at_)});
    }

    [[noreturn]] void fail(const std::string& message) const { throw SyntaxError(message, source_.span(start_, at_)); }
    [[nodiscard]] std::string written() const { return abridged(encodeUtf8(text_.substr(start_, at_ - start_)), 30); }

    void add(const Spelling& spelling) {
        if (spelling.kind == Kind::Name)
            name(std::string(spelling.text));
        else
            add(spelling.kind, std::string(spelling.text));
    }

    void name(std::string letters) {
        if (accept(U"_{")) {
            letters += digits(plainDigits);
            if (!accept(U"}"))
                fail("A subscript can only be a number.");
        } else {
            at_ += peek() == '_' && isAsciiDigit(peek(1)) ? 1 : 0;
            letters += digits(isAsciiDigit(peek()) ? plainDigits : loweredDigits);
        }
        add(Kind::Name, std::move(letters));
    }

    void number() {
        constexpr View hexadecimal = U"0123456789abcdefABCDEF";
        if (peek() == '0' && (peek(1) == 'x' || peek(1) == 'X') && hexadecimal.find(peek(2)) != View::npos) {
            at_ = std::min(text_.find_first_not_of(hexadecimal, at_ + 2), text_.size());
            return add(Kind::Number, "0x" + encodeUtf8(text_.substr(start_ + 2, at_ - start_ - 2)));
        }
        std::string found = digits(plainDigits);
        if (peek() == '.' && isAsciiDigit(peek(1))) {
            ++at_;
            digits(plainDigits);
            fail("The decimal " + written() + " has no exact meaning here. Write a fraction, such as 1/2.");
        }
        add(Kind::Number, std::move(found));
    }

    void latex() {
        const std::size_t first = ++at_;
        while (isAsciiLetter(peek()))
            ++at_;
        const View command = text_.substr(first, at_ - first);
        if (command.empty()) { // spacing, a line break, or the start or end of mathematics
            at_ += View(U",;:!\\[]()").find(peek()) != View::npos ? 1 : 0;
        } else if (command == U"begin" || command == U"end" || command == U"label" || command == U"tag") {
            at_ = std::min(text_.find('}', at_), text_.size() - 1) + 1;
        } else if (const auto* known = std::ranges::find(latexCommands, command, &Spelling::written);
                   known != latexCommands.end()) {
            add(*known);
            if (known->kind == Kind::Fraction && isAsciiDigit(peek()) && isAsciiDigit(peek(1)))
                for (int i = 0; i < 2; ++i) // \frac12
                    add(Kind::Number, std::string(1, static_cast<char>(text_[at_++])));
        } else if (std::ranges::any_of(greekLetters, [&](const auto& letter) { return letter.second == command; })) {
            name(encodeUtf8(command));
        } else if (std::ranges::find(latexDecoration, command) == latexDecoration.end()) {
            fail("The LaTeX command " + written() + " has no meaning here.");
        }
    }

    /// Quotes may stand around the whole formula or an item of a list. Any other could be a prime, as in y'.
    void quote() {
        const std::size_t following = text_.find_first_not_of(' ', ++at_);
        if (quoted_ ? following != View::npos && View(U")]},;.").find(text_[following]) == View::npos
                    : !tokens_.empty() && tokens_.back().kind != Kind::Open && tokens_.back().kind != Kind::Comma)
            fail("The character " + written() + " has no meaning here.");
        quoted_ = !quoted_;
    }

    void signOrName() {
        if (word_.size() > 1 && isAsciiLetter(word_[0]) && accept(word_))
            return name(encodeUtf8(word_));
        for (const Spelling& spelling : spellings)
            if (accept(spelling.written))
                return add(spelling);
        for (const auto& [letter, spelt] : greekLetters)
            if (accept(View(&letter, 1)) || accept(spelt))
                return name(encodeUtf8(spelt));
        const char32_t c = text_[at_++];
        if (!isAsciiLetter(c))
            fail(c < ' ' || c == U'\ufffd' ? "This character is no part of a formula; is the text in UTF-8?"
                 : c >= U'А' && c <= U'я'  ? "The letter " + written() + " is Cyrillic, and has no meaning here."
                                           : "The character " + written() + " has no meaning here.");
        name(std::string(1, static_cast<char>(c)));
    }

    void next() {
        const char32_t c = peek();
        if ((c == '$' || isAsciiLetter(c)) && peek(1) == '.' && isAsciiDigit(peek(2))) {
            at_ += 2;
            add(Kind::Name, std::string("$.").append(digits(plainDigits)));
        } else if (View(U" $&~").find(c) != View::npos) {
            ++at_;
        } else if (c == '#' || (c == '/' && peek(1) == '/' && closing_)) { // a comment in Sage or Magma
            while (at_ < text_.size() && !source_.breaksLine(source_.span(at_, at_ + 1)))
                ++at_;
        } else if (c == '.' || c == ';') {
            closing_ = source_.span(start_, ++at_);
        } else if (c == '\\') {
            latex();
        } else if (isAsciiDigit(c)) {
            number();
        } else if (c == U'⁻' || raisedDigits.find(c) != View::npos) {
            add(Kind::Power, "^");
            if (accept(U"⁻"))
                add(Kind::Minus, "-");
            if (std::string exponent = digits(raisedDigits); !exponent.empty())
                add(Kind::Number, std::move(exponent));
        } else if (quotationMarks.find(c) != View::npos) {
            quote();
        } else {
            signOrName();
        }
    }

    const SourceText& source_;
    View text_;
    std::u32string word_;
    bool quoted_ = false;
    std::size_t start_ = 0;
    std::size_t at_ = 0;
    std::optional<TextSpan> closing_;
    std::vector<Token> tokens_;
};

} // namespace

std::vector<Token> tokenise(const SourceText& source, const std::string& word) {
    return Scanner(source, word).scan();
}

} // namespace frobscope::notation
