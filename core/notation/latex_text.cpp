#include "core/notation/latex_text.h"

#include "core/base/unicode.h"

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
        add(U"\\~^<>|…§ßæÆøØåÅœłŁ†",
            "textbackslash textasciitilde textasciicircum textless textgreater textbar ldots S ss ae AE o O aa AA oe l "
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
        add(U"äëïöüÿÄËÏÖÜ", "a e \\i o u y A E I O U", "\\\"{", "}");
        add(U"áéíóúýćńśźÁÉÍÓÚ", "a e \\i o u y c n s z A E I O U", "\\'{", "}");
        add(U"àèìòùÀÈ", "a e \\i o u A E", "\\`{", "}");
        add(U"âêîôûÂÊ", "a e \\i o u A E", "\\^{", "}");
        add(U"ãñõÑ", "a n o N", "\\~{", "}");
        add(U"čěřšžČŠŽ", "c e r s z C S Z", "\\v{", "}");
        add(U"çşÇ", "c s C", "\\c{", "}");
        add(U"őű", "o u", "\\H{", "}");
        return all;
    }();
    return table;
}

} // namespace

std::string escapeLatex(std::string_view text) {
    std::string escaped;
    for (const char32_t character : decodeUtf8(text)) {
        if (const auto known = spellings().find(character); known != spellings().end()) {
            escaped += known->second;
        } else if (character < 0x7f) {
            escaped += character < ' ' ? ' ' : static_cast<char>(character);
        } else {
            std::array<char, 20> code{};
            escaped.append(code.data(),
                           std::snprintf(code.data(), code.size(), "{[}U+%04X{]}", static_cast<unsigned>(character)));
        }
    }
    return escaped;
}

} // namespace frobscope::notation
