#pragma once

#include "core/report/figure.h"
#include "ui/export/pdf/galley.h"

namespace frobscope::ui {

/// Sets every aspect of the figures at its resting frame, with captions numbered from `firstNumber`. Plots stand two
/// in a row. \pre The figures outlive the galley.
void setFigures(Galley& galley, const std::vector<const report::Figure*>& figures, std::size_t firstNumber);

} // namespace frobscope::ui
