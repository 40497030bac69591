#pragma once

#include "core/report/report.h"

#include <QWidget>

class QLabel;

namespace frobscope {

class TextLabel;

/// The answer in one sentence, with a badge that says in a sign and a word what it rests on.
class AnswerBar : public QWidget {
public:
    AnswerBar();

    void showAnswer(const Text& answer, Proof proof);
    /// A muted remark with no badge, while there is no answer to the present input.
    void showRemark(const Text& remark);
    void setLarge(bool large);

private:
    QLabel* badge_;
    TextLabel* sentence_;
};

} // namespace frobscope
