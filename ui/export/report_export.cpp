#include "ui/export/report_export.h"

#include "core/base/errors.h"
#include "core/notation/latex_text.h"
#include "ui/export/figure_export.h"
#include "ui/export/write_file.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace frobscope::ui {

using namespace report;

QString exportReports(const std::vector<NotedReport>& reports, const QString& path) {
    const QFileInfo file(path);
    const QString suffix = file.suffix().toLower();
    if (reports.empty())
        throw InvalidInput("There is no result to report on.");
    const std::vector<outline::Piece> pieces = outlineOf(reports);
    const Text title = reports.size() == 1 ? reports[0].report->title : Text(file.completeBaseName().toStdString());
    if (suffix == "pdf" || suffix == "html" || suffix == "htm") {
        writeFile(path, suffix == "pdf" ? pdfReport(pieces, title) : htmlReport(pieces, title));
        return {};
    }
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
    const QByteArray latex = latexReport(pieces, prefix.toStdString());
    writeFile(path, latex);
    const qsizetype unset = latex.count(QByteArrayView(notation::latexCodePoint));
    if (unset == 0)
        return {};
    return QString("pdflatex cannot set %1 of the characters in %2, so each stands as its code, such as [U+4E2D]. "
                   "A report in PDF or HTML keeps them.")
        .arg(QString::number(unset), path);
}

} // namespace frobscope::ui
