#include "ui/export/figure_export.h"

#include "core/base/errors.h"
#include "core/report/csv.h"
#include "core/report/latex.h"
#include "ui/export/pdf/paper.h"
#include "ui/export/write_file.h"
#include "ui/plots/drawing/drawing.h"

#include <QBuffer>
#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMimeData>
#include <QPainter>
#include <QSvgGenerator>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr double mostPixels = 1e8;

/// One frame of a figure at one size, ready for any device.
class Page {
public:
    /// \throws InvalidInput
    Page(const Figure& figure, const FigureExport& options) {
        const std::size_t frame = options.frame.value_or(figure.restingFrame());
        if (options.aspect >= figure.aspects.size() || frame >= figure.aspects[options.aspect].frames.size())
            throw InvalidInput("The figure " + figure.name.text() + " has no such aspect or frame.");
        frame_ = &figure.aspects[options.aspect].frames[frame];
        inches_ = options.inches == QSizeF() ? naturalInches(frame_->picture) : options.inches;
        for (const double side : {inches_.width(), inches_.height()})
            if (!(side >= FigureExport::leastInches && side <= FigureExport::mostInches))
                throw InvalidInput("Each side of a figure must measure between 1.5 and 50 inches.");
    }

    [[nodiscard]] QSizeF inches() const { return inches_; }
    [[nodiscard]] QSizeF units() const { return inches_ * unitsPerInch; }

    /// The frame's label heads the picture. Title and caption are left to the document that takes it in.
    void paint(QPainter& painter) const {
        Sheet sheet{units(), Theme::light()};
        painter.fillRect(QRectF({}, units()), sheet.theme.background);
        const Label label = Label::shortened(frame_->label, sheet.titleFace(), sheet.inside().width());
        if (label.lineCount() > 0) {
            const QPointF corner((units().width() - label.width()) / 2, sheet.inside().top());
            label.draw(painter, corner, sheet.theme.text);
            painter.translate(0, corner.y() + label.height());
            sheet.size.rheight() -= corner.y() + label.height();
        }
        layOut(frame_->picture, sheet).paint(painter);
    }

private:
    const Frame* frame_ = nullptr;
    QSizeF inches_;
};

QByteArray pngOf(const QImage& image) {
    QBuffer buffer;
    ensure(image.save(&buffer, "PNG"), "an image can be encoded as PNG");
    return buffer.data();
}

} // namespace

QByteArray svgOf(const Figure& figure, const FigureExport& options) {
    const Page page(figure, options);
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(unitsPerInch);
    generator.setSize(page.units().toSize());
    generator.setViewBox(QRectF({}, page.units()));
    QPainter painter(&generator);
    page.paint(painter);
    painter.end();
    // Set afterwards, because only some releases of Qt escape them.
    const auto element = [](const QByteArray& name, const Text& text) {
        return '<' + name + '>' + QByteArray::fromStdString(notation::escapeHtml(text.folded(80).unicode())) + "</" +
               name + '>';
    };
    QByteArray svg = buffer.data();
    const qsizetype start = svg.indexOf('>', svg.indexOf("<svg")) + 1;
    return svg.replace(start, svg.indexOf("<defs>") - start,
                       '\n' + element("title", figure.title) + '\n' + element("desc", figure.caption) + '\n');
}

QSizeF naturalInches(const Picture& picture) {
    if (const auto* diagram = std::get_if<Diagram>(&picture))
        return {9, diagram->nodes.size() > 16 ? 5.4 : 4};
    if (const auto* plot = std::get_if<Plot>(&picture))
        return plot->equalScales ? QSizeF(5, 5.2) : QSizeF(6, 4);
    return {6, 5};
}

QSizeF naturalInches(const Figure& figure) {
    return naturalInches(figure.aspects.front().frames[figure.restingFrame()].picture);
}

QImage renderFigure(const Figure& figure, const FigureExport& options) {
    const Page page(figure, options);
    if (options.dpi < FigureExport::leastDpi || options.dpi > FigureExport::mostDpi)
        throw InvalidInput("The resolution must lie between 36 and 2400 dpi, not " + std::to_string(options.dpi) + ".");
    const QSize pixels = (page.inches() * options.dpi).toSize();
    if (static_cast<double>(pixels.width()) * pixels.height() > mostPixels)
        throw InvalidInput("An image of " + std::to_string(pixels.width()) + " by " + std::to_string(pixels.height()) +
                           " pixels is too large: the most is 100 million.");
    QImage image(pixels, QImage::Format_RGB32);
    ensure(!image.isNull(), "there is memory for the image");
    image.fill(Qt::white);
    QPainter painter(&image);
    const double factor = static_cast<double>(options.dpi) / unitsPerInch;
    painter.scale(factor, factor);
    page.paint(painter);
    painter.end();
    constexpr double metresPerInch = 0.0254;
    image.setDotsPerMeterX(qRound(options.dpi / metresPerInch));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

void exportFigure(const Figure& figure, const QString& path, const FigureExport& options) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "png") {
        writeFile(path, pngOf(renderFigure(figure, options)));
    } else if (suffix == "svg") {
        writeFile(path, svgOf(figure, options));
    } else if (suffix == "pdf") {
        const Page page(figure, options);
        writeFile(path,
                  pdfOf(figure.title, page.units(), 1, [&](QPainter& painter, std::size_t) { page.paint(painter); }));
    } else if (suffix == "csv") {
        writeFile(path, QByteArray::fromStdString(toCsv(figure.data)));
    } else if (suffix == "tex") {
        writeFile(path, QByteArray::fromStdString(toLatex(figure.data)));
    } else {
        throw InvalidInput("The name " + path.toStdString() + " must end in .png, .svg, .pdf, .csv or .tex.");
    }
}

void copyFigure(const Figure& figure, const FigureExport& options) {
    auto data = std::make_unique<QMimeData>();
    data->setImageData(renderFigure(figure, options));
    data->setData("image/svg+xml", svgOf(figure, options));
    QGuiApplication::clipboard()->setMimeData(data.release());
}

} // namespace frobscope::ui
