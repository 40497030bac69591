#pragma once

#include "core/drinfeld/frobenius.h"
#include "core/report/report.h"

namespace frobscope::tasks {

report::Report frobeniusReport(const drinfeld::FrobeniusResult& result);

} // namespace frobscope::tasks
