#pragma once

#include <QString>
#include <functional>

class QWidget;

namespace frobscope::ui {

/// In a box that does not block.
void showWarning(QWidget* owner, const QString& title, const QString& text);

/// Runs `body`. If it throws, a box with that title says why, and the result is false.
bool attempt(QWidget* owner, const QString& title, const std::function<void()>& body);
/// Calls `chosen` with the file that the user names. `filters` are as "PDF (*.pdf)"; a name without a suffix gets that
/// of the chosen one. With no `suggestion`, the file is to be opened and must exist.
void askForFile(QWidget* owner, const QString& title, const QStringList& filters, const QString& suggestion,
                const std::function<void(const QString&)>& chosen);

} // namespace frobscope::ui
