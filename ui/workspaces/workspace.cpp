#include "ui/workspaces/workspace.h"

#include "core/jobs/run_job.h"
#include "ui/views/section_view.h"
#include "ui/views/typesetting.h"
#include "ui/workspaces/answer_bar.h"
#include "ui/workspaces/input_panel.h"

#include <QStackedWidget>
#include <QTabBar>
#include <QVBoxLayout>

namespace frobscope::ui {

using namespace jobs;
using namespace report;

namespace {

using State = Computation::State;

/// About the pause between two words: a mistake is not announced in the middle of one.
constexpr std::chrono::milliseconds echoDelay(220);

const char* headline(ErrorCode code) {
    switch (code) {
    case ErrorCode::Syntax:
        return "The input cannot be read";
    case ErrorCode::Invalid:
        return "The input is not valid";
    case ErrorCode::Unsupported:
        return "This view does not apply";
    case ErrorCode::Limit:
        return "This is past a limit";
    case ErrorCode::Timeout:
        return "Time ran out";
    case ErrorCode::Internal:
        break;
    }
    return "Frobscope failed, through no fault of the input";
}

} // namespace

Workspace::Workspace(const Subject& subject)
    : subject_(subject), tabs_(tabsOf(subject)), pages_(tabs_.size()), inputs_(new InputPanel(tabs_)),
      note_(new TextLabel(0.95)), answer_(new AnswerBar), tabBar_(new QTabBar), stack_(new QStackedWidget) {
    setObjectName("workspace");
    setAttribute(Qt::WA_StyledBackground);
    inputs_->setAttribute(Qt::WA_StyledBackground);
    inputs_->setObjectName("inputs");
    note_->setObjectName("note");
    note_->setAccessibleName("Why this example is interesting");
    setTone(*note_, "muted");
    note_->hide();
    inputs_->layout()->addWidget(note_);
    stack_->setObjectName("pages");
    tabBar_->setObjectName("views");
    tabBar_->setAccessibleName("Views");
    tabBar_->setExpanding(false);
    tabBar_->setDrawBase(false);
    for (const Tab& tab : tabs_)
        tabBar_->addTab(QString::fromStdString(tab.view->title));

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    for (QWidget* part : std::initializer_list<QWidget*>{inputs_, answer_, tabBar_})
        column->addWidget(part);
    column->addWidget(stack_, 1);

    echoDelay_.setSingleShot(true);
    connect(&echoDelay_, &QTimer::timeout, this, &Workspace::startEcho);
    connect(inputs_, &InputPanel::edited, this, &Workspace::noteEdit);
    connect(inputs_, &InputPanel::computeRequested, this, &Workspace::compute);
    connect(inputs_, &InputPanel::cancelRequested, this, &Workspace::cancel);
    connect(tabBar_, &QTabBar::currentChanged, this, [this] {
        seeking_ = false;
        openTab();
    });
}

const Tab& Workspace::tab() const {
    return tabs_[tabBar_->currentIndex()];
}

SectionView* Workspace::page() {
    SectionView*& page = pages_[tabBar_->currentIndex()];
    if (page == nullptr) {
        page = new SectionView(tab().view->name);
        stack_->addWidget(page);
        connect(page, &SectionView::followed, this, &Workspace::followed);
        connect(page, &SectionView::selected, this, [this, page](const std::vector<Key>& keys) {
            selection_ = keys;
            page->setSelection(selection_);
        });
    }
    return page;
}

bool Workspace::blank() const {
    return inputs_->fields().isEmpty();
}

std::shared_ptr<Computation> Workspace::find(const Tab& tab) const {
    const auto found = std::ranges::find(computations_, tab.job(inputs_->fields()), &Computation::job);
    return found == computations_.end() ? nullptr : *found;
}

bool Workspace::wanted(const Computation& computation) const {
    const QJsonObject fields = inputs_->fields();
    return std::ranges::any_of(tabs_, [&](const Tab& tab) { return tab.job(fields) == computation.job(); });
}

const Computation* Workspace::current() const {
    return find(tab()).get();
}

const Worker* Workspace::runningWorker() const {
    if (randomWorker_.running())
        return &randomWorker_;
    if (const Computation* shown = current(); shown != nullptr && shown->running())
        return &shown->worker();
    const auto other = std::ranges::find_if(computations_, &Computation::running);
    return other == computations_.end() ? nullptr : &(*other)->worker();
}

FigureView* Workspace::currentFigure() const {
    const SectionView* shown = pages_[tabBar_->currentIndex()];
    return shown == nullptr ? nullptr : shown->currentFigure();
}

Snapshot Workspace::snapshot() const {
    Snapshot now{
        &subject_,       inputs_->fields(), tabBar_->currentIndex(), inputs_->objectLine(), inputs_->contextLine(),
        note_->content()};
    now.given = given_;
    if (now.title.empty())
        now.title = tab().view->title;
    for (const auto& computation : computations_)
        if (computation->state() == State::Finished && wanted(*computation))
            now.finished.push_back(computation);
    return now;
}

void Workspace::open(const Snapshot& snapshot) {
    randomWorker_.cancel();
    computations_ = snapshot.finished;
    given_ = snapshot.given;
    wantedFigure_ = {};
    selection_.clear();
    inputs_->setFields(snapshot.fields);
    setNote(snapshot.note);
    const QSignalBlocker quiet(tabBar_);
    tabBar_->setCurrentIndex(snapshot.tab);
    seeking_ = true;
    openTab();
}

void Workspace::follow(const Link& link) {
    Snapshot next{&subject_, inputs_->fields(), tabShowing(subject_, link.view).value_or(0)};
    for (const auto& [name, value] : link.fields)
        next.fields[QString::fromStdString(name)] = QString::fromStdString(value);
    next.given = given_;
    openKeeping(std::move(next));
}

void Workspace::openKeeping(Snapshot snapshot) {
    snapshot.finished = computations_;
    open(snapshot);
}

void Workspace::openRandom(int size, std::uint32_t seed) {
    cancel();
    const auto work = [this, subject = &subject_, fields = inputs_->fields(), size,
                       seed](Progress& progress, const Worker::Post&) -> Worker::Callback {
        QJsonObject seeded = fields;
        seeded["seed"] = static_cast<qint64>(seed);
        progress.stage("Choosing at random");
        QJsonObject merged = fields;
        const QJsonObject chosen = randomObject(*subject, seeded, size, progress);
        for (const QString& name : chosen.keys())
            merged[name] = chosen[name];
        return [this, merged] { open({&subject_, merged, tabBar_->currentIndex()}); };
    };
    randomWorker_.start(work, [this](const Error& error) {
        refresh();
        inputs_->showMistake(error);
    });
    refresh();
}

void Workspace::compute() {
    randomWorker_.cancel();
    seeking_ = false;
    if (const auto earlier = find(tab()); earlier && earlier->state() == State::Finished)
        emit finished(snapshot());
    else if (earlier && !earlier->running())
        std::erase(computations_, earlier);
    openTab();
}

void Workspace::cancel() {
    randomWorker_.cancel();
    for (const auto& computation : computations_)
        computation->cancel();
    refresh();
}

void Workspace::stepTab(int steps) {
    const int count = tabBar_->count();
    tabBar_->setCurrentIndex(((tabBar_->currentIndex() + steps) % count + count) % count);
}

void Workspace::focusInput() {
    inputs_->focusObject();
}

void Workspace::pointAt(const FigureName& figure, const std::vector<Key>& keys) {
    wantedFigure_ = figure;
    selection_ = keys;
    refresh();
}

void Workspace::setPresenting(bool presenting) {
    presenting_ = presenting;
    inputs_->setVisible(!presenting);
    tabBar_->setVisible(!presenting);
    answer_->setLarge(presenting);
    refresh();
}

void Workspace::noteEdit() {
    given_ = false;
    randomWorker_.cancel();
    seeking_ = false;
    setNote({});
    // Finished results stay until the next computation, so that undoing an edit brings them back.
    std::erase_if(computations_, [this](const auto& computation) {
        return computation->state() != State::Finished && !wanted(*computation);
    });
    echoWorker_.cancel();
    echoedJob_ = {};
    echo_ = {};
    echoDelay_.start(echoDelay);
    refresh();
}

void Workspace::openTab() {
    inputs_->showInputsOf(tab());
    startEcho();
    startIfNeeded();
    refresh();
}

void Workspace::startIfNeeded() {
    if (find(tab()) || tab().missing(inputs_->fields()) != nullptr)
        return;
    std::erase_if(computations_, [this](const auto& computation) { return !wanted(*computation); });
    // A key of one object means nothing for another.
    if (std::ranges::none_of(tabs_, [this](const Tab& other) { return other.task == tab().task && find(other); }))
        selection_.clear();
    const QJsonObject job = tab().job(inputs_->fields());
    computations_.push_back(std::make_shared<Computation>(job, [this, job] { noteProgress(job); }));
}

void Workspace::noteProgress(const QJsonObject& job) {
    const auto source = *std::ranges::find(computations_, job, &Computation::job);
    if (source->error() && source->error()->code() == ErrorCode::Unsupported && seeking_)
        seekApplicableTab();
    refresh();
    if (source->state() == State::Finished)
        emit finished(snapshot());
}

void Workspace::seekApplicableTab() {
    const auto untried = std::ranges::find_if(tabs_, [this](const Tab& other) {
        const auto refused = [&](const Tab& sibling) { return sibling.task == other.task && find(sibling); };
        return other.missing(inputs_->fields()) == nullptr && std::ranges::none_of(tabs_, refused);
    });
    if (untried == tabs_.end())
        return;
    tabBar_->setCurrentIndex(static_cast<int>(untried - tabs_.begin()));
    seeking_ = true;
}

void Workspace::startEcho() {
    echoDelay_.stop();
    const QJsonObject job = tab().job(inputs_->fields());
    if (job == echoedJob_)
        return;
    echoedJob_ = job;
    echo_ = {};
    const auto take = [this](const auto& echo) {
        echo_ = echo;
        refreshEcho();
    };
    if (const Parameter* lacking = tab().missing(inputs_->fields())) {
        echoWorker_.cancel();
        return take(requestFor(*lacking));
    }
    echoWorker_.start(
        [take, job](Progress& progress, const Worker::Post&) -> Worker::Callback {
            return [take, understood = echoJob(job, progress)] { take(understood); };
        },
        take);
}

void Workspace::setNote(const Text& note) {
    note_->setContent(note);
    note_->setVisible(!note.empty());
}

void Workspace::refreshEcho() {
    // Some mistakes, such as a place of bad reduction, show only in the computation.
    const Computation* shown = current();
    const Error* failure = shown != nullptr && shown->error() ? &*shown->error() : nullptr;
    if (const auto* mistake = std::get_if<Error>(&echo_))
        inputs_->showMistake(*mistake);
    else if (failure != nullptr && !failure->field().empty() && failure->code() != ErrorCode::Unsupported &&
             failure->code() != ErrorCode::Internal)
        inputs_->showMistake(*failure);
    else if (const auto* understood = std::get_if<Text>(&echo_))
        inputs_->showEcho(*understood);
    else
        inputs_->fadeEcho();
}

void Workspace::refresh() {
    stack_->setCurrentWidget(page());
    page()->setPresenting(presenting_);
    if (const Computation* computation = current()) {
        showComputation(*computation);
    } else if (const Parameter* lacking = tab().missing(inputs_->fields())) {
        answer_->showRemark("No answer yet.");
        page()->showMessage("This view needs more input", requestFor(*lacking));
    } else {
        answer_->showRemark("The input has changed, and has no answer yet.");
        page()->showPending("Press Enter to compute");
    }
    refreshEcho();
    inputs_->setCancellable(runningWorker() != nullptr);
    emit changed();
}

void Workspace::showComputation(const Computation& computation) {
    if (const auto& error = computation.error()) {
        answer_->showRemark("No answer.");
        return page()->showMessage(headline(error->code()), error->what());
    }
    const auto& report = computation.report();
    const bool complete = computation.state() == State::Finished;
    if (report && complete)
        setConstants(*this, report->constants);
    if (report)
        answer_->showAnswer(*report);
    else
        answer_->showRemark(computation.running() ? "Computing…" : "Cancelled before there was an answer.");

    if (report && report->section(tab().view->name) != nullptr) {
        page()->setSelection(selection_);
        page()->showReport(report);
        page()->showLarge(complete ? std::exchange(wantedFigure_, {}) : wantedFigure_);
    } else if (complete) {
        page()->showMessage(headline(ErrorCode::Unsupported), "This result has nothing to show under this heading.");
    } else {
        page()->showPending(computation.running() ? "Computing…" : "Cancelled. Press Enter to compute again");
    }
}

} // namespace frobscope::ui
