#pragma once

#include "core/report/report.h"

#include <QString>

namespace frobscope {

/// Writes the report in the format that the suffix names: PDF, with vector figures. Needs a QApplication.
/// The old file stays whole if writing fails. \throws InvalidInput for another suffix; WriteError
void exportReport(const Report& report, const QString& path);

} // namespace frobscope
