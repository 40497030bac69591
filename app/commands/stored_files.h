#pragma once

#include "app/arguments.h"

namespace frobscope::app {

/// `frobscope report DOCUMENT FILE...`: reports on all that a document holds, without computing.
ExitStatus runReport(const QStringList& arguments);
/// `frobscope lesson FILE`: plays a lesson as text, and checks what its steps point at and quote.
ExitStatus runLesson(const QStringList& arguments);

} // namespace frobscope::app
