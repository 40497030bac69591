#include "ui/shell/main_window.h"

#include "ui/export/messages.h"
#include "ui/export/report_export.h"
#include "ui/export/write_file.h"
#include "ui/plots/figure_view.h"
#include "ui/shell/appearance.h"
#include "ui/shell/document_keeper.h"
#include "ui/shell/examples.h"
#include "ui/shell/help.h"
#include "ui/shell/history_list.h"
#include "ui/shell/lesson_bar.h"
#include "ui/shell/snapshots.h"
#include "ui/shell/status_line.h"
#include "ui/views/typesetting.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QDropEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QRandomGenerator>
#include <QScreen>
#include <QSlider>
#include <QSplitter>
#include <QStackedWidget>
#include <QTimer>
#include <QVBoxLayout>

namespace frobscope::ui {

using namespace jobs;
using namespace report;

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
    : stack_(new QStackedWidget), subjectList_(new QListWidget), history_(new HistoryList), status_(new StatusLine),
      lesson_(new LessonBar), note_(new QPlainTextEdit), documents_(new DocumentKeeper(this, history_)) {
    setAcceptDrops(true);
    setWindowIcon(QIcon(":/icons/frobscope.svg"));
    auto* splitter = new QSplitter;
    splitter->setHandleWidth(1);
    splitter->addWidget(sidebar_ = makeSidebar());
    auto* page = new QWidget(splitter);
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(lesson_);
    column->addWidget(stack_, 1);
    splitter->setCollapsible(1, false);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({sidebarWidth, usualSize.width() - sidebarWidth});
    setCentralWidget(splitter);
    setStatusBar(status_);
    addFileMenu();
    addExamplesMenu();
    addRandomMenu();
    addLessonsMenu();
    addViewMenu();
    addHelpMenu();
    resize(usualSize.boundedTo(screen()->availableSize()));

    connect(subjectList_, &QListWidget::currentRowChanged, this, [this](int row) { visit(subjects()[row]); });
    connect(history_, &HistoryList::chosen, this,
            [this](const Snapshot& snapshot) { bringForward(*snapshot.subject).open(snapshot); });
    connect(note_, &QPlainTextEdit::textChanged, this, [this] { history_->setNote(note_->toPlainText()); });
    connect(history_, &QListWidget::itemSelectionChanged, this, [this] {
        const QSignalBlocker quiet(note_);
        if (const QString note = history_->note().value_or(""); note != note_->toPlainText())
            note_->setPlainText(note);
        note_->setEnabled(history_->note().has_value());
    });
    connect(lesson_, &LessonBar::stepped, this, [this](const Lesson::Step& step) {
        Snapshot snapshot = snapshotOf(step.view, step.inputs);
        snapshot.given = true;
        bringForward(*snapshot.subject).openKeeping(snapshot);
        workspace().pointAt(step.figure, step.pointAt);
    });
    visit(subjects().front()).focusInput();
}

void MainWindow::openFile(const QString& path) {
    if (path.endsWith(".lesson", Qt::CaseInsensitive))
        attempt(this, "The lesson was not opened", [&] { lesson_->start(readLesson(path)); });
    else
        documents_->open(path);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(!documents_->hasUnsavedWork());
    if (!event->isAccepted())
        documents_->whenSettled([this] { close(); });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->urls().value(0).isLocalFile())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    openFile(event->mimeData()->urls().value(0).toLocalFile());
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
    note_->setObjectName("ownNote");
    note_->setAccessibleName("Your note on this result");
    note_->setPlaceholderText("Your note on this result");
    note_->setTabChangesFocus(true);
    note_->setAcceptDrops(false);
    note_->setEnabled(false);
    note_->setFixedHeight(6 * note_->fontMetrics().height());
    column->addWidget(note_);
    return sidebar;
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    documents_->addActions(*menu);
    menu->addSeparator();
    menu->addAction("&Compute", QKeySequence("Ctrl+Return"), this, [this] { workspace().compute(); });
    cancelAction_ = menu->addAction("Cance&l", QKeySequence(Qt::Key_Escape), this, [this] { workspace().cancel(); });
    menu->addSeparator();
    resultActions_.push_back(
        menu->addAction("Export the &report…", QKeySequence("Ctrl+E"), this, [this] { askToExportReport(false); }));
    menu->addAction("Export the &whole document…", this, [this] { askToExportReport(true); });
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
        std::map<QString, QMenu*> groups{{{}, list}};
        for (const Example& example : examplesOf(subject)) {
            if (!groups.contains(example.group))
                groups[example.group] = list->addMenu(example.group);
            connect(addExample(*groups[example.group], example), &QAction::triggered, this,
                    [this, &subject, example] { openExample(subject, example); });
        }
    }
}

