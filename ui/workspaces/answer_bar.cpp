#include "ui/workspaces/answer_bar.h"

#include "ui/views/typesetting.h"

#include <QGridLayout>

namespace frobscope::ui {

using namespace report;

namespace {

struct Badge {
    const char* sign;
    const char* meaning;
};

Badge badgeOf(Proof proof) {
    switch (proof) {
    case Proof::Proved:
        return {"✓", "The answer rests on exact arithmetic and theorems."};
    case Proof::Probable:
        return {"≈", "The answer rests on random tests, with the error bound that the report states."};
    case Proof::Undecided:
        return {"?", "Only what the sentence states is proved; the methods did not settle the rest."};
    case Proof::Unfinished:
        break;
    }
    return {"…", "A partial result: the computation has not run to its end."};
}

} // namespace

AnswerBar::AnswerBar() : badge_(new QLabel), sentence_(new TextLabel(1.25, 70)), warnings_(new TextLabel(0.95)) {
    badge_->setObjectName("badge");
    badge_->setAccessibleName("What the answer rests on");
    sentence_->setObjectName("answer");
    sentence_->setAccessibleName("Answer");
    // Room for two lines, so that the figures below stay where they are from one answer to the next.
    sentence_->setMinimumHeight(sentence_->fontMetrics().height() * 5 / 2);
    warnings_->setObjectName("warnings");
    warnings_->setAccessibleName("How the input was read");
    setTone(*warnings_, "warning");
    warnings_->hide();
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(18, 4, 14, 0);
    grid->setHorizontalSpacing(16);
    grid->setVerticalSpacing(0);
    grid->setColumnStretch(0, 1);
    grid->addWidget(sentence_, 0, 0);
    grid->addWidget(badge_, 0, 1, Qt::AlignVCenter);
    grid->addWidget(warnings_, 1, 0, 1, 2);
}

void AnswerBar::showAnswer(const Report& report) {
    const Proof proof = report.proof;
    const Badge badge = badgeOf(proof);
    const QString word = QString::fromStdString(std::string(name(proof)));
    badge_->setText(badge.sign + (" " + word));
    badge_->setToolTip(badge.meaning);
    badge_->setAccessibleDescription(word + ". " + badge.meaning);
    setTone(*badge_, word);
    badge_->show();
    setTone(*sentence_, "plain");
    sentence_->setContent(report.answer);
    Text warnings = "⚠";
    for (const Text& warning : report.warnings)
        warnings += " " + warning;
    warnings_->setContent(warnings);
    warnings_->setVisible(!report.warnings.empty());
}

void AnswerBar::setLarge(bool large) {
    sentence_->setFont(mathFont(large ? 1.7 : 1.25));
}

void AnswerBar::showRemark(const Text& remark) {
    badge_->hide();
    warnings_->hide();
    setTone(*sentence_, "muted");
    sentence_->setContent(remark);
}

} // namespace frobscope::ui
