#pragma once

// The window. It computes nothing and names no task: it is built from the table of tasks, and draws reports.
//
//   shell/        MainWindow, with its menus, history, examples, lessons, manual and document
//   workspaces/   one Workspace for each Subject: the inputs, the answer with its badge, and a tab for each view
//   views/        the page of a tab, which shows one Section: figures, a table and typeset blocks
//   export/       figures as PNG, SVG, PDF and CSV; reports as PDF, HTML and LaTeX. The command line uses these too
//   plots/        one Figure on screen; drawing/ lays a picture out, alike for the screen and for every export
//   model/        no widgets: the job of a tab, a Computation with its results, and the Worker thread that runs it
//
// An edit makes a job; the workspace starts a Computation for it, unless it has one; the Worker hands partial and final
// reports to the GUI thread; the page draws them. A click on a mark selects its Key in every figure and table.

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
