#include "core/notation/latex_text.h"

#include "core/base/unicode.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <map>

namespace frobscope::notation {
namespace {

const std::map<char32_t, std::string>& spellings() {
    static const std::map<char32_t, std::string> table = [] {
        std::map<char32_t, std::string> all;
        // The commands are separated by spaces, and stand between `before` and `after`.
        const auto add = [&](std::u32string_view characters, std::string_view commands, const std::string& before,
                             const char* after) {
            for (const char32_t character : characters) {
                const std::size_t end = std::min(commands.find(' '), commands.size());
                all[character] = std::string(before).append(commands.substr(0, end)).append(after);
                commands.remove_prefix(std::min(end + 1, commands.size()));
            }
        };
        add(U"#$%&_{}", "# $ % & _ { }", "\\", "");
        add(U"[]*-'`", "[ ] * - ' `", "{", "}");
        add(U"–—‘’“”\u00a0", "-- --- ` ' `` '' ~", "{", "}");
        add(U"\\~^<>|…§ßæÆøØœłŁ†",
            "textbackslash textasciitilde textasciicircum textless textgreater textbar ldots S ss ae AE o O oe l "
            "L dag",
            "\\", "{}");
        add(U"\"", "char34", "\\texttt{\\", "}");
        add(U"αβγδεζηθικλμνξπρστφχψωΓΔΘΛΠΣΦΨΩℓ",
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau varphi chi "
            "psi omega Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega ell",
            "$\\", "$");
        add(U"×·±≤≥≠≡≈≅→↦⊂⊃∈∤∞√⊗∩∧✓⋮⋱▸∗",
            "times cdot pm le ge ne equiv approx cong to mapsto subset supset in nmid infty surd otimes cap wedge "
            "checkmark vdots ddots triangleright ast",
            "$\\", "$");
        add(U"⟨⟩⌊⌋", "langle rangle lfloor rfloor", "$\\", "$");
        add(U"𝔽ℤℚℙ", "F Z Q P", "$\\mathbb{", "}$");
        add(U"⁰¹²³⁴⁵⁶⁷⁸⁹°′", "0 1 2 3 4 5 6 7 8 9 \\circ \\prime", "$^{", "}$");
        add(U"₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9", "$_{", "}$");
        add(U"−", "-", "$", "$");
        return all;
    }();
    return table;
}

struct Accent {
    char32_t mark; ///< Unicode's combining character.
    char command;
    std::u32string_view composed;
    std::string_view letters; ///< Of those, without the accent.
};

constexpr auto accents = std::to_array<Accent>({
    {U'\u0300', '`', U"ÀÈÌÒÙàèìòù", "AEIOUaeiou"},
    {U'\u0301', '\'', U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"},
    {U'\u0302', '^', U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"},
    {U'\u0303', '~', U"ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"},
    {U'\u0304', '=', U"ĀāĒēĪīŌōŪū", "AaEeIiOoUu"},
    {U'\u0306', 'u', U"ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"},
    {U'\u0307', '.', U"ĊċĖėĠġİŻż", "CcEeGgIZz"},
    {U'\u0308', '"', U"ÄËÏÖÜäëïöüÿŸ", "AEIOUaeiouyY"},
    {U'\u030a', 'r', U"ÅåŮů", "AaUu"},
    {U'\u030b', 'H', U"ŐőŰű", "OoUu"},
    {U'\u030c', 'v', U"ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"},
    {U'\u0323', 'd', U"", ""},
    {U'\u0326', 'c', U"ȘșȚț", "SsTt"},
    {U'\u0327', 'c', U"ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"},
});

/// The places of the AMS font wncyr, which every TeX that has amssymb has too. A blank is no letter.
constexpr std::u32string_view cyrillicFont = U"ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя                                 "
                                             U"АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз   ьъ";
static_assert(cyrillicFont.size() == 128 && cyrillicFont['A'] == U'А' && cyrillicFont['a'] == U'а');

std::string accented(const std::string& letter, const Accent& accent) {
    const bool above = accent.command != 'c' && accent.command != 'd';
    return std::string{'\\', accent.command, '{'} + (above && (letter == "i" || letter == "j") ? "\\" : "") + letter +
           "}";
}

std::string spelling(char32_t character) {
    if (const auto known = spellings().find(character); known != spellings().end())
        return known->second;
    if (character < 0x7f)
        return {character < ' ' ? ' ' : static_cast<char>(character)};
    if (const std::size_t place = cyrillicFont.find(character); place != std::u32string_view::npos)
        return "{\\font\\cyr=wncyr10 at\\fontdimen6\\font\\cyr\\char" + std::to_string(place) + "}";
    if (character == U'Ї' || character == U'ї')
        return character == U'Ї' ? "\\\"{I}" : "\\\"{\\i}";
    for (const Accent& accent : accents)
        if (const std::size_t at = accent.composed.find(character); at != std::u32string_view::npos)
            return accented({accent.letters[at]}, accent);
    std::array<char, 20> code{};
    std::snprintf(code.data(), code.size(), "%04X{]}", static_cast<unsigned>(character));
    return std::string(latexCodePoint).append(code.data());
}

} // namespace

std::string escapeLatex(std::string_view text) {
    const std::u32string characters = decodeUtf8(text);
    std::string escaped;
    for (std::size_t at = 0; at < characters.size();) {
        std::string letter = spelling(characters[at++]);
        // macOS, for one, writes an accent as a character of its own, after the letter.
        if (const auto* accent = std::ranges::find(accents, characters[at], &Accent::mark); accent != accents.end()) {
            letter = accented(letter, *accent);
            ++at;
        }
        escaped += letter;
    }
    return escaped;
}

} // namespace frobscope::notation
