#pragma once

#include "ui/export/figure_export.h"

#include <QObject>
#include <memory>

class QAction;
class QWidget;

namespace frobscope::ui {

/// The menu entries that copy or save a figure, and the dialogs behind them.
///
/// No dialog runs its own event loop. After triggering an action, a test finds among the owner's children the QDialog
/// "pngOptions", the QFileDialog "fileDialog" or the QMessageBox "failure", and accepts it.
class FigureActions : public QObject {
    Q_OBJECT
public:
    /// `owner` is the parent of this and of the dialogs.
    explicit FigureActions(QWidget* owner);

    /// What the actions act on. Null disables them.
    void setFigure(std::shared_ptr<const report::Figure> figure, std::size_t aspect, std::size_t frame);
    /// Named "copyFigure", "savePng", "saveSvg", "savePdf" and "saveCsv", in that order.
    [[nodiscard]] const QList<QAction*>& all() const { return actions_; }

private:
    void askForPng();

    QWidget* owner_;
    QList<QAction*> actions_;
    std::shared_ptr<const report::Figure> figure_;
    FigureExport options_;
};

} // namespace frobscope::ui