void MainWindow::addLessonsMenu() {
    QMenu* menu = menuBar()->addMenu("&Lessons");
    for (const QString& path : builtInLessons())
        menu->addAction(unicodeLine(readLesson(path).title), this, [this, path] { openFile(path); });
    menu->addSeparator();
    menu->addAction("&Next step", QKeySequence("Alt+Right"), this, [this] { lesson_->move(1); });
    menu->addAction("&Previous step", QKeySequence("Alt+Left"), this, [this] { lesson_->move(-1); });
    menu->addSeparator();
    const QStringList filters{"Lessons (*.lesson)"};
    menu->addAction("&Open a lesson…", this, [this, filters] {
        askForFile(this, "Open a lesson", filters, {}, [this](const QString& path) { openFile(path); });
    });
    menu->addAction("&Save the history as a lesson…", this, [this, filters] {
        askForFile(this, "Save as a lesson", filters, documents_->name() + ".lesson", [this](const QString& path) {
            attempt(this, "The lesson was not saved", [&] {
                writeFile(path,
                          lessonText(lessonOf(history_->document(), QFileInfo(path).completeBaseName())).toUtf8());
            });
        });
    });
}

void MainWindow::stepOn(int steps) {
    if (lesson_->step() != nullptr)
        lesson_->move(steps);
    else if (FigureView* figure = workspace().currentFigure();
             figure != nullptr && figure->findChild<QSlider*>() != nullptr)
        figure->findChild<QSlider*>()->triggerAction(steps > 0 ? QSlider::SliderSingleStepAdd
                                                               : QSlider::SliderSingleStepSub);
}

void MainWindow::addPresentation(QMenu& menu) {
    QAction* present = menu.addAction("Pre&sentation", QKeySequence(Qt::Key_F11));
    present->setCheckable(true);
    // A hidden menu bar takes the keys of its actions with it.
    addAction(present);
    QList<QAction*> keys{addAction("Leave the presentation", QKeySequence(Qt::Key_Escape), present, &QAction::toggle)};
    for (const auto& [key, steps] : {std::pair{Qt::Key_Right, 1},
                                     {Qt::Key_PageDown, 1},
                                     {Qt::Key_Space, 1},
                                     {Qt::Key_Left, -1},
                                     {Qt::Key_PageUp, -1}})
        keys << addAction("Step", QKeySequence(key), this, [this, steps = steps] { stepOn(steps); });
    for (const auto& [key, steps] : {std::pair{Qt::Key_Down, 1}, {Qt::Key_Up, -1}})
        keys << addAction("Tab", QKeySequence(key), this, [this, steps = steps] { workspace().stepTab(steps); });
    for (QAction* key : keys)
        key->setEnabled(false);
    connect(present, &QAction::toggled, this, [this, keys](bool on) {
        presenting_ = on;
        for (QAction* key : keys)
            key->setEnabled(on);
        for (QWidget* part : std::initializer_list<QWidget*>{menuBar(), status_, sidebar_})
            part->setVisible(!on);
        lesson_->setLarge(on);
        workspace().setPresenting(on);
        setWindowState(windowState().setFlag(Qt::WindowFullScreen, on));
        if (on)
            setFocus();
        else
            workspace().focusInput();
    });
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
    addPresentation(*menu);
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
                    if (tabShowing(target, link.view))
                        bringForward(target).follow(link);
            });
        });
        connect(workspace, &Workspace::finished, this, [this](const Snapshot& snapshot) {
            history_->record(snapshot);
            followWorkspace();
            if (const Lesson::Step* step = lesson_->step();
                step != nullptr && snapshot.given && finishedReport() &&
                snapshot.fields == snapshotOf(step->view, step->inputs).fields &&
                snapshot.tab == snapshotOf(step->view, step->inputs).tab)
                if (const std::string wrong = mismatch(*step, *finishedReport()); !wrong.empty())
                    lesson_->warn(wrong);
        });
    }
    stack_->setCurrentWidget(workspace);
    workspace->setPresenting(presenting_);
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
    snapshot.given = true;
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

void MainWindow::askToExportReport(bool wholeDocument) {
    const Document document = wholeDocument
                                  ? history_->document()
                                  : Document{{{{}, {}, history_->note().value_or(""), {{{}, {}, finishedReport()}}}}};
    askForFile(this, "Export the report", {"PDF (*.pdf)", "Web page (*.html)", "LaTeX (*.tex)"},
               wholeDocument ? documents_->name() : workspace().current()->job()["task"].toString(),
               [this, document](const QString& path) {
                   attempt(this, "The report was not written", [&] {
                       if (const QString warning = exportReports(reportsOf(document), path); !warning.isEmpty())
                           showWarning(this, "Some characters were replaced", warning);
                       status_->showMessage("Wrote " + path + ".", messageMilliseconds);
                   });
               });
}

} // namespace frobscope::ui
