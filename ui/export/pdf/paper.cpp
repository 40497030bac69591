#include "ui/export/pdf/paper.h"

#include "core/base/version.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace frobscope::ui {

QByteArray pdfOf(const report::Text& title, QSizeF size, std::size_t pageCount,
                 const std::function<void(QPainter&, std::size_t)>& paintPage) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(QString::fromStdString(title.folded(80).unicode()));
    writer.setCreator("Frobscope " + QString::fromStdString(std::string(version())));
    writer.setResolution(unitsPerInch);
    writer.setPageSize(QPageSize(size / unitsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    for (std::size_t page = 0; page < pageCount; ++page) {
        if (page > 0)
            writer.newPage();
        paintPage(painter, page);
    }
    painter.end();
    return buffer.data();
}

} // namespace frobscope::ui
