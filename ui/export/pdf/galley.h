#pragma once

#include "ui/plots/drawing/label.h"

#include <functional>
#include <optional>

namespace frobscope::ui {

/// One long column of type, made of strips that a page break never cuts, and its division into A4 pages.
class Galley {
public:
    /// In units of 1/96 inch.
    static constexpr double width = 630;
    static constexpr double pageHeight = 940;

    struct Strip {
        double height = 0;
        std::function<void(QPainter&)> paint; ///< With the strip's top left corner at the origin.
        bool keepWithNext = false;
        /// A strip, such as the head of a table, that is repeated above this one at the top of a page.
        std::optional<std::size_t> head = {};
    };
    /// A label in a row of them.
    struct Column {
        Label label;
        double left = 0;
        QColor colour = Qt::black;
    };

    /// Returns the strip's position, for Strip::head.
    std::size_t add(Strip strip);
    /// Labels side by side, a strip for each line, with no line stranded alone on a page.
    void addLines(const std::vector<Column>& columns, bool keepWithNext = false);
    /// At least this much space before the next strip, unless that starts a page.
    void skip(double space);

    /// With `footer` and the page number at the foot of each page.
    [[nodiscard]] QByteArray toPdf(const report::Text& title, const report::Text& footer) const;

private:
    struct Placed {
        std::size_t strip = 0;
        double top = 0;
    };
    [[nodiscard]] std::vector<std::vector<Placed>> paginate() const;

    std::vector<Strip> strips_;
    std::vector<double> spaceBefore_;
    double pendingSpace_ = 0;
};

/// The type of reports.
constexpr Face serif(int size, bool bold = false) {
    return {size, bold, Face::Family::Serif, 1.45};
}

} // namespace frobscope::ui
