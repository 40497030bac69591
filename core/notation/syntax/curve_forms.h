#pragma once

#include "core/notation/syntax/pasted_text.h"

namespace frobscope::notation {

/// The equation that a text stands for. It may also be a list of coefficients, a line of a table that holds such a
/// list, or a call that makes the curve in Sage, Magma or PARI/GP. A field in such a call goes to `text.field`.
/// \throws SyntaxError, also for a label, with what to paste instead.
Expression parseCurve(PastedText& text);

} // namespace frobscope::notation
