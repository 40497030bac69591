#pragma once

#include "core/drinfeld/endomorphisms/endomorphism_ring.h"
#include "core/report/report.h"

namespace frobscope {

/// "v", "w" or nothing.
std::string secondLetter(const EndomorphismRequest& request);
/// "phi_T = ... over K".
Text describe(const EndomorphismRequest& request);
Formula print(const FiniteField& field, const PlaceName& place, const std::string& second);

Report endomorphismReport(const EndomorphismRequest& request, const Endomorphisms& found);
/// While the bounds on the rank are still apart.
Report searchReport(const EndomorphismRequest& request, const std::vector<SearchStep>& steps);

} // namespace frobscope
