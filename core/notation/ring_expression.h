#pragma once

#include "core/algebra/integers/integers.h"
#include "core/base/errors.h"
#include "core/notation/formula.h"

#include <set>
#include <vector>

namespace frobscope::notation {

/// An expression in endomorphisms, whose products do not commute.
struct RingExpression {
    enum class Kind { Integer, Frobenius, Name, Sum, Negative, Product, Quotient, Power, Rosati };

    Kind kind = Kind::Integer;
    ZZ number = {}; ///< The integer, the divisor or the exponent.
    std::string name = {};
    std::vector<RingExpression> parts = {};
};

/// Integers, pi, the names, + - *, ^ with an exponent >= 0, / by an integer, rosati(...) or a dagger, and brackets.
/// \throws SyntaxError; InvalidInput for a division by 0; LimitExceeded
RingExpression readRingExpression(std::string_view text, const std::set<std::string>& names);
/// Whether it may stand for a correspondence: a letter, then letters, digits or underscores, and no reserved word.
bool isCorrespondenceName(std::string_view name);
bool hasNames(const RingExpression& expression);
Formula print(const RingExpression& expression);

} // namespace frobscope::notation
