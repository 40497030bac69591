#pragma once

#include "core/drinfeld/endomorphisms/endomorphism_ring.h"
#include "core/report/report.h"

namespace frobscope::tasks {

/// "v", "w" or nothing.
std::string secondLetter(const drinfeld::EndomorphismRequest& request);
/// "phi_T = ... over K".
report::Text describe(const drinfeld::EndomorphismRequest& request);
notation::Formula printPlace(const FiniteField& field, const drinfeld::ClosedPoint& place, const std::string& second);

report::Report endomorphismReport(const drinfeld::EndomorphismRequest& request, const drinfeld::Endomorphisms& found);
/// While the bounds on the rank are still apart.
report::Report searchReport(const drinfeld::EndomorphismRequest& request,
                            const std::vector<drinfeld::SearchStep>& steps);

} // namespace frobscope::tasks
