#include "ui/shell/lesson_bar.h"

#include "ui/views/typesetting.h"

#include <QDir>
#include <QGridLayout>
#include <QPushButton>

namespace frobscope::ui {

using namespace report;

QStringList builtInLessons() {
    QStringList paths;
    for (const QFileInfo& file : QDir(":/lessons").entryInfoList())
        paths.append(file.filePath());
    return paths;
}

LessonBar::LessonBar()
    : heading_(new TextLabel), text_(new TextLabel(1.15, 200)), warning_(new TextLabel),
      back_(new QPushButton("◂ Back")), next_(new QPushButton("Next ▸")) {
    setObjectName("lesson");
    setAttribute(Qt::WA_StyledBackground);
    auto* end = new QPushButton("End");
    const auto name = [](QWidget* widget, const char* object, const char* spoken) {
        widget->setObjectName(object);
        widget->setAccessibleName(spoken);
    };
    name(heading_, "lessonHeading", "The lesson and its step");
    name(text_, "lessonText", "What to notice");
    name(warning_, "lessonWarning", "A mistake in the lesson");
    name(back_, "lessonBack", "Previous step");
    name(next_, "lessonNext", "Next step");
    name(end, "lessonEnd", "End the lesson");
    setTone(*heading_, "muted");
    setTone(*warning_, "mistake");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(18, 8, 14, 10);
    grid->addWidget(heading_, 0, 0);
    for (QPushButton* button : {back_, next_, end}) {
        button->setAutoDefault(true);
        grid->addWidget(button, 0, grid->columnCount());
    }
    grid->addWidget(text_, 1, 0, 1, -1);
    grid->addWidget(warning_, 2, 0, 1, -1);
    grid->setColumnStretch(0, 1);
    connect(back_, &QPushButton::clicked, this, [this] { move(-1); });
    connect(next_, &QPushButton::clicked, this, [this] { move(1); });
    connect(end, &QPushButton::clicked, this, &QWidget::hide);
    hide();
}

void LessonBar::start(jobs::Lesson lesson) {
    lesson_ = std::move(lesson);
    position_ = 0;
    show();
    refresh();
    next_->setFocus();
}

const jobs::Lesson::Step* LessonBar::step() const {
    return isHidden() ? nullptr : &lesson_.steps[std::min(position_, std::ssize(lesson_.steps) - 1)];
}

void LessonBar::move(int steps) {
    if (isHidden() || !(steps < 0 ? back_ : next_)->isEnabled())
        return;
    position_ += steps;
    refresh();
}

void LessonBar::refresh() {
    const long count = std::ssize(lesson_.steps);
    const bool asking = position_ == count;
    heading_->setContent(asking
                             ? Text::of("{}: a question for the class", lesson_.title)
                             : Text::of("{}, step {} of {}: {}", lesson_.title, position_ + 1, count, step()->title));
    text_->setContent(asking ? lesson_.question : step()->say);
    warning_->hide();
    back_->setEnabled(position_ > 0);
    next_->setEnabled(position_ + (lesson_.question.empty() ? 1 : 0) < count);
    if (!asking)
        emit stepped(*step());
}

void LessonBar::warn(const std::string& warning) {
    warning_->setContent(Text::of("⚠ Line {} of the lesson: {}", step()->line, warning));
    warning_->show();
}

void LessonBar::setLarge(bool large) {
    heading_->setFont(mathFont(large ? 1.3 : 1));
    text_->setFont(mathFont(large ? 1.7 : 1.15));
}

} // namespace frobscope::ui
