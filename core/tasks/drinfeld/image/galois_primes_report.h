#pragma once

#include "core/drinfeld/image/prime_survey.h"
#include "core/report/report.h"

namespace frobscope {

Report surveyReport(const PrimeSurvey& survey);

} // namespace frobscope
