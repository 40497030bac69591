#pragma once

#include "core/base/errors.h"

#include <QLineEdit>

namespace frobscope::ui {

/// A line of input that can underline a mistake.
class FormulaEdit : public QLineEdit {
    Q_OBJECT
public:
    FormulaEdit();

    /// Underlines that stretch of the text; an empty one marks a position. Any edit removes the line.
    void underline(std::optional<TextSpan> span);
    /// The stretch that is underlined.
    [[nodiscard]] std::optional<QString> underlined() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// In UTF-16 units, as QString counts.
    struct Range {
        qsizetype start = 0;
        qsizetype end = 0;
    };
    std::optional<Range> mistake_;
};

/// The colour of mistakes, readable on that palette.
QColor mistakeColour(const QPalette& palette);

} // namespace frobscope::ui
