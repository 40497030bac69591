#pragma once

#include "core/report/report.h"
#include "core/zeta/statistics/sato_tate.h"

namespace frobscope {

/// f = 0, with the terms free of y moved to the right.
Formula printEquation(const std::vector<NTL::ZZX>& rows);

/// `densities` are those of symplecticTypeDensities(). A result that has not reached its bound is unfinished.
Report satoTateReport(const RationalCurve& curve, const SatoTate& result,
                      const std::map<FactorType, Density>& densities);

} // namespace frobscope
