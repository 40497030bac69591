#pragma once

#include "core/base/errors.h"
#include "ui/model/form.h"

#include <QWidget>

class QGridLayout;
class QPushButton;

namespace frobscope::ui {

class TextLabel;

/// The row of inputs with Compute and Cancel, the folded options, and the line that echoes what was understood.
/// Each input's object name is that of its parameter.
class InputPanel : public QWidget {
    Q_OBJECT
public:
    /// \pre `tabs` is not empty.
    explicit InputPanel(const std::vector<Tab>& tabs);

    [[nodiscard]] QJsonObject fields() const;
    /// Blanks the inputs that `fields` does not name. Emits nothing.
    void setFields(const QJsonObject& fields);
    /// The required inputs as typed, for a list: the object, and the others with their labels.
    [[nodiscard]] report::Text objectLine() const;
    [[nodiscard]] report::Text contextLine() const;

    /// Shows the inputs of the tab's task, beside those that the first task requires.
    void showInputsOf(const Tab& tab);
    void setCancellable(bool cancellable);
    void focusObject();

    void showEcho(const report::Text& understood);
    /// States the cause, and underlines the place, unfolding the options if it is among them.
    void showMistake(const Error& error);
    /// Greys the echo while it is that of earlier input.
    void fadeEcho();

signals:
    void edited();
    void computeRequested();
    void cancelRequested();

private:
    struct Input {
        const jobs::Parameter* parameter = nullptr;
        QWidget* box = nullptr; ///< The label and the editor.
        QWidget* editor = nullptr;
        bool used = false; ///< By the current tab.
    };

    Input makeInput(const jobs::Parameter& parameter);
    QWidget* makeEditor(const jobs::Parameter& parameter);
    void noteEdit();
    void countOptions();

    std::vector<Input> inputs_;
    QPushButton* optionsButton_;
    QPushButton* cancelButton_;
    QWidget* options_;
    QGridLayout* optionsGrid_;
    TextLabel* echo_;
    bool filling_ = false;
};

} // namespace frobscope::ui
