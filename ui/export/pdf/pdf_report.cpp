#include "core/base/version.h"
#include "ui/export/pdf/galley.h"
#include "ui/export/pdf/paper_blocks.h"
#include "ui/export/pdf/paper_figures.h"
#include "ui/export/report_export.h"
#include "ui/plots/theme.h"

#include <QPainter>

namespace frobscope::ui {

using namespace report;

namespace {

QColor colourOf(Proof proof) {
    using Tone = Diagram::Tone;
    return Theme::light().colour(proof == Proof::Proved     ? Tone::Settled
                                 : proof == Proof::Probable ? Tone::Neutral
                                                            : Tone::Open);
}

struct Setter {
    void operator()(const outline::Title& title) {
        galley.skip(std::exchange(started, true) ? 48 : 0);
        galley.addLines({{Label(title.text.folded(120), serif(21), Galley::width)}}, true);
        galley.add(
            {18, [](QPainter& painter) { painter.fillRect(QRectF(0, 5, Galley::width, 0.9), Qt::black); }, true});
    }

    void operator()(const outline::Answer& said) {
        constexpr double padding = 12;
        const QColor colour = colourOf(said.proof);
        const Label badge(std::string(name(said.proof)), {11, true, Face::Family::Sans, 1.8});
        const double badgeWidth = badge.width() + 18;
        const Label answer(said.text.folded(240), serif(13), Galley::width - badgeWidth - 3 * padding);
        const double height = std::max(answer.height(), badge.height()) + 2 * padding;
        galley.skip(12);
        galley.add({height, [=](QPainter& painter) {
                        painter.fillRect(QRectF(0, 0, Galley::width, height), Theme::light().tint(colour, 0.07));
                        painter.fillRect(QRectF(0, 0, 3, height), colour);
                        answer.draw(painter, {padding + 2, padding}, Qt::black);
                        const QRectF pill(Galley::width - padding - badgeWidth, padding, badgeWidth, badge.height());
                        painter.setPen(QPen(colour, 1.2));
                        painter.setBrush(Qt::white);
                        painter.drawRoundedRect(pill, pill.height() / 2, pill.height() / 2);
                        badge.draw(painter, pill.topLeft() + QPointF(9, 0), colour.darker(150));
                    }});
        galley.skip(14);
    }

    void operator()(const outline::SectionHeading& heading) {
        galley.skip(22);
        galley.addLines({{Label(heading.text.folded(120), serif(15, true), Galley::width)}}, true);
        galley.skip(7);
    }

    void operator()(const outline::Figures& group) { setFigures(galley, group.figures, group.firstNumber); }
    void operator()(const Block& block) { setBlock(galley, block); }

    void operator()(const outline::References& references) {
        constexpr double indent = 28;
        for (std::size_t i = 0; i < references.entries.size(); ++i) {
            galley.addLines({{Label(Text::of("[{}]", i + 1), serif(11))},
                             {Label(references.entries[i], serif(11), Galley::width - indent), indent}});
            galley.skip(3);
        }
    }

    void operator()(const outline::Command& command) {
        for (const std::string& line : command.lines)
            galley.addLines({{Label(line, {11, false, Face::Family::Mono, 1.45}), 14}});
    }

    Galley galley;
    bool started = false;
};

} // namespace

QByteArray pdfReport(const std::vector<outline::Piece>& pieces, const Text& title) {
    Setter setter;
    for (const outline::Piece& piece : pieces)
        std::visit(setter, piece);
    return setter.galley.toPdf(title, Text::of("Frobscope {} · {}", std::string(version()), title));
}

} // namespace frobscope::ui
