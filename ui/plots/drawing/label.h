#pragma once

#include "core/report/text.h"

#include <QColor>
#include <QRectF>
#include <QString>
#include <limits>

class QPainter;

namespace frobscope::ui {

struct Face {
    enum class Family { Sans, Serif, Mono };
    int size = 12; ///< In units of 1/96 inch.
    bool bold = false;
    Family family = Family::Sans;
    double leading = 1.25; ///< The height of a line, in sizes.
};

/// A Text set in lines. Its measures are unhinted, so they hold on the screen, on paper and at every magnification.
class Label {
public:
    static constexpr double unlimited = std::numeric_limits<double>::infinity();

    Label() = default;
    /// Never wider than `width`, if one character fits: lines end at spaces and hyphens, or failing that anywhere.
    Label(const report::Text& text, const Face& face, double width = unlimited);
    /// On one line of about `width` at most, with formulas folded and prose cut as far as that needs.
    static Label shortened(const report::Text& text, const Face& face, double width);

    [[nodiscard]] double width() const { return width_; }
    [[nodiscard]] double height() const { return lineHeight() * static_cast<double>(lines_.size()); }
    [[nodiscard]] QSizeF size() const { return {width(), height()}; }
    [[nodiscard]] double lineHeight() const { return face_.size * face_.leading; }
    [[nodiscard]] std::size_t lineCount() const { return lines_.size(); }
    /// The least width at which no word is split.
    [[nodiscard]] double widestWord() const { return widestWord_; }
    /// The characters drawn, with a space between lines.
    [[nodiscard]] QString characters() const;
    /// That line alone, or nothing past the last.
    [[nodiscard]] Label line(std::size_t index) const;

    /// `align` places each line within the label's own width.
    void draw(QPainter& painter, QPointF topLeft, const QColor& colour, Qt::Alignment align = Qt::AlignLeft) const;

    /// Characters of one style.
    struct Run {
        QString characters;
        bool italic = false;
        int script = 0; ///< 1 above the line, -1 below it.
        double x = 0;
        double width = 0;
    };
    struct Line {
        std::vector<Run> runs;
        double width = 0;
    };

private:
    Face face_;
    std::vector<Line> lines_;
    double width_ = 0;
    double widestWord_ = 0;
};

} // namespace frobscope::ui
