#pragma once

#include "core/report/report.h"
#include "core/zeta/zeta_function.h"

namespace frobscope::tasks {

/// `counts` are the N_n that were asked for. The report shows at least a dozen.
report::Report zetaReport(const zeta::ZetaFunction& zeta, std::vector<ZZ> counts);

/// *Show the steps*.
report::Section stepsSection(const zeta::ZetaFunction& zeta);

/// What the result was checked against, as a list of clauses.
report::Text describe(const zeta::ZetaCheck& check, long genus);

/// Why that method ran, as a clause.
report::Text whyChosen(const zeta::ZetaFunction& zeta);

report::Text boettleReference();

} // namespace frobscope::tasks
