#pragma once

#include "ui/workspaces/workspace.h"

#include <QMainWindow>

class QListWidget;
class QPlainTextEdit;

namespace frobscope::ui {

class DocumentKeeper;
class LessonBar;
class HistoryList;
class StatusLine;
struct Example;

/// A workspace for each Subject, the history of all, the menus and the status bar. It opens on the first example.
class MainWindow : public QMainWindow {
public:
    MainWindow();

    /// The one in front.
    [[nodiscard]] Workspace& workspace() const;

    [[nodiscard]] DocumentKeeper& documents() const { return *documents_; }
    /// A lesson if the name ends in .lesson, and else a document. A box says why if it cannot.
    void openFile(const QString& path);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeSidebar();
    void addLessonsMenu();
    void addPresentation(QMenu& menu);
    /// Through the lesson; without one, through the frames of the figure.
    void stepOn(int steps);
    void addFileMenu();
    void addExamplesMenu();
    void addRandomMenu();
    void addViewMenu();
    void addHelpMenu();

    /// Makes the subject's workspace if it is new, and leaves it blank.
    Workspace& bringForward(const jobs::Subject& subject);
    /// A blank workspace opens on its first example.
    Workspace& visit(const jobs::Subject& subject);
    void openExample(const jobs::Subject& subject, const Example& example);
    void openRandom(const jobs::Subject& subject, int size);
    void followWorkspace();
    void askToExportReport(bool wholeDocument);
    /// Null unless the current tab has a complete result for the present input.
    [[nodiscard]] std::shared_ptr<const report::Report> finishedReport() const;

    QStackedWidget* stack_;
    QListWidget* subjectList_;
    HistoryList* history_;
    StatusLine* status_;
    LessonBar* lesson_;
    QPlainTextEdit* note_;
    DocumentKeeper* documents_;
    QWidget* sidebar_ = nullptr;
    bool presenting_ = false;
    std::map<const jobs::Subject*, Workspace*> workspaces_;
    std::map<const jobs::Subject*, int> randomSizes_; ///< The last that the user chose.
    std::vector<QAction*> resultActions_;             ///< Enabled while there is a finished report.
    QAction* cancelAction_ = nullptr;
    QMenu* figureMenu_ = nullptr;
    QDialog* manual_ = nullptr;
};

} // namespace frobscope::ui
