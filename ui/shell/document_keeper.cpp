#include "ui/shell/document_keeper.h"

#include "ui/export/messages.h"
#include "ui/export/write_file.h"
#include "ui/shell/history_list.h"

#include <QDir>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QStandardPaths>
#include <QUuid>

namespace frobscope::ui {

using namespace jobs;

namespace {

const char* const filter = "Frobscope documents (*.frobscope)";
const char* const recentSetting = "recent";

QDir recoveryFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/frobscope/recovery"};
}

QStringList recentFiles() {
    return QSettings("frobscope", "frobscope").value(recentSetting).toStringList();
}

QMessageBox* question(QWidget* window, const char* name, const QString& title, const QString& text,
                      QMessageBox::StandardButtons buttons) {
    auto* box = new QMessageBox(QMessageBox::Question, title, text, buttons, window);
    box->setObjectName(name);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
    return box;
}

} // namespace

DocumentKeeper::DocumentKeeper(QWidget* window, HistoryList* history)
    : QObject(window), window_(window), history_(history),
      recoveryPath_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".frobscope")),
      lock_(recoveryPath_ + ".lock") {
    constexpr std::chrono::seconds delay(3);
    recoveryDelay_.setSingleShot(true);
    recoveryDelay_.setInterval(delay);
    connect(&recoveryDelay_, &QTimer::timeout, this, &DocumentKeeper::protect);
    connect(history, &HistoryList::modified, this, [this] { setUnsaved(true); });
    setPath({});
}

QString DocumentKeeper::name() const {
    return path_.isEmpty() ? "Untitled" : QFileInfo(path_).completeBaseName();
}

bool DocumentKeeper::hasUnsavedWork() const {
    return window_->isWindowModified();
}

void DocumentKeeper::setUnsaved(bool unsaved) {
    window_->setWindowModified(unsaved);
    if (unsaved && !recoveryDelay_.isActive())
        recoveryDelay_.start();
    if (!unsaved) {
        recoveryDelay_.stop();
        QFile::remove(recoveryPath_);
    }
}

void DocumentKeeper::setPath(const QString& path) {
    constexpr int mostRecent = 8;
    path_ = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    window_->setWindowTitle(name().replace("[*]", "[*][*]") + "[*] – Frobscope");
    setUnsaved(false);
    if (path.isEmpty())
        return;
    QStringList recent = recentFiles();
    recent.removeAll(path_);
    recent.prepend(path_);
    QSettings("frobscope", "frobscope").setValue(recentSetting, recent.mid(0, mostRecent));
}

void DocumentKeeper::addActions(QMenu& menu) {
    menu.addAction("&New", QKeySequence("Ctrl+N"), this, [this] { whenSettled([this] { adopt({}, {}); }); });
    menu.addAction("&Open…", QKeySequence("Ctrl+O"), this, [this] {
        askForFile(window_, "Open a document", {filter, "All files (*)"}, {},
                   [this](const QString& path) { open(path); });
    });
    QMenu* recent = menu.addMenu("Open recen&t");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : recentFiles())
            recent->addAction(QString(path).replace('&', "&&"), this, [this, path] { open(path); });
        if (recent->isEmpty())
            recent->addAction("None yet")->setEnabled(false);
    });
    menu.addAction("&Save", QKeySequence("Ctrl+S"), this, [this] { save([] {}); });
    menu.addAction("Save &as…", QKeySequence("Ctrl+Shift+S"), this, [this] { saveAs([] {}); });
}

void DocumentKeeper::adopt(const Document& document, const QString& path) {
    history_->load(document);
    setPath(path);
}

void DocumentKeeper::open(const QString& path) {
    Document document;
    if (attempt(window_, "The document was not opened", [&] { document = readDocument(path); }))
        whenSettled([this, document, path] { adopt(document, path); });
}

void DocumentKeeper::save(const std::function<void()>& then) {
    if (path_.isEmpty())
        return saveAs(then);
    if (!attempt(window_, "The document was not saved", [this] { writeFile(path_, toJson(history_->document())); }))
        return;
    history_->keepAll();
    setPath(path_);
    then();
}

void DocumentKeeper::saveAs(const std::function<void()>& then) {
    askForFile(window_, "Save the document", {filter}, name() + ".frobscope", [this, then](const QString& path) {
        const QString before = std::exchange(path_, path);
        bool saved = false;
        save([&saved] { saved = true; });
        if (saved)
            then();
        else
            path_ = before;
    });
}

void DocumentKeeper::whenSettled(const std::function<void()>& then) {
    if (!hasUnsavedWork())
        return then();
    QMessageBox* box =
        question(window_, "unsaved", "Unsaved work", "The history has results or notes that are not saved. Save them?",
                 QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    connect(
        box, &QMessageBox::finished, this,
        [this, then](int answer) {
            if (answer == QMessageBox::Save)
                save(then);
            if (answer != QMessageBox::Discard)
                return;
            setUnsaved(false);
            then();
        },
        Qt::QueuedConnection);
}

void DocumentKeeper::protect() {
    try {
        if (hasUnsavedWork() && recoveryFolder().mkpath(".") && (lock_.isLocked() || lock_.tryLock()))
            writeFile(recoveryPath_, toJson(history_->document()));
    } catch (const WriteError&) {
        return; // The work is still in the window, and Save will name the cause.
    }
}

void DocumentKeeper::offerRecovery() {
    for (const QFileInfo& file : recoveryFolder().entryInfoList({"*.frobscope"}, QDir::Files, QDir::Time)) {
        const auto lock = std::make_shared<QLockFile>(file.filePath() + ".lock");
        lock->setStaleLockTime(0);
        if (!lock->tryLock())
            continue;
        QMessageBox* box = question(window_, "recovery", "Recover unsaved work",
                                    "Frobscope ended without saving its history, last changed on " +
                                        file.lastModified().toString("yyyy-MM-dd 'at' hh:mm") + ". Open it?",
                                    QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel);
        box->button(QMessageBox::Cancel)->setText("Ask again next time");
        connect(
            box, &QMessageBox::finished, this,
            [this, lock, path = file.filePath()](int answer) {
                if (answer == QMessageBox::Open &&
                    attempt(window_, "The work was not recovered", [&] { adopt(readDocument(path), {}); })) {
                    setUnsaved(true);
                    protect();
                }
                if (answer == QMessageBox::Discard || (answer == QMessageBox::Open && QFile::exists(recoveryPath_)))
                    QFile::remove(path);
            },
            Qt::QueuedConnection);
        return;
    }
}

} // namespace frobscope::ui
