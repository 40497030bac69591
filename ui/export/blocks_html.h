#pragma once

#include "core/report/blocks.h"
#include "ui/plots/theme.h"

#include <QString>

namespace frobscope::ui {

/// For Qt's rich text. Markup in the text is escaped.
QString html(const report::Text& text);

/// The blocks as rich text for a QTextBrowser or QLabel, with each formula folded to about `foldLength` characters.
/// Long tables and large matrices are cut, with a note that says so.
QString blocksHtml(const std::vector<report::Block>& blocks, const Theme& theme, std::size_t foldLength);

} // namespace frobscope::ui
