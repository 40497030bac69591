#include "ui/export/report_export.h"

#include "core/base/errors.h"
#include "ui/export/figure_export.h"
#include "ui/export/write_file.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace frobscope::ui {

using namespace report;

void exportReports(const std::vector<NotedReport>& reports, const QString& path) {
    const QFileInfo file(path);
    const QString suffix = file.suffix().toLower();
    if (reports.empty())
        throw InvalidInput("There is no result to report on.");
    const std::vector<outline::Piece> pieces = outlineOf(reports);
    const Text title = reports.size() == 1 ? reports[0].report->title : Text(file.completeBaseName().toStdString());
    if (suffix == "pdf" || suffix == "html" || suffix == "htm")
        return writeFile(path, suffix == "pdf" ? pdfReport(pieces, title) : htmlReport(pieces, title));
    if (suffix != "tex")
        throw InvalidInput("The name of the report, " + path.toStdString() + ", must end in .pdf, .html or .tex.");
    // TeX is choosy about names. Each awkward byte becomes a plus sign and its code.
    const QString prefix =
        QString::fromLatin1(file.completeBaseName().toUtf8().toPercentEncoding({}, "._~", '+')) + "-figure-";
    for (const outline::Piece& piece : pieces)
        if (const auto* group = std::get_if<outline::Figures>(&piece))
            for (std::size_t i = 0; i < group->figures.size(); ++i)
                exportFigure(*group->figures[i],
                             file.dir().filePath(prefix + QString::number(group->firstNumber + i) + ".pdf"));
    writeFile(path, latexReport(pieces, prefix.toStdString()));
}

} // namespace frobscope::ui
