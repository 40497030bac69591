#pragma once

#include "core/bounds/arguments/judge.h"
#include "core/report/text.h"

namespace frobscope {

/// In x.
Formula printFactored(std::span<const IntegerFactor> factors);
/// A few words.
Text spoken(Argument argument);
Text spoken(Criteria criteria);
/// Why no curve has the polynomial, with the numbers to check.
Text explain(const Removal& removal);
Text referenceFor(Argument argument);
Text koehnleinReference();
Formula printFieldSize(const PrimePower& q);

} // namespace frobscope
