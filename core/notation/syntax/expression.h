#pragma once

#include "core/algebra/integers/integers.h"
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
        Power,    ///< Base and exponent.
        Residue,  ///< PARI's Mod(value, modulus).
        List,     ///< In square brackets.
        Equation, ///< Only at the root.
    };
    Kind kind = Kind::Number;
    std::string text; ///< Of a number or a name, as in Token.
    TextSpan span;
    std::vector<Expression> parts;
    bool inverted = false; ///< As a part of a sum, subtracted; as a part of a product, divided by.
};

/// \throws SyntaxError, LimitExceeded
Expression parse(const SourceText& source);

/// All names that occur.
std::set<std::string> namesIn(const Expression& expression);

/// \throws SyntaxError if it has a letter; InvalidInput if it is no integer; LimitExceeded
ZZ integerValue(const Expression& expression);

} // namespace frobscope::notation
