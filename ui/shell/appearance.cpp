#include "ui/shell/appearance.h"

#include "ui/plots/theme.h"
#include "ui/workspaces/formula_edit.h"

#include <QApplication>
#include <QSettings>
#include <map>

namespace frobscope::ui {
namespace {

const char* const settingName = "appearance";
const QStringList settingValues{"system", "light", "dark"};
constexpr double leastPointSize = 10;

const char* const styleSheet = R"(
    QMenuBar, QStatusBar { background: @ground; }
    QMenuBar { border-bottom: 1px solid @rule; }
    QMenuBar::item { padding: 4px 10px; background: transparent; }
    QMenuBar::item:selected { background: @tint; }
    QStatusBar { border-top: 1px solid @rule; }
    QStatusBar::item { border: none; }
    QSplitter::handle { background: @rule; }
    #sidebar { background: @ground; }
    #sidebar QListWidget { background: transparent; border: none; outline: none; }
    #subjects::item { padding: 7px 11px; border-left: 3px solid transparent; color: @text; }
    #subjects::item:selected { background: @tint; border-left-color: @muted; }
    #subjects::item:selected:focus { border-left-color: @accent; }
    #inputs { background: @wash; border-bottom: 1px solid @rule; }
    #lesson { background: @tint; border-bottom: 1px solid @rule; }
#ownNote { background: @paper; border: none; border-top: 1px solid @rule; padding: 4px 10px; }
#pages { border-top: 1px solid @rule; }
    #cover { background: @veil; }
    #inputs QLineEdit { background: @paper; border: 1px solid @edge; border-radius: 4px; padding: 4px 5px; }
    #inputs QLineEdit:focus { border-color: @accent; }
    #inputs QPushButton { background: @paper; border: 1px solid @edge; border-radius: 4px; padding: 5px 12px;
                          outline: none; }
    #inputs QPushButton:hover { background: @tint; }
    #inputs QPushButton:disabled { background: transparent; border-color: @rule; }
    #inputs QPushButton#options { background: transparent; border-color: transparent; padding: 5px 4px; }
    #inputs QPushButton#compute { background: @accent; border-color: @accent; color: @paper; }
    #inputs QPushButton:focus, #inputs QPushButton#options:focus, #inputs QPushButton#compute:focus {
        border-color: @text; text-decoration: underline; }
    #enlarge { border: 1px solid transparent; color: @accent; padding: 0 6px; }
    #enlarge:hover, #enlarge:focus { border-color: @accent; }
    #views { outline: none; }
    #views::tab { color: @muted; background: transparent; border: none; border-bottom: 2px solid transparent;
                  padding: 6px 7px; margin-left: 6px; }
    #views::tab:hover { color: @text; }
    #views::tab:selected { color: @text; border-bottom-color: @accent; }
    #views::tab:selected:focus { background: @tint; }
    QProgressBar { background: @rule; border: none; border-radius: 3px; max-height: 6px; }
    QProgressBar::chunk { background: @accent; border-radius: 3px; }
    QLabel[tone="plain"] { color: @text; }
    QLabel[tone="muted"] { color: @muted; }
    QLabel[tone="mistake"] { color: @mistake; }
    QLabel[tone="warning"] { color: @doubt; }
    #badge { color: @muted; border: 1px dashed @muted; border-radius: 11px; padding: 3px 10px; font-weight: bold; }
    #badge[tone="proved"] { color: @proved; border: 1px solid @proved; }
    #badge[tone="probable"] { color: @accent; border: 1px solid @accent; }
    #badge[tone="undecided"] { color: @doubt; border: 1px solid @doubt; }
)";

using Colours = std::map<QString, QColor>;

QColor mixed(const QColor& ground, const QColor& ink, float share) {
    const auto mix = [share](float from, float to) { return from + (to - from) * share; };
    return QColor::fromRgbF(mix(ground.redF(), ink.redF()), mix(ground.greenF(), ink.greenF()),
                            mix(ground.blueF(), ink.blueF()));
}

/// The page has the colours of the figures, so that they stand on it without a frame.
Colours coloursOf(const Theme& theme) {
    const QColor accent = theme.dark ? QColor(0x6c, 0xb8, 0xec) : QColor(0x00, 0x62, 0x9e);
    QColor veil = theme.background;
    veil.setAlpha(225);
    return {{"paper", theme.background},
            {"text", theme.text},
            {"muted", theme.mutedText},
            {"accent", accent},
            {"veil", veil},
            {"wash", mixed(theme.background, theme.text, 0.025F)},
            {"ground", mixed(theme.background, theme.text, 0.05F)},
            {"rule", mixed(theme.background, theme.text, 0.14F)},
            {"edge", mixed(theme.background, theme.text, 0.3F)},
            {"tint", mixed(theme.background, accent, 0.17F)},
            {"proved", theme.dark ? QColor(0x4f, 0xd1, 0xa5) : QColor(0x00, 0x73, 0x54)},
            {"doubt", theme.dark ? QColor(0xf0, 0xb8, 0x4a) : QColor(0x8f, 0x5c, 0x00)}};
}

QPalette paletteOf(const Colours& colours) {
    QPalette palette(colours.at("ground"), colours.at("paper"));
    const auto set = [&](const char* name, std::initializer_list<QPalette::ColorRole> roles) {
        for (const QPalette::ColorRole role : roles)
            palette.setColor(role, colours.at(name));
    };
    set("paper", {QPalette::Window, QPalette::Base, QPalette::HighlightedText, QPalette::ToolTipBase});
    set("text", {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText});
    set("accent", {QPalette::Highlight, QPalette::Link, QPalette::LinkVisited});
    set("muted", {QPalette::PlaceholderText});
    palette.setColor(QPalette::AlternateBase, mixed(colours.at("paper"), colours.at("accent"), 0.08F));
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, role, mixed(colours.at("paper"), colours.at("text"), 0.42F));
    return palette;
}

/// Returns whether the desktop is dark.
bool takeOverStyle() {
    const bool dark = Theme::of(QApplication::palette()).dark;
    QApplication::setStyle("Fusion");
    QFont font = QApplication::font();
    font.setPointSizeF(std::max(QFontInfo(font).pointSizeF(), leastPointSize));
    QApplication::setFont(font);
    return dark;
}

QSettings settings() {
    return QSettings("frobscope", "frobscope");
}

} // namespace

Appearance savedAppearance() {
    const qsizetype position = settingValues.indexOf(settings().value(settingName).toString());
    return position < 0 ? Appearance::System : static_cast<Appearance>(position);
}

void saveAppearance(Appearance appearance) {
    settings().setValue(settingName, settingValues[static_cast<int>(appearance)]);
}

void applyAppearance(Appearance appearance) {
    static const bool darkDesktop = takeOverStyle();
    const bool dark = appearance == Appearance::System ? darkDesktop : appearance == Appearance::Dark;
    Colours colours = coloursOf(dark ? Theme::night() : Theme::light());
    const QPalette palette = paletteOf(colours);
    colours["mistake"] = mistakeColour(palette);
    QString sheet = styleSheet;
    for (const auto& [name, colour] : colours)
        sheet.replace("@" + name, colour.name(QColor::HexArgb));
    // While a style sheet is set, a new palette does not reach the widgets.
    qApp->setStyleSheet({});
    QApplication::setPalette(palette);
    qApp->setStyleSheet(sheet);
}

} // namespace frobscope::ui
