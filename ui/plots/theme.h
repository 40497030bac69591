#pragma once

#include "core/report/figure.h"

#include <QColor>
#include <QPalette>

namespace frobscope::ui {

/// The colours of figures and badges. The inks are those of Okabe and Ito, which colour-blind readers tell apart.
struct Theme {
    bool dark = false;
    QColor background;
    QColor text;
    QColor mutedText;
    QColor grid;
    QColor highlight;

    [[nodiscard]] QColor colour(report::Ink ink) const;
    [[nodiscard]] QColor colour(report::Diagram::Tone tone) const;
    /// An opaque blend, from the background at strength 0 to `colour` at 1.
    [[nodiscard]] QColor tint(const QColor& colour, double strength) const;

    /// Black on white, as exports use.
    static Theme light();
    static Theme night();
    /// Whichever suits the palette.
    static Theme of(const QPalette& palette);
};

} // namespace frobscope::ui
