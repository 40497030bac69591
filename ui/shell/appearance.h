#pragma once

namespace frobscope::ui {

enum class Appearance { System, Light, Dark };

/// The user's last choice; System at first.
Appearance savedAppearance();
void saveAppearance(Appearance appearance);

/// Sets the style, palette, font size and style sheet of the application. System takes light or dark from the palette
/// that the desktop gave at the first call.
void applyAppearance(Appearance appearance);

} // namespace frobscope::ui
