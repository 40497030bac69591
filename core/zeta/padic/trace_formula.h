#pragma once

#include "core/curves/curve_model.h"

namespace frobscope::zeta {

/// N_1, ..., N_g by Harvey's trace formula (2015), which needs neither smoothness nor a good lift.
/// \pre The genus is positive, and traceFormulaSeconds() is finite.
std::vector<ZZ> traceFormulaCounts(const curves::CurveModel& model, Progress& progress);

/// A rough time on one core; infinite where it would not fit into memory.
double traceFormulaSeconds(const curves::CurveModel& model);

} // namespace frobscope::zeta
