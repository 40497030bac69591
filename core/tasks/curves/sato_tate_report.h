#pragma once

#include "core/report/report.h"
#include "core/zeta/statistics/sato_tate.h"

namespace frobscope::tasks {

/// f = 0, with the terms free of y moved to the right.
notation::Formula printRationalEquation(const std::vector<NTL::ZZX>& rows);

/// `densities` are those of symplecticTypeDensities(). A result that has not reached its bound is unfinished.
report::Report satoTateReport(const zeta::RationalCurve& curve, const zeta::SatoTate& result,
                              const std::map<groups::FactorType, groups::Density>& densities);

} // namespace frobscope::tasks
