#pragma once

#include <string>
#include <string_view>

namespace frobscope::notation {

/// Any UTF-8 text as ASCII that pdflatex sets as that text, with amssymb: Latin with its accents, Cyrillic, and the
/// Greek letters and signs of mathematics. Any other character is written as its code, "[U+4E2D]".
std::string escapeLatex(std::string_view text);
/// What such a code starts with.
constexpr std::string_view latexCodePoint = "{[}U+";

} // namespace frobscope::notation
