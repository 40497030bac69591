#pragma once

#include "core/bounds/arguments/judge.h"
#include "core/report/text.h"

namespace frobscope::tasks {

/// In x.
notation::Formula printFactored(std::span<const IntegerFactor> factors);
/// A few words.
report::Text spoken(bounds::Argument argument);
report::Text spoken(bounds::Criteria criteria);
/// Why no curve has the polynomial, with the numbers to check.
report::Text explain(const bounds::Removal& removal);
report::Text referenceFor(bounds::Argument argument);
report::Text koehnleinReference();
notation::Formula printFieldSize(const PrimePower& q);

} // namespace frobscope::tasks
