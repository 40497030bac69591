#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/report/text.h"

namespace frobscope::tasks {

/// "F_7", or "F_9 = F_3[a]/(a^2 + 2a + 2)": the field as every echo and report states it.
report::Text describe(const FiniteField& field);

} // namespace frobscope::tasks
