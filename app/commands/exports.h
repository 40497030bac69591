#pragma once

#include "app/arguments.h"

#include <QApplication>
#include <array>

// The files that --report, --figure and --save ask for.
namespace frobscope::app {

/// While it lives, figures can be drawn without a display.
class OffscreenApplication {
public:
    OffscreenApplication();

private:
    int count_ = 1;
    std::string program_ = "frobscope";
    std::array<char*, 2> arguments_{program_.data(), nullptr};
    std::optional<QApplication> application_;
};

/// Refuses before a long computation what could only fail after it. \throws UsageError
void checkDestinations(const TaskCommand& command);

/// Writes all that it can, and names on standard error what it could not.
ExitStatus writeExports(const TaskCommand& command, const jobs::Outcome& outcome);

} // namespace frobscope::app
