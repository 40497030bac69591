#include "ui/plots/theme.h"

#include <array>

namespace frobscope::ui {

using namespace report;

QColor Theme::colour(Ink ink) const {
    // Yellow is too faint on white and black is lost at night, so each theme takes seven of the eight.
    constexpr std::array<QRgb, 7> onLight{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};
    constexpr std::array<QRgb, 7> onDark{0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0xf0e442, 0x0072b2};
    if (ink.index < 0)
        return {dark ? QRgb{0x8d939c} : QRgb{0x858b93}};
    return {(dark ? onDark : onLight)[ink.index % onLight.size()]};
}

QColor Theme::colour(Diagram::Tone tone) const {
    switch (tone) {
    case Diagram::Tone::Neutral:
        return colour(Ink{0});
    case Diagram::Tone::Settled:
        return colour(Ink{2});
    case Diagram::Tone::Open:
        return {QRgb{0xe69f00}};
    case Diagram::Tone::Found:
        return {QRgb{0xd55e00}};
    case Diagram::Tone::Absent:
        break;
    }
    return colour(Ink{Ink::guide});
}

QColor Theme::tint(const QColor& colour, double strength) const {
    const auto mix = [strength](int from, int to) { return qRound(from + strength * (to - from)); };
    return {mix(background.red(), colour.red()), mix(background.green(), colour.green()),
            mix(background.blue(), colour.blue())};
}

Theme Theme::light() {
    return {false, QColor(0xffffff), QColor(0x16181c), QColor(0x5a606a), QColor(0xe6e8ec), QColor(0x16181c)};
}

Theme Theme::night() {
    return {true, QColor(0x1e2024), QColor(0xe8eaed), QColor(0xa8aeb8), QColor(0x363a41), QColor(0xf0e442)};
}

Theme Theme::of(const QPalette& palette) {
    const auto isDark = [&](QPalette::ColorRole role) { return palette.color(role).lightness() < 128; };
    Theme theme = isDark(QPalette::Window) ? night() : light();
    if (isDark(QPalette::Base) == theme.dark) {
        theme.background = palette.color(QPalette::Base);
        theme.grid = theme.tint(theme.text, 0.11);
    }
    return theme;
}

} // namespace frobscope::ui
