#pragma once

#include "core/report/figure.h"

#include <QImage>
#include <QSizeF>
#include <QString>

// These need a QApplication, for which the offscreen platform will do.
namespace frobscope::ui {

struct FigureExport {
    std::size_t aspect = 0;
    std::optional<std::size_t> frame = {}; ///< Default: the resting one.
    QSizeF inches = {};                    ///< Default: what suits the picture.
    int dpi = 200;                         ///< For PNG and the clipboard.

    static constexpr double leastInches = 1.5;
    static constexpr double mostInches = 50;
    static constexpr int leastDpi = 36;
    static constexpr int mostDpi = 2400;
};

/// The default of FigureExport::inches.
QSizeF naturalInches(const report::Figure& figure);
QSizeF naturalInches(const report::Picture& picture);

/// On white, as every export is. \throws InvalidInput for an absurd size, or an aspect or frame that does not exist
QImage renderFigure(const report::Figure& figure, const FigureExport& options = {});

/// Writes PNG, SVG, PDF, or the data as CSV or LaTeX, as the suffix says. The old file stays whole if writing fails.
/// \throws InvalidInput for another suffix or an absurd size; WriteError
void exportFigure(const report::Figure& figure, const QString& path, const FigureExport& options = {});

QByteArray svgOf(const report::Figure& figure, const FigureExport& options = {});
/// As an image, with SVG beside it for programs that take vectors.
void copyFigure(const report::Figure& figure, const FigureExport& options = {});

} // namespace frobscope::ui
