#pragma once

#include "core/report/text.h"

#include <QByteArray>
#include <QSizeF>
#include <functional>

class QPainter;

namespace frobscope::ui {

/// Figures and pages are laid out in units of this many to the inch.
inline constexpr int unitsPerInch = 96;

/// A PDF of `pageCount` pages of that size in units, each drawn by `paintPage`, which gets its number from 0.
QByteArray pdfOf(const report::Text& title, QSizeF size, std::size_t pageCount,
                 const std::function<void(QPainter&, std::size_t)>& paintPage);

} // namespace frobscope::ui
