#include "core/notation/formula.h"

#include "core/base/unicode.h"
#include "core/notation/latex_text.h"

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

namespace frobscope::notation {
namespace {

enum class Role { Variable, Word, Number, Sign, Relation, Comma, Space, Other, Superscript, Subscript, Root };

struct Piece {
    Role role;
    std::string glyphs;
    std::string latex;
    std::vector<Piece> inner; ///< Of a script or a root.
};

struct Symbol {
    std::string_view source;
    Role role;
    std::string_view glyphs;
    std::string_view latex;
};

constexpr auto names = std::to_array<Symbol>({
    {"alpha", Role::Variable, "α", "\\alpha "}, {"beta", Role::Variable, "β", "\\beta "},
    {"chi", Role::Variable, "χ", "\\chi "},     {"delta", Role::Variable, "δ", "\\delta "},
    {"Delta", Role::Word, "Δ", "\\Delta "},     {"epsilon", Role::Variable, "ε", "\\varepsilon "},
    {"ell", Role::Variable, "ℓ", "\\ell "},     {"lambda", Role::Variable, "λ", "\\lambda "},
    {"mu", Role::Variable, "μ", "\\mu "},       {"omega", Role::Variable, "ω", "\\omega "},
    {"phi", Role::Variable, "φ", "\\varphi "},  {"pi", Role::Variable, "π", "\\pi "},
    {"Pi", Role::Word, "Π", "\\Pi "},           {"Sigma", Role::Word, "Σ", "\\Sigma "},
    {"psi", Role::Variable, "ψ", "\\psi "},     {"sigma", Role::Variable, "σ", "\\sigma "},
    {"tau", Role::Variable, "τ", "\\tau "},     {"theta", Role::Variable, "θ", "\\theta "},
    {"infinity", Role::Other, "∞", "\\infty "}, {"FF", Role::Other, "𝔽", "\\mathbb{F}"},
    {"ZZ", Role::Other, "ℤ", "\\mathbb{Z}"},    {"QQ", Role::Other, "ℚ", "\\mathbb{Q}"},
    {"PP", Role::Other, "ℙ", "\\mathbb{P}"},
});

/// A longer source comes before its prefixes.
constexpr auto signs = std::to_array<Symbol>({
    {"...", Role::Other, "…", "\\ldots "},
    {"<=", Role::Relation, "≤", "\\le "},
    {">=", Role::Relation, "≥", "\\ge "},
    {"!=", Role::Relation, "≠", "\\ne "},
    {"==", Role::Relation, "≡", "\\equiv "},
    {"->", Role::Relation, "→", "\\to "},
    {"+-", Role::Sign, "±", "\\pm "},
    {"+", Role::Sign, "+", "+"},
    {"-", Role::Sign, "−", "-"},
    {"=", Role::Relation, "=", "="},
    {"<", Role::Relation, "<", "<"},
    {">", Role::Relation, ">", ">"},
    {"⊂", Role::Relation, "⊂", "\\subset "},
    {"⊃", Role::Relation, "⊃", "\\supset "},
    {"∈", Role::Relation, "∈", "\\in "},
    {"≈", Role::Relation, "≈", "\\approx "},
    {"≅", Role::Relation, "≅", "\\cong "},
    {"∤", Role::Relation, "∤", "\\nmid "},
    {"×", Role::Sign, "×", "\\times "},
    {"·", Role::Other, "·", "\\cdot "},
    {"°", Role::Other, "°", "{}^\\circ "},
    {",", Role::Comma, ",", ","},
    {" ", Role::Space, " ", "\\ "},
    {"#", Role::Other, "#", "\\#"},
    {"%", Role::Other, "%", "\\%"},
    {"&", Role::Other, "&", "\\&"},
    {"$", Role::Other, "$", "\\$"},
    {"{", Role::Other, "{", "\\{"},
    {"}", Role::Other, "}", "\\}"},
    {"\\", Role::Other, "\\", "\\backslash "},
    {"~", Role::Other, "~", "\\sim "},
    {"^", Role::Other, "^", "\\hat{}"},
    {"_", Role::Other, "_", "\\_"},
});

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

Piece pieceOf(const Symbol& symbol) {
    return {symbol.role, std::string(symbol.glyphs), std::string(symbol.latex), {}};
}

/// Removes the longest prefix of `rest` whose characters all pass, and returns it.
template <class Test>
std::string take(std::string_view& rest, const Test& test) {
    const auto length = std::ranges::find_if_not(rest, test) - rest.begin();
    std::string taken(rest.substr(0, length));
    rest.remove_prefix(length);
    return taken;
}

/// One number, name or sign from the front of `rest`.
Piece takeAtom(std::string_view& rest) {
    if (isDigit(rest[0])) {
        const std::string digits = take(rest, isDigit);
        return {Role::Number, digits, digits, {}};
    }
    if (isLetter(rest[0])) {
        const std::string word = take(rest, isLetter);
        if (const auto* named = std::ranges::find(names, word, &Symbol::source); named != names.end())
            return pieceOf(*named);
        if (word.size() == 1)
            return {Role::Variable, word, word, {}};
        return {Role::Word, word, "\\mathrm{" + word + "}", {}};
    }
    for (const Symbol& sign : signs)
        if (rest.starts_with(sign.source)) {
            rest.remove_prefix(sign.source.size());
            return pieceOf(sign);
        }
    std::string character(1, rest[0]);
    rest.remove_prefix(1);
    character += take(rest, [](char c) { return (c & 0xc0) == 0x80; });
    const bool plain =
        character.size() == 1 && character[0] > ' ' && character[0] <= '~' && character != "'" && character != "\"";
    return {Role::Other,
            character,
            plain              ? character
            : character == "'" ? "{}'"
                               : "\\mbox{" + escapeLatex(character) + "}",
            {}};
}

/// The inside of the bracketed group that `rest` starts with, which is removed.
std::optional<std::string_view> takeGroup(std::string_view& rest) {
    int depth = 0;
    for (std::size_t i = 0; rest.starts_with('(') && i < rest.size(); ++i) {
        depth += rest[i] == '(' ? 1 : rest[i] == ')' ? -1 : 0;
        if (depth == 0) {
            const std::string_view inside = rest.substr(1, i - 1);
            rest.remove_prefix(i + 1);
            return inside;
        }
    }
    return std::nullopt;
}

std::vector<Piece> split(std::string_view rest, int depth = 0) {
    constexpr int deepest = 8;
    std::vector<Piece> pieces;
    while (!rest.empty()) {
        const bool root = rest.starts_with("sqrt(");
        if (depth < deepest && rest.size() > 1 && (root || rest[0] == '^' || rest[0] == '_')) {
            const Role role = root ? Role::Root : rest[0] == '^' ? Role::Superscript : Role::Subscript;
            rest.remove_prefix(root ? 4 : 1);
            const auto group = takeGroup(rest);
            pieces.push_back({role, "", "", group ? split(*group, depth + 1) : std::vector{takeAtom(rest)}});
        } else if (rest[0] == '*' && rest.size() > 1) {
            rest.remove_prefix(1);
            if (isDigit(rest[0]))
                pieces.push_back({Role::Other, "·", "\\cdot ", {}});
        } else {
            pieces.push_back(takeAtom(rest));
        }
    }
    // Signs, relations and commas bring their own spacing.
    const auto spaced = [&](std::size_t i) {
        return i < pieces.size() &&
               (pieces[i].role == Role::Sign || pieces[i].role == Role::Relation || pieces[i].role == Role::Comma);
    };
    std::vector<Piece> kept;
    for (std::size_t i = 0; i < pieces.size(); ++i)
        if (pieces[i].role != Role::Space || !(spaced(i - 1) || spaced(i + 1)))
            kept.push_back(std::move(pieces[i]));
    return kept;
}

/// `text` in Unicode's raised or lowered characters, or after ^ or _ where one is missing.
std::string asScript(const std::string& text, Role role) {
    const bool raised = role == Role::Superscript;
    const std::u32string_view from = raised ? U"0123456789+−()dgijkmnpr*" : U"0123456789+−()ijklmnpr";
    const std::u32string_view to = raised ? U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵈᵍⁱʲᵏᵐⁿᵖʳ*" : U"₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₖₗₘₙₚᵣ";
    std::u32string characters = decodeUtf8(text);
    for (char32_t& c : characters) {
        const std::size_t at = from.find(c);
        if (at == std::u32string_view::npos)
            return (raised ? "^" : "_") + (characters.size() > 1 ? "(" + text + ")" : text);
        c = to[at];
    }
    return encodeUtf8(characters);
}

struct Style {
    bool html = false;
    bool inScript = false;
};

std::string draw(const std::vector<Piece>& pieces, Style style) {
    const std::string gap = style.inScript ? "" : " ";
    // In HTML a line may break after a sign but not before it.
    const std::string gapBefore = style.html && !style.inScript ? "&nbsp;" : gap;
    std::string out;
    bool afterOperand = false;
    for (const Piece& piece : pieces) {
        const std::string glyphs = style.html ? escapeHtml(piece.glyphs) : piece.glyphs;
        if (piece.role == Role::Superscript || piece.role == Role::Subscript) {
            const std::string tag = piece.role == Role::Superscript ? "sup>" : "sub>";
            if (style.html && !style.inScript)
                out.append("<").append(tag).append(draw(piece.inner, {true, true})).append("</").append(tag);
            else
                out += style.html ? escapeHtml(asScript(draw(piece.inner, {false, true}), piece.role))
                                  : asScript(draw(piece.inner, {false, true}), piece.role);
        } else if (piece.role == Role::Root) {
            out += piece.inner.size() == 1 ? "√" + draw(piece.inner, style) : "√(" + draw(piece.inner, style) + ")";
        } else if (piece.role == Role::Relation || (piece.role == Role::Sign && afterOperand)) {
            out.append(out.empty() ? "" : gapBefore).append(glyphs).append(gap);
        } else if (piece.role == Role::Comma) {
            out += glyphs + gap;
        } else {
            out += style.html && piece.role == Role::Variable ? "<i>" + glyphs + "</i>" : glyphs;
        }
        afterOperand = piece.role != Role::Relation && piece.role != Role::Comma && piece.role != Role::Sign &&
                       piece.glyphs != "(" && piece.glyphs != "[";
    }
    return out;
}

std::string drawLatex(const std::vector<Piece>& pieces) {
    std::string out;
    std::vector<Role> scripts; // of the last symbol, which can take only one of each kind
    for (const Piece& piece : pieces) {
        const bool script = piece.role == Role::Superscript || piece.role == Role::Subscript;
        if (!script || std::ranges::count(scripts, piece.role) > 0) {
            out += script ? "{}" : "";
            scripts.clear();
        }
        scripts.push_back(piece.latex.ends_with('\'') || piece.glyphs == "°" ? Role::Superscript : piece.role);
        if (script || piece.role == Role::Root)
            out.append(piece.role == Role::Root          ? "\\sqrt{"
                       : piece.role == Role::Superscript ? "^{"
                                                         : "_{")
                .append(drawLatex(piece.inner))
                .append("}");
        else
            out += piece.latex;
    }
    return out;
}

} // namespace

std::string Formula::html() const {
    return draw(split(source_), {true, false});
}

std::string Formula::unicode() const {
    return draw(split(source_), {false, false});
}

std::string Formula::latex() const {
    return drawLatex(split(source_));
}

Formula Formula::folded(std::size_t length) const {
    if (source_.size() <= length)
        return *this;
    // Cut at signs outside all brackets, where that keeps a fair part of both ends.
    const std::size_t headMost = length * 2 / 3;
    const std::size_t tailLeast = source_.size() - length / 3;
    std::size_t head = 0;
    std::size_t tail = 0;
    int depth = 0;
    for (std::size_t i = 0; i < source_.size() && tail == 0; ++i) {
        depth += source_[i] == '(' ? 1 : source_[i] == ')' ? -1 : 0;
        if (depth == 0 && (source_[i] == '+' || source_[i] == '-')) {
            head = i <= headMost ? i + 1 : head;
            tail = i >= tailLeast ? i : 0;
        }
    }
    const auto boundary = [&](std::size_t i) {
        while (i < source_.size() && (source_[i] & 0xc0) == 0x80)
            ++i;
        return i;
    };
    return Formula(source_.substr(0, head > headMost / 3 ? head : boundary(headMost)) + "..." +
                   source_.substr(tail != 0 ? tail : boundary(tailLeast)));
}

std::string escapeHtml(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        const char* entity = c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : c == '"' ? "&quot;" : nullptr;
        if (entity != nullptr)
            escaped += entity;
        else
            escaped += c;
    }
    return escaped;
}

} // namespace frobscope::notation
