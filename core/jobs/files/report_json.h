#pragma once

#include "core/report/report.h"

#include <QJsonObject>

namespace frobscope {

// Reports as documents store them. A member that is missing keeps its default, so later releases may add members.

QJsonObject toJson(const Report& report);
/// \throws InvalidInput if it is damaged.
Report storedReport(const QJsonObject& stored);

} // namespace frobscope
