#pragma once

#include "core/report/report.h"
#include "core/zeta/zeta_function.h"

namespace frobscope {

/// `counts` are the N_n that were asked for. The report shows at least a dozen.
Report zetaReport(const ZetaFunction& zeta, std::vector<ZZ> counts);

/// *Show the steps*.
Section stepsSection(const ZetaFunction& zeta);

/// What the result was checked against, as a list of clauses.
Text describe(const ZetaCheck& check, long genus);

/// Why that method ran, as a clause.
Text whyChosen(const ZetaFunction& zeta);

Text boettleReference();

} // namespace frobscope
