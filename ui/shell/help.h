#pragma once

#include <QDialog>

namespace frobscope::ui {

/// The pages under :/docs, with links between them, Back, Forward and Contents.
class Manual : public QDialog {
public:
    explicit Manual(QWidget* parent);
};

/// Shows the version and the licence, without waiting.
void showAbout(QWidget* parent);

} // namespace frobscope::ui
