#pragma once

#include <string>
#include <string_view>

namespace frobscope::notation {

/// Any UTF-8 text as ASCII that pdflatex sets as that text, with amssymb. A character that it cannot set is written
/// as its code, "[U+4E2D]".
std::string escapeLatex(std::string_view text);

} // namespace frobscope::notation
