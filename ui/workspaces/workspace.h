#pragma once

#include "ui/model/computation.h"
#include "ui/model/form.h"

#include <QWidget>

class QStackedWidget;
class QTabBar;

namespace frobscope::ui {

class AnswerBar;
class FigureView;
class InputPanel;
class SectionView;
class TextLabel;

/// An input with what was computed from it: enough to bring a workspace back.
struct Snapshot {
    const jobs::Subject* subject = nullptr;
    QJsonObject fields;
    int tab = 0;
    report::Text title = {};   ///< The object as typed.
    report::Text context = {}; ///< The other required inputs.
    report::Text note = {};    ///< Why an example is interesting.
    std::vector<std::shared_ptr<Computation>> finished = {};
    QString ownNote = {}; ///< What the user wrote about it.
    bool given = false;   ///< The input is that of an example or a lesson, unchanged.
    bool kept = false;    ///< It is in the document's file.
};

/// Everything about one Subject: the inputs, the answer and a tab for each view of its tasks.
///
/// What is shown is always looked up by the job that the present input and tab make, so a result of other input cannot
/// appear as current.
class Workspace : public QWidget {
    Q_OBJECT
public:
    /// \pre Some task of the subject has a view.
    explicit Workspace(const jobs::Subject& subject);

    [[nodiscard]] const jobs::Subject& subject() const { return subject_; }
    [[nodiscard]] bool blank() const;

    /// Takes the input and computes what the snapshot lacks. If its tab does not apply, goes on to one that does.
    void open(const Snapshot& snapshot);
    /// The same, keeping what is computed already.
    void openKeeping(Snapshot snapshot);
    /// Opens a random object over the present field. \pre The subject makes random objects.
    void openRandom(int size, std::uint32_t seed);
    /// Changes the fields that the link names and opens its view, keeping what is computed for the other views.
    void follow(const report::Link& link);
    /// Computes the current tab, unless its result is there.
    void compute();
    /// Stops all work at once.
    void cancel();
    /// Goes that many tabs to the right, around the end.
    void stepTab(int steps);
    void focusInput();
    /// Shows that figure large, once it is there, and selects the key. Either may be empty.
    void pointAt(const report::FigureName& figure, const std::vector<report::Key>& keys);
    /// Leaves the answer and one figure, in large type.
    void setPresenting(bool presenting);

    /// The computation of the current tab for the present input, or null.
    [[nodiscard]] const Computation* current() const;
    /// What the status bar should follow: the current tab's work, else any other; null if nothing runs.
    [[nodiscard]] const Worker* runningWorker() const;
    /// Null unless a current result has a figure in this tab.
    [[nodiscard]] FigureView* currentFigure() const;

signals:
    /// What is shown, or what runs, has changed.
    void changed();
    /// The user wants to go where the link leads, which may be another workspace.
    void followed(const report::Link& link);
    /// A result for the present input is complete.
    void finished(const Snapshot& snapshot);

private:
    [[nodiscard]] const Tab& tab() const;
    [[nodiscard]] SectionView* page();
    [[nodiscard]] std::shared_ptr<Computation> find(const Tab& tab) const;
    [[nodiscard]] bool wanted(const Computation& computation) const;
    [[nodiscard]] Snapshot snapshot() const;

    void noteEdit();
    void openTab();
    void startIfNeeded();
    void noteProgress(const QJsonObject& job);
    void seekApplicableTab();
    void startEcho();
    void setNote(const report::Text& note);
    void refresh();
    void refreshEcho();
    void showComputation(const Computation& computation);

    const jobs::Subject& subject_;
    std::vector<Tab> tabs_;
    std::vector<SectionView*> pages_; ///< Each is made when its tab is first opened.
    InputPanel* inputs_;
    TextLabel* note_;
    AnswerBar* answer_;
    QTabBar* tabBar_;
    QStackedWidget* stack_;

    std::vector<std::shared_ptr<Computation>> computations_;
    std::vector<report::Key> selection_;
    report::FigureName wantedFigure_;
    bool given_ = false;
    bool presenting_ = false;
    bool seeking_ = false; ///< The user did not choose the current tab for this object.

    QTimer echoDelay_;
    QJsonObject echoedJob_;
    std::variant<std::monostate, report::Text, Error> echo_; ///< Of echoedJob_.
    Worker echoWorker_;
    Worker randomWorker_;
};

} // namespace frobscope::ui
