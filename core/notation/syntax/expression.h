#pragma once

#include "core/algebra/integers/integers.h"
#include "core/notation/setting.h"
#include "core/notation/syntax/source_text.h"

#include <set>
#include <vector>

namespace frobscope::notation {

/// The tree of a formula, before its letters have a meaning. Sums and products are flat, so its depth is bounded
/// by limits::nesting however long the formula is.
struct Expression {
    enum class Kind {
        Number,
        Name,
        Sum,
        Product,
        Power,      ///< Base and exponent.
        Residue,    ///< PARI's Mod(value, modulus).
        ConwayRoot, ///< GAP's Z(size).
        List,       ///< In square brackets.
        Equation,   ///< Only at the root.
    };
    Kind kind = Kind::Number;
    std::string text; ///< Of a number or a name, as in Token.
    TextSpan span;
    std::vector<Expression> parts;
    bool inverted = false; ///< As a part of a sum, subtracted; as a part of a product, divided by.

    [[nodiscard]] bool isHexadecimal() const { return kind == Kind::Number && text.starts_with("0x"); }
};

/// `word` is a name of several letters, or empty. \throws SyntaxError, LimitExceeded
Expression parse(const SourceText& source, const std::string& word = {}, const Warn& warn = {});

/// The sum of coefficients[i] letter^i, for a list that stands at `span`.
/// \throws SyntaxError if a coefficient holds the letter.
Expression polynomialIn(const std::string& letter, const std::vector<Expression>& coefficients, const TextSpan& span);

/// All names that occur.
std::set<std::string> namesIn(const Expression& expression);

/// \throws SyntaxError if it has a letter; InvalidInput if it is no integer; LimitExceeded
ZZ integerValue(const Expression& expression);

} // namespace frobscope::notation
