#include "ui/export/pdf/paper_figures.h"

#include "ui/export/figure_export.h"
#include "ui/plots/drawing/drawing.h"

#include <QPainter>
#include <algorithm>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr double gutter = 20;
constexpr double figureGap = 14;
constexpr double captionGap = 4;
constexpr Face captionFace{10, false, Face::Family::Serif, 1.4};
/// Figures are laid out larger and reduced by this factor, so that their type is no larger than the report's.
constexpr double reduction = 0.85;

struct Panel {
    const Picture* picture = nullptr;
    Text caption;
};

bool needsFullWidth(const Panel& panel) {
    const auto* plot = std::get_if<Plot>(panel.picture);
    return plot == nullptr ? std::holds_alternative<Diagram>(*panel.picture) : plot->x.categories.size() > 16;
}

Text captionOf(const Figure& figure, std::size_t number, std::size_t index) {
    const Aspect& aspect = figure.aspects[index];
    const Text& label = aspect.frames[figure.restingFrame()].label;
    Text caption = Text::of("Figure {}", number);
    if (figure.aspects.size() > 1)
        caption += std::string(1, static_cast<char>('a' + index % 26));
    caption += Text(". ") + figure.title;
    if (figure.aspects.size() > 1)
        caption += Text(": ") + aspect.name;
    if (!label.empty())
        caption += Text(" (") + label + ")";
    return (caption + ". " + (index == 0 ? figure.caption : Text())).folded(80);
}

void setRow(Galley& galley, const std::vector<Panel>& panels) {
    const bool alone = panels.size() == 1;
    const double cell = alone ? Galley::width : (Galley::width - gutter) / 2;
    const double width = alone && !needsFullWidth(panels.front()) ? 0.62 * cell : cell;
    double height = 0;
    std::vector<Galley::Column> captions;
    for (const Panel& panel : panels) {
        const QSizeF shape = naturalInches(*panel.picture);
        height = std::max(height, std::clamp(width * shape.height() / shape.width(), 225.0, 380.0));
        const Label caption(panel.caption, captionFace, cell);
        captions.push_back({caption, (captions.empty() ? 0 : cell + gutter) + (cell - caption.width()) / 2});
    }
    const auto paint = [=](QPainter& painter) {
        painter.translate((cell - width) / 2, 0);
        painter.scale(reduction, reduction);
        for (const Panel& panel : panels) {
            layOut(*panel.picture, {QSizeF(width, height) / reduction, Theme::light()}).paint(painter);
            painter.translate((cell + gutter) / reduction, 0);
        }
    };
    galley.add({height + captionGap, paint, true});
    galley.addLines(captions, true);
    galley.add({0, [](QPainter&) {}});
    galley.skip(figureGap);
}

} // namespace

void setFigures(Galley& galley, const std::vector<const Figure*>& figures, std::size_t firstNumber) {
    std::vector<Panel> panels;
    for (std::size_t i = 0; i < figures.size(); ++i) {
        const Figure& figure = *figures[i];
        for (std::size_t j = 0; j < figure.aspects.size(); ++j)
            panels.push_back(
                {&figure.aspects[j].frames[figure.restingFrame()].picture, captionOf(figure, firstNumber + i, j)});
    }
    for (auto first = panels.begin(); first != panels.end();) {
        const bool pair = first + 1 != panels.end() && !needsFullWidth(first[0]) && !needsFullWidth(first[1]);
        const auto end = first + (pair ? 2 : 1);
        setRow(galley, {first, end});
        first = end;
    }
}

} // namespace frobscope::ui
