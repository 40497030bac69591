#pragma once

#include "core/report/outline.h"

#include <QString>

namespace frobscope::ui {

/// Writes the reports as one file, in the format that the suffix names: .pdf, .html or .tex. The figures of a LaTeX
/// file are PDFs beside it. Needs a QApplication. The old file stays whole if writing fails.
/// Returns a warning if LaTeX cannot set some characters, else nothing. \throws InvalidInput for another suffix;
/// WriteError
QString exportReports(const std::vector<report::NotedReport>& reports, const QString& path);
inline QString exportReport(const report::Report& report, const QString& path) {
    return exportReports({{&report}}, path);
}

// The three formats.
QByteArray pdfReport(const std::vector<report::outline::Piece>& pieces, const report::Text& title);
QByteArray htmlReport(const std::vector<report::outline::Piece>& pieces, const report::Text& title);
/// Figure n is taken from the file `figurePrefix`n.pdf.
QByteArray latexReport(const std::vector<report::outline::Piece>& pieces, const std::string& figurePrefix);

} // namespace frobscope::ui
