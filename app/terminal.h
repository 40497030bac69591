#pragma once

#include "core/base/errors.h"
#include "core/base/progress.h"
#include "core/report/report.h"

#include <QJsonObject>
#include <thread>

// What a person at a terminal sees.
namespace frobscope::app {

/// The input, the answer and the summary. Formulas are in linear notation, so they can be pasted elsewhere.
std::string asText(const report::Report& report);

/// The message, and the offending stretch of the input with carets beneath it.
std::string asText(const Error& error, const QJsonObject& job);

/// While it lives, shows the stage of a long run on standard error, if that is a terminal.
class ProgressLine {
public:
    explicit ProgressLine(const Progress& progress);

private:
    std::jthread painter_;
};

} // namespace frobscope::app
