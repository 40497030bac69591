#include "ui/export/figure_actions.h"

#include "ui/export/messages.h"

#include <QDialog>

#include <QAction>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>

#include <QFormLayout>
#include <QLabel>
#include <QMessageBox>

namespace frobscope::ui {
namespace {

/// Holds on to the figure, so that what is saved is what was shown when the user asked.
void askToSaveFigure(QWidget* owner, const std::shared_ptr<const report::Figure>& figure, const FigureExport& options,
                     const QString& suffix) {
    askForFile(owner, "Save as " + suffix.toUpper(), {QString("%1 files (*.%2)").arg(suffix.toUpper(), suffix)},
               QString::fromStdString(figure->name.text()) + '.' + suffix, [=](const QString& path) {
                   attempt(owner, "The figure was not written", [&] { exportFigure(*figure, path, options); });
               });
}

QDoubleSpinBox* inchesBox(const char* name, double value) {
    auto* box = new QDoubleSpinBox;
    box->setObjectName(name);
    box->setRange(FigureExport::leastInches, FigureExport::mostInches);
    box->setSingleStep(0.5);
    box->setSuffix(FigureActions::tr(" in"));
    box->setValue(value);
    return box;
}

} // namespace

FigureActions::FigureActions(QWidget* owner) : QObject(owner), owner_(owner) {
    const auto add = [this](const char* name, const QString& text, const std::function<void()>& act) {
        auto* action = new QAction(text, this);
        action->setObjectName(name);
        action->setEnabled(false);
        connect(action, &QAction::triggered, this, act);
        actions_ << action;
    };
    add("copyFigure", tr("&Copy the figure"),
        [this] { attempt(owner_, "The figure was not copied", [this] { copyFigure(*figure_, options_); }); });
    add("savePng", tr("Save the figure as &PNG…"), [this] { askForPng(); });
    add("saveSvg", tr("Save the figure as &SVG…"), [this] { askToSaveFigure(owner_, figure_, options_, "svg"); });
    add("savePdf", tr("Save the figure as P&DF…"), [this] { askToSaveFigure(owner_, figure_, options_, "pdf"); });
    add("saveCsv", tr("Save its data as CS&V…"), [this] { askToSaveFigure(owner_, figure_, options_, "csv"); });
    add("saveTex", tr("Save its data as &LaTeX…"), [this] { askToSaveFigure(owner_, figure_, options_, "tex"); });
}

void FigureActions::setFigure(std::shared_ptr<const report::Figure> figure, std::size_t aspect, std::size_t frame) {
    figure_ = std::move(figure);
    options_ = {aspect, frame};
    for (QAction* action : actions_)
        action->setEnabled(figure_ != nullptr);
}

void FigureActions::askForPng() {
    auto* dialog = new QDialog(owner_);
    dialog->setObjectName("pngOptions");
    dialog->setWindowTitle(tr("Save as PNG"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    const QSizeF inches = naturalInches(figure_->aspects[options_.aspect].frames.back().picture);
    QDoubleSpinBox* width = inchesBox("width", inches.width());
    QDoubleSpinBox* height = inchesBox("height", inches.height());
    auto* dpi = new QSpinBox;
    dpi->setObjectName("dpi");
    dpi->setRange(FigureExport::leastDpi, FigureExport::mostDpi);
    dpi->setSingleStep(50);
    dpi->setSuffix(tr(" dpi"));
    dpi->setValue(options_.dpi);
    auto* pixels = new QLabel;
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(dialog);
    form->addRow(tr("&Width"), width);
    form->addRow(tr("&Height"), height);
    form->addRow(tr("&Resolution"), dpi);
    form->addRow(tr("Pixels"), pixels);
    form->addRow(buttons);

    const auto showPixels = [=] {
        const QSize size = (QSizeF(width->value(), height->value()) * dpi->value()).toSize();
        pixels->setText(QStringLiteral("%1 × %2").arg(size.width()).arg(size.height()));
    };
    showPixels();
    connect(width, &QDoubleSpinBox::valueChanged, dialog, showPixels);
    connect(height, &QDoubleSpinBox::valueChanged, dialog, showPixels);
    connect(dpi, &QSpinBox::valueChanged, dialog, showPixels);
    connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(dialog, &QDialog::accepted, this, [=, owner = owner_, figure = figure_, shown = options_] {
        askToSaveFigure(owner, figure, {shown.aspect, shown.frame, {width->value(), height->value()}, dpi->value()},
                        "png");
    });
    dialog->open();
}

} // namespace frobscope::ui
