#include "ui/shell/main_window.h"

#include "ui/export/report_export.h"
#include "ui/plots/figure_view.h"
#include "ui/shell/appearance.h"
#include "ui/shell/examples.h"
#include "ui/shell/help.h"
#include "ui/shell/history_list.h"
#include "ui/shell/status_line.h"
#include "ui/workspaces/typesetting.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QRandomGenerator>
#include <QScreen>
#include <QSplitter>
#include <QStackedWidget>
#include <QTimer>
#include <QVBoxLayout>

namespace frobscope {
namespace {

constexpr QSize usualSize(1280, 720);
constexpr int sidebarWidth = 176;
constexpr int messageMilliseconds = 6000;

QString titleOf(const Subject& subject) {
    return QString::fromStdString(subject.title);
}

int positionOf(const Subject& subject) {
    return static_cast<int>(&subject - subjects().data());
}

} // namespace

MainWindow::MainWindow()
    : stack_(new QStackedWidget), subjectList_(new QListWidget), history_(new HistoryList), status_(new StatusLine) {
    setWindowTitle("Frobscope");
    setWindowIcon(QIcon(":/icons/frobscope.svg"));
    auto* splitter = new QSplitter;
    splitter->setHandleWidth(1);
    splitter->addWidget(makeSidebar());
    splitter->addWidget(stack_);
    splitter->setCollapsible(1, false);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({sidebarWidth, usualSize.width() - sidebarWidth});
    setCentralWidget(splitter);
    setStatusBar(status_);
    addFileMenu();
    addExamplesMenu();
    addRandomMenu();
    addViewMenu();
    addHelpMenu();
    resize(usualSize.boundedTo(screen()->availableSize()));

    connect(subjectList_, &QListWidget::currentRowChanged, this, [this](int row) { visit(subjects()[row]); });
    connect(history_, &HistoryList::chosen, this,
            [this](const Snapshot& snapshot) { bringForward(*snapshot.subject).open(snapshot); });
    visit(subjects().front()).focusInput();
}

Workspace& MainWindow::workspace() const {
    return *qobject_cast<Workspace*>(stack_->currentWidget());
}

QWidget* MainWindow::makeSidebar() {
    subjectList_->setObjectName("subjects");
    subjectList_->setAccessibleName("Workspaces");
    subjectList_->setFont(mathFont(1.1));
    subjectList_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    subjectList_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    subjectList_->setSizeAdjustPolicy(QAbstractScrollArea::AdjustToContents);
    subjectList_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    for (const Subject& subject : subjects())
        subjectList_->addItem(titleOf(subject));
    auto* heading = new QLabel("History");
    heading->setContentsMargins(16, 14, 0, 4);
    setTone(*heading, "muted");

    auto* sidebar = new QWidget;
    sidebar->setObjectName("sidebar");
    auto* column = new QVBoxLayout(sidebar);
    column->setContentsMargins(0, 10, 0, 0);
    column->setSpacing(0);
    column->addWidget(subjectList_);
    column->addWidget(heading);
    column->addWidget(history_, 1);
    return sidebar;
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    menu->addAction("&Compute", QKeySequence("Ctrl+Return"), this, [this] { workspace().compute(); });
    cancelAction_ = menu->addAction("Ca&ncel", QKeySequence(Qt::Key_Escape), this, [this] { workspace().cancel(); });
    menu->addSeparator();
    resultActions_.push_back(
        menu->addAction("Export the &report as PDF…", QKeySequence("Ctrl+E"), this, &MainWindow::askToExportReport));
    figureMenu_ = menu->addMenu("Export the &figure");
    connect(figureMenu_, &QMenu::aboutToShow, this, [this] {
        figureMenu_->clear();
        if (const FigureView* figure = workspace().currentFigure())
            figureMenu_->addActions(figure->actions());
    });
    resultActions_.push_back(menu->addAction("Copy the co&mmand", QKeySequence("Ctrl+Shift+C"), this, [this] {
        QApplication::clipboard()->setText(QString::fromStdString(finishedReport()->command));
        status_->showMessage("Copied the command that reproduces this result.", messageMilliseconds);
    }));
    menu->addSeparator();
    menu->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::addExamplesMenu() {
    QMenu* menu = menuBar()->addMenu("&Examples");
    for (const Subject& subject : subjects()) {
        QMenu* list = menu->addMenu(titleOf(subject));
        for (const Example& example : examplesOf(subject))
            connect(addExample(*list, example), &QAction::triggered, this,
                    [this, &subject, example] { openExample(subject, example); });
    }
}

void MainWindow::addRandomMenu() {
    QMenu* menu = menuBar()->addMenu("&Random");
    menu->addAction("&Another of the last size", QKeySequence("Ctrl+R"), this, [this] {
        const Subject& subject = workspace().subject();
        if (subject.random != nullptr)
            openRandom(subject, randomSizes_.try_emplace(&subject, subject.usualSize).first->second);
    });
    menu->addSeparator();
    for (const Subject& subject : subjects()) {
        if (subject.random == nullptr)
            continue;
        QMenu* sizes = menu->addMenu(titleOf(subject));
        for (int size = subject.leastSize; size <= subject.greatestSize; ++size)
            sizes->addAction(QString("of %1 %2").arg(QString::fromStdString(subject.sizeName)).arg(size), this,
                             [this, &subject, size] { openRandom(subject, size); });
    }
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu("&View");
    for (const Subject& subject : subjects())
        menu->addAction(titleOf(subject), QKeySequence(QString("Ctrl+%1").arg(positionOf(subject) + 1)), this,
                        [this, &subject] { visit(subject).focusInput(); });
    menu->addSeparator();
    menu->addAction("Go to the &input", QKeySequence("Ctrl+L"), this, [this] { workspace().focusInput(); });
    menu->addAction("&Next tab", QKeySequence("Ctrl+PgDown"), this, [this] { workspace().stepTab(1); });
    menu->addAction("&Previous tab", QKeySequence("Ctrl+PgUp"), this, [this] { workspace().stepTab(-1); });
    menu->addSeparator();
    auto* themes = new QActionGroup(menu);
    const Appearance saved = savedAppearance();
    const auto addTheme = [&](const char* title, Appearance appearance) {
        QAction* action = menu->addAction(title, this, [appearance] {
            saveAppearance(appearance);
            applyAppearance(appearance);
        });
        action->setCheckable(true);
        action->setChecked(appearance == saved);
        themes->addAction(action);
    };
    addTheme("&System theme", Appearance::System);
    addTheme("&Light theme", Appearance::Light);
    addTheme("&Dark theme", Appearance::Dark);
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu("&Help");
    menu->addAction("&Manual", QKeySequence(Qt::Key_F1), this, [this] {
        if (manual_ == nullptr)
            manual_ = new Manual(this);
        manual_->show();
        manual_->raise();
        manual_->activateWindow();
    });
    menu->addAction("&About Frobscope", this, [this] { showAbout(this); });
}

Workspace& MainWindow::bringForward(const Subject& subject) {
    Workspace*& workspace = workspaces_[&subject];
    if (workspace == nullptr) {
        workspace = new Workspace(subject);
        stack_->addWidget(workspace);
        connect(workspace, &Workspace::changed, this, &MainWindow::followWorkspace);
        // Queued, since following a link may replace the very widget that was clicked.
        connect(workspace, &Workspace::followed, this, [this](const Link& link) {
            QTimer::singleShot(0, this, [this, link] {
                for (const Subject& target : subjects())
                    if (tabShowing(target, link.section))
                        bringForward(target).follow(link);
            });
        });
        connect(workspace, &Workspace::finished, this, [this](const Snapshot& snapshot) {
            history_->record(snapshot);
            followWorkspace();
        });
    }
    stack_->setCurrentWidget(workspace);
    const QSignalBlocker quiet(subjectList_);
    subjectList_->setCurrentRow(positionOf(subject));
    followWorkspace();
    return *workspace;
}

Workspace& MainWindow::visit(const Subject& subject) {
    Workspace& workspace = bringForward(subject);
    if (workspace.blank()) {
        const std::vector<Example> examples = examplesOf(subject);
        if (examples.empty())
            workspace.open({&subject, {}});
        else
            openExample(subject, examples.front());
    }
    return workspace;
}

void MainWindow::openExample(const Subject& subject, const Example& example) {
    Snapshot snapshot{&subject, example.fields, tabShowing(subject, example.view).value_or(0)};
    snapshot.note = Text::of("{}. {}", example.name, example.why);
    bringForward(subject).open(snapshot);
}

void MainWindow::openRandom(const Subject& subject, int size) {
    randomSizes_[&subject] = size;
    visit(subject).openRandom(size, QRandomGenerator::global()->generate());
}

void MainWindow::followWorkspace() {
    status_->follow(workspace());
    history_->highlight(workspace().current());
    cancelAction_->setEnabled(workspace().runningWorker() != nullptr);
    figureMenu_->setEnabled(workspace().currentFigure() != nullptr);
    for (QAction* action : resultActions_)
        action->setEnabled(finishedReport() != nullptr);
}

std::shared_ptr<const Report> MainWindow::finishedReport() const {
    const Computation* current = workspace().current();
    return current != nullptr && current->state() == Computation::State::Finished ? current->report() : nullptr;
}

void MainWindow::askToExportReport() {
    auto* dialog = new QFileDialog(this, "Export the report", {}, "PDF (*.pdf)");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("pdf");
    dialog->selectFile(workspace().current()->job()["task"].toString() + ".pdf");
    connect(dialog, &QFileDialog::fileSelected, this, [this, report = finishedReport()](const QString& path) {
        try {
            exportReport(*report, path);
            status_->showMessage("Wrote " + path + ".", messageMilliseconds);
        } catch (const std::runtime_error& error) {
            auto* box = new QMessageBox(QMessageBox::Warning, "The report was not written", error.what(), {}, this);
            box->setTextFormat(Qt::PlainText);
            box->setAttribute(Qt::WA_DeleteOnClose);
            box->open();
        }
    });
    dialog->open();
}

} // namespace frobscope
