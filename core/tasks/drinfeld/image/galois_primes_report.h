#pragma once

#include "core/drinfeld/image/prime_survey.h"
#include "core/report/report.h"

namespace frobscope::tasks {

report::Report surveyReport(const drinfeld::PrimeSurvey& survey);

} // namespace frobscope::tasks
