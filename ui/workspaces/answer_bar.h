#pragma once

#include "core/report/report.h"

#include <QWidget>

class QLabel;

namespace frobscope::ui {

class TextLabel;

/// The answer in one sentence, with a badge that says in a sign and a word what it rests on.
class AnswerBar : public QWidget {
public:
    AnswerBar();

    void showAnswer(const report::Report& report);
    /// A muted remark with no badge, while there is no answer to the present input.
    void showRemark(const report::Text& remark);
    void setLarge(bool large);

private:
    QLabel* badge_;
    TextLabel* sentence_;
    TextLabel* warnings_;
};

} // namespace frobscope::ui
