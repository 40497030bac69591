#pragma once

#include "core/jobs/files/lesson.h"

#include <QWidget>

class QPushButton;

namespace frobscope::ui {

class TextLabel;

/// What a lesson says at its present step, with the buttons that move through it. After the last step comes the
/// question.
class LessonBar : public QWidget {
    Q_OBJECT

public:
    LessonBar();

    void start(jobs::Lesson lesson);
    /// Does nothing past either end.
    void move(int steps);
    /// Null while no lesson is open.
    [[nodiscard]] const jobs::Lesson::Step* step() const;
    /// Under the text, until the next step: why the result does not bear it out.
    void warn(const std::string& warning);
    void setLarge(bool large);

signals:
    void stepped(const jobs::Lesson::Step& step);

private:
    void refresh();

    jobs::Lesson lesson_;
    long position_ = 0;
    TextLabel* heading_;
    TextLabel* text_;
    TextLabel* warning_;
    QPushButton* back_;
    QPushButton* next_;
};

/// The paths of those that are compiled in, in order.
QStringList builtInLessons();

} // namespace frobscope::ui
