#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/notation/syntax/source_text.h"

#include <set>

// The words that stand around a formula in a book, or in what Sage and Magma print.
namespace frobscope::notation {

/// A field as a phrase names it: "GF(9)", "F_9", "Finite Field in z2 of size 3^2", or just "9".
struct FieldName {
    ZZ size;
    std::string generator; ///< Empty unless it is named.
    TextSpan span;
};

/// \throws SyntaxError, LimitExceeded
FieldName parseFieldName(const SourceText& phrase);

struct PastedText {
    SourceText formula;
    std::optional<FieldName> field;
};

/// Takes off "... defined by", "over ...", "(mod p)", and a label such as "C:" or "T |-->".
PastedText unwrap(std::string_view text);

/// The names that may stand for the generator of `field` in that text.
/// \throws InvalidInput if the text names a field that is neither this one nor its prime field.
std::set<std::string> generatorNames(const FiniteField& field, const PastedText& text);

} // namespace frobscope::notation
