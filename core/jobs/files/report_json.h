#pragma once

#include "core/report/report.h"

#include <QJsonObject>

namespace frobscope::jobs {

// Reports as documents store them. A member that is missing keeps its default, so later releases may add members.

QJsonObject toJson(const report::Report& report);
/// \throws InvalidInput if it is damaged.
report::Report storedReport(const QJsonObject& stored);

} // namespace frobscope::jobs
