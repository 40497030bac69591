#pragma once

#include "core/notation/syntax/source_text.h"

#include <vector>

namespace frobscope::notation {

struct Token {
    enum class Kind { Number, Name, Plus, Minus, Times, Divide, Power, Open, Close, Comma, Equals, Fraction, End };
    Kind kind = Kind::End;
    /// The digits (after "0x", if they are hexadecimal), the bracket or the sign. A name is one letter, a Greek
    /// letter's name, "Mod" or Magma's "$.1", with the digits that follow it directly or as a subscript: "z2".
    std::string text;
    TextSpan span;
};

/// The tokens of a formula, without LaTeX's decoration, quotes and closing punctuation, and then one of kind End.
/// `word` is a name of several letters, or empty. \throws SyntaxError
std::vector<Token> tokenise(const SourceText& source, const std::string& word);

} // namespace frobscope::notation
