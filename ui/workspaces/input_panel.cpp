#include "ui/workspaces/input_panel.h"

#include "core/jobs/json.h"
#include "ui/export/blocks_html.h"
#include "ui/views/typesetting.h"
#include "ui/workspaces/formula_edit.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QPushButton>

namespace frobscope::ui {

using namespace jobs;
using namespace report;

namespace {

using Kind = Parameter::Kind;
using Role = Parameter::Role;

constexpr int optionsPerRow = 3;

QString nameOf(const Parameter& parameter) {
    return QString::fromStdString(parameter.inputName());
}

/// Empty for the default.
QString valueOf(const QWidget* editor) {
    if (const auto* choice = qobject_cast<const QComboBox*>(editor))
        return choice->currentIndex() == 0 ? QString() : choice->currentText();
    if (const auto* flag = qobject_cast<const QCheckBox*>(editor))
        return flag->isChecked() ? "true" : QString();
    const QString text = qobject_cast<const QLineEdit*>(editor)->text();
    return text.trimmed().isEmpty() ? QString() : text;
}

void setValue(QWidget* editor, const QString& value) {
    if (auto* choice = qobject_cast<QComboBox*>(editor)) {
        choice->setCurrentIndex(std::max(0, choice->findText(value)));
    } else if (auto* flag = qobject_cast<QCheckBox*>(editor)) {
        flag->setChecked(value == "true");
    } else if (auto* line = qobject_cast<QLineEdit*>(editor); line->text() != value) {
        line->setText(value);
        line->setCursorPosition(0);
    }
}

QPushButton* makeButton(const QString& title, const char* name, const QString& tip) {
    auto* button = new QPushButton(title);
    button->setObjectName(name);
    button->setToolTip(tip);
    button->setAutoDefault(true);
    return button;
}

} // namespace

InputPanel::InputPanel(const std::vector<Tab>& tabs)
    : optionsButton_(makeButton({}, "options", "Show or hide the optional inputs")),
      cancelButton_(makeButton("Cancel", "cancel", "Stop computing (Esc)")), options_(new QWidget(this)),
      optionsGrid_(new QGridLayout(options_)), echo_(new TextLabel(1.05, 110)) {
    auto* column = new QVBoxLayout(this);
    auto* row = new QHBoxLayout;
    column->setContentsMargins(18, 12, 14, 8);
    column->setSpacing(8);
    column->addLayout(row);
    row->setSpacing(8);
    for (const Parameter* parameter : parametersOf(tabs)) {
        inputs_.push_back(makeInput(*parameter));
        if (parameter->role == Role::Optional)
            inputs_.back().box->setParent(options_);
        else
            row->addWidget(inputs_.back().box);
    }
    QPushButton* compute = makeButton("Compute", "compute", "Compute the current view (Enter)");
    for (QPushButton* button : {compute, cancelButton_, optionsButton_})
        row->addWidget(button);
    options_->hide();
    optionsGrid_->setContentsMargins(0, 0, 0, 0);
    for (int i = 0; i < optionsPerRow; ++i)
        optionsGrid_->setColumnStretch(i, 1);
    column->addWidget(options_);
    column->addWidget(echo_);

    echo_->setObjectName("echo");
    echo_->setAccessibleName("What was understood");
    echo_->setMinimumHeight(echo_->fontMetrics().height() * 3 / 2);
    optionsButton_->setCheckable(true);
    optionsButton_->setAccessibleName("Options");
    cancelButton_->setEnabled(false);

    QWidget* previous = optionsButton_;
    for (const Input& input : inputs_)
        if (input.parameter->role == Role::Optional)
            setTabOrder(std::exchange(previous, input.editor), input.editor);

    connect(compute, &QPushButton::clicked, this, &InputPanel::computeRequested);
    connect(cancelButton_, &QPushButton::clicked, this, &InputPanel::cancelRequested);
    connect(optionsButton_, &QPushButton::toggled, this, [this](bool open) {
        options_->setVisible(open);
        countOptions();
    });
    showInputsOf(tabs.front());
}

InputPanel::Input InputPanel::makeInput(const Parameter& parameter) {
    const Input input{&parameter, new QWidget, makeEditor(parameter)};
    const QString help = html(Text(parameter.help));
    input.editor->setObjectName(nameOf(parameter));
    input.editor->setAccessibleName(unicodeLine(parameter.label));
    input.editor->setAccessibleDescription(QString::fromStdString(parameter.help));
    input.box->setToolTip("<p>" + help + "</p>");

    auto* label = new QLabel(html(parameter.label));
    label->setTextFormat(Qt::RichText);
    label->setFont(mathFont(parameter.role == Role::Optional ? 1 : 1.1));
    label->setBuddy(input.editor);
    auto* pair = new QHBoxLayout(input.box);
    pair->setContentsMargins(0, 0, 6, 0);
    pair->setSpacing(7);
    pair->addWidget(label);
    pair->addWidget(input.editor, 1);
    if (parameter.role == Role::Optional) {
        label->setMinimumWidth(label->fontMetrics().averageCharWidth() * 19);
        label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    } else if (auto* line = qobject_cast<QLineEdit*>(input.editor)) {
        // An input's share of the row grows with its text.
        const auto share = [box = input.box, least = parameter.role == Role::Object ? 42 : 6](const QString& text) {
            QSizePolicy policy = box->sizePolicy();
            policy.setHorizontalStretch(static_cast<int>(std::clamp<qsizetype>(2 * text.size(), least, 60)));
            box->setSizePolicy(policy);
        };
        share({});
        connect(line, &QLineEdit::textChanged, this, share);
    }
    return input;
}

QWidget* InputPanel::makeEditor(const Parameter& parameter) {
    if (parameter.kind == Kind::Choice) {
        auto* choice = new QComboBox;
        for (const std::string& name : parameter.choices)
            choice->addItem(QString::fromStdString(name));
        connect(choice, &QComboBox::currentIndexChanged, this, &InputPanel::noteEdit);
        return choice;
    }
    if (parameter.kind == Kind::Boolean) {
        auto* flag = new QCheckBox;
        connect(flag, &QCheckBox::toggled, this, &InputPanel::noteEdit);
        return flag;
    }
    auto* line = new FormulaEdit;
    line->setFont(mathFont(parameter.role == Role::Optional ? 1 : 1.1));
    line->setMinimumWidth(line->fontMetrics().averageCharWidth() * (parameter.role == Role::Required ? 12 : 8));
    line->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(line, &QLineEdit::textChanged, this, &InputPanel::noteEdit);
    connect(line, &QLineEdit::returnPressed, this, &InputPanel::computeRequested);
    return line;
}

void InputPanel::noteEdit() {
    countOptions();
    if (!filling_)
        emit edited();
}

void InputPanel::countOptions() {
    const auto set = std::ranges::count_if(inputs_, [](const Input& input) {
        return input.parameter->role == Role::Optional && !input.box->isHidden() && !valueOf(input.editor).isEmpty();
    });
    optionsButton_->setText((set > 0 ? QString("Options (%1)").arg(set) : "Options") +
                            (optionsButton_->isChecked() ? " ▴" : " ▾"));
}

QJsonObject InputPanel::fields() const {
    QJsonObject fields;
    for (const Input& input : inputs_)
        if (const QString value = valueOf(input.editor); !value.isEmpty())
            fields[nameOf(*input.parameter)] = value;
    return fields;
}

void InputPanel::setFields(const QJsonObject& fields) {
    filling_ = true;
    for (const Input& input : inputs_) {
        const QString name = nameOf(*input.parameter);
        setValue(input.editor, fields.contains(name) ? inputText(fields[name]) : QString());
    }
    filling_ = false;
}

Text InputPanel::objectLine() const {
    Text line;
    for (const Input& input : inputs_)
        if (input.used && input.parameter->role == Role::Object)
            line +=
                Text(line.empty() ? "" : "; ") + notation::Formula(valueOf(input.editor).simplified().toStdString());
    return line;
}

Text InputPanel::contextLine() const {
    Text line;
    for (const Input& input : inputs_)
        if (const QString value = valueOf(input.editor).simplified();
            input.parameter->role == Role::Required && !input.box->isHidden() && !value.isEmpty())
            line += Text::of("{}{}: {}", line.empty() ? "" : ", ", input.parameter->label,
                             notation::Formula(value.toStdString()));
    return line;
}

void InputPanel::showInputsOf(const Tab& tab) {
    if (!tab.view->needs.empty())
        optionsButton_->setChecked(true);
    int position = 0;
    for (Input& input : inputs_) {
        const Parameter* own = tab.task->parameter(input.parameter->name);
        const bool shown = own != nullptr && own->inputName() == input.parameter->inputName();
        input.used = shown;
        if (input.parameter->role == Role::Optional) {
            optionsGrid_->removeWidget(input.box);
            if (shown) {
                optionsGrid_->addWidget(input.box, position / optionsPerRow, position % optionsPerRow);
                ++position;
            }
        }
        input.box->setVisible(shown);
        if (auto* line = qobject_cast<QLineEdit*>(input.editor)) {
            const QString name = QString::fromStdString(input.parameter->name);
            const QJsonObject& defaults = tab.view->defaults;
            line->setPlaceholderText(defaults.contains(name) ? inputText(defaults[name]) : QString());
        }
    }
    countOptions();
}

void InputPanel::setCancellable(bool cancellable) {
    if (!cancellable && cancelButton_->hasFocus())
        focusObject();
    cancelButton_->setEnabled(cancellable);
}

void InputPanel::focusObject() {
    for (const Input& input : inputs_)
        if (input.used && input.parameter->role == Role::Object)
            return input.editor->setFocus();
    inputs_.front().editor->setFocus();
}

void InputPanel::showEcho(const Text& understood) {
    for (const Input& input : inputs_)
        if (auto* line = qobject_cast<FormulaEdit*>(input.editor))
            line->underline(std::nullopt);
    setTone(*echo_, "plain");
    echo_->setContent(understood);
}

void InputPanel::showMistake(const Error& error) {
    Text message = error.what();
    for (const Input& input : inputs_) {
        const bool culprit = input.used && input.parameter->name == error.field();
        if (auto* line = qobject_cast<FormulaEdit*>(input.editor))
            line->underline(culprit ? std::optional(error.span().value_or(TextSpan{0, std::string::npos}))
                                    : std::nullopt);
        if (culprit && input.parameter->role == Role::Optional)
            optionsButton_->setChecked(true);
        if (culprit && input.parameter->role != Role::Object)
            message = Text::of("{}: {}", input.parameter->label, message);
    }
    setTone(*echo_, "mistake");
    echo_->setContent("⚠ " + message);
}

void InputPanel::fadeEcho() {
    setTone(*echo_, "muted");
}

} // namespace frobscope::ui
