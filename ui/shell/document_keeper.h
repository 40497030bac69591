#pragma once

#include "core/jobs/files/document.h"

#include <QLockFile>
#include <QObject>
#include <QTimer>

class QMenu;

namespace frobscope::ui {

class HistoryList;

/// The history as a document: its file, the recent files, the question before work is dropped, and recovery.
class DocumentKeeper : public QObject {
    Q_OBJECT

public:
    DocumentKeeper(QWidget* window, HistoryList* history);

    void addActions(QMenu& menu);
    /// Asks about unsaved work first.
    void open(const QString& path);
    /// Calls `then` at once if nothing is unsaved; else once the user has saved it or agreed to drop it.
    void whenSettled(const std::function<void()>& then);
    [[nodiscard]] bool hasUnsavedWork() const;
    /// Offers what a run that crashed has left behind, if there is any.
    void offerRecovery();
    /// Writes the file that such a run would leave. A timer calls this soon after each change.
    void protect();
    /// Without folder and suffix.
    [[nodiscard]] QString name() const;

private:
    void adopt(const jobs::Document& document, const QString& path);
    void save(const std::function<void()>& then);
    void saveAs(const std::function<void()>& then);
    void setPath(const QString& path);
    void setUnsaved(bool unsaved);

    QWidget* window_;
    HistoryList* history_;
    QString path_;
    QString recoveryPath_;
    QLockFile lock_; ///< Held while this window lives, so that no other takes its recovery file for a crashed one.
    QTimer recoveryDelay_;
};

} // namespace frobscope::ui
