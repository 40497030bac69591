#pragma once

#include "core/drinfeld/frobenius.h"
#include "core/report/report.h"

namespace frobscope {

Report frobeniusReport(const FrobeniusResult& result);

} // namespace frobscope
