#pragma once

#include "core/notation/syntax/source_text.h"

#include <vector>

namespace frobscope::notation {

struct Token {
    enum class Kind { Number, Name, Plus, Minus, Times, Divide, Power, Open, Close, Comma, Equals, Fraction, End };
    Kind kind = Kind::End;
    /// The digits, the bracket or the sign. A name is one letter, a Greek letter's name, "Mod" or Magma's "$.1",
    /// together with the digits that follow it directly or as a subscript: "z2".
    std::string text;
    TextSpan span;
};

/// The tokens of a formula, without LaTeX's decoration and closing punctuation, and then one of kind End.
/// \throws SyntaxError
std::vector<Token> tokenise(const SourceText& source);

} // namespace frobscope::notation
