#include "ui/export/messages.h"

#include <QFileDialog>
#include <QMessageBox>

namespace frobscope::ui {

void showWarning(QWidget* owner, const QString& title, const QString& text) {
    auto* box = new QMessageBox(QMessageBox::Warning, title, text, QMessageBox::Ok, owner);
    box->setObjectName("failure");
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

bool attempt(QWidget* owner, const QString& title, const std::function<void()>& body) {
    try {
        body();
        return true;
    } catch (const std::exception& error) {
        showWarning(owner, title, QString::fromUtf8(error.what()));
        return false;
    }
}

void askForFile(QWidget* owner, const QString& title, const QStringList& filters, const QString& suggestion,
                const std::function<void(const QString&)>& chosen) {
    auto* dialog = new QFileDialog(owner, title);
    dialog->setObjectName("fileDialog");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setNameFilters(filters);
    if (suggestion.isEmpty()) {
        dialog->setFileMode(QFileDialog::ExistingFile);
    } else {
        const auto useSuffixOf = [dialog](const QString& filter) {
            dialog->setDefaultSuffix(filter.section("*.", 1, 1).section(')', 0, 0));
        };
        dialog->setAcceptMode(QFileDialog::AcceptSave);
        useSuffixOf(filters.front());
        QObject::connect(dialog, &QFileDialog::filterSelected, dialog, useSuffixOf);
        dialog->selectFile(suggestion);
    }
    // Queued, so that the dialog is gone before a message about the file comes.
    QObject::connect(dialog, &QFileDialog::fileSelected, owner, chosen, Qt::QueuedConnection);
    dialog->open();
}

} // namespace frobscope::ui
