#pragma once

#include "core/algebra/integers/integers.h"
#include "core/notation/syntax/source_text.h"

namespace frobscope::notation {

/// A field as a phrase names it: "GF(9)", "F_9", "Finite Field in z2 of size 3^2", or just "9".
struct FieldName {
    ZZ size;
    TextSpan span;
    std::string generator = {};             ///< Empty unless it is named.
    std::optional<SourceText> modulus = {}; ///< As in Sage's GF(9, 'i', modulus=x^2+1).
};

/// \throws SyntaxError, InvalidInput, LimitExceeded
FieldName parseFieldName(const SourceText& phrase);
/// The field of the integers modulo this number. \throws the same; InvalidInput if it is no prime.
FieldName integersModulo(const SourceText& modulus);
bool namesRationals(const SourceText& phrase);
/// The name between angle brackets on the left of an assignment, as in "K.<w> = "; or empty.
std::string declaredName(const SourceText& left);

} // namespace frobscope::notation
