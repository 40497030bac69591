#pragma once

#include "core/report/report.h"
#include "core/weil/isogeny_class.h"

namespace frobscope::tasks {

struct OtherClass {
    weil::LPolynomial l;
    weil::Comparison comparison;
};

/// `input` says what the classes were given by.
report::Report isogenyClassReport(report::Facts input, const weil::IsogenyClass& found,
                                  const std::optional<OtherClass>& other);

} // namespace frobscope::tasks
