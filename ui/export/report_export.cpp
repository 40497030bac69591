#include "ui/export/report_export.h"

#include "core/base/errors.h"
#include "core/base/version.h"
#include "ui/export/paper_blocks.h"
#include "ui/export/paper_figures.h"
#include "ui/export/write_file.h"
#include "ui/plots/theme.h"

#include <QFileInfo>
#include <QPainter>
#include <set>

namespace frobscope {
namespace {

QColor colourOf(Proof proof) {
    using Tone = Diagram::Tone;
    return Theme::light().colour(proof == Proof::Proved     ? Tone::Settled
                                 : proof == Proof::Probable ? Tone::Neutral
                                                            : Tone::Open);
}

/// Lines for a shell, each but the last ending in a backslash, so that they can be pasted as they stand.
std::vector<QString> shellLines(const QString& command, qsizetype length) {
    std::vector<QString> lines;
    QString rest = command;
    while (rest.size() > length) {
        QChar quote;
        qsizetype lastSpace = 0;
        const qsizetype end = rest[length - 4].isHighSurrogate() || rest[length - 4] == u'\\' ? length - 4 : length - 3;
        for (qsizetype i = 0; i < end; ++i)
            if (quote.isNull() && rest[i] == u'\\')
                ++i;
            else if (quote.isNull() ? rest[i] == u'\'' : rest[i] == quote)
                quote = quote.isNull() ? rest[i] : QChar();
            else if (quote.isNull() && rest[i] == u' ')
                lastSpace = i;
        // Within quotes a backslash would be taken literally, so they are closed and opened again.
        const bool atSpace = lastSpace > length / 2;
        const QString reopened = atSpace || quote.isNull() ? QString() : QString(quote);
        lines.push_back(rest.left(atSpace ? lastSpace + 1 : end) + reopened + u'\\');
        rest = reopened + rest.mid(atSpace ? lastSpace + 1 : end);
    }
    lines.push_back(rest);
    return lines;
}

class ReportSetter {
public:
    explicit ReportSetter(const Report& report) : report_(report) {
        setTitle();
        setBlock(galley_, report.input);
        setAnswer();
        setBlock(galley_, report.summary);
        for (const Section& section : report.sections)
            setSection(section);
        setReferences();
        setCommand();
    }

    [[nodiscard]] QByteArray pdf() const { return galley_.toPdf(report_.title, program_ + " · " + report_.title); }

private:
    void setTitle() {
        galley_.addLines({{Label(report_.title.folded(120), serif(21), Galley::width)}}, true);
        galley_.add({18, [](QPainter& painter) { painter.fillRect(QRectF(0, 5, Galley::width, 0.9), Qt::black); }});
    }

    void setAnswer() {
        constexpr double padding = 12;
        const QColor colour = colourOf(report_.proof);
        const Label badge(std::string(name(report_.proof)), {11, true, Face::Family::Sans, 1.8});
        const double badgeWidth = badge.width() + 18;
        const Label answer(report_.answer.folded(240), serif(13), Galley::width - badgeWidth - 3 * padding);
        const double height = std::max(answer.height(), badge.height()) + 2 * padding;
        galley_.skip(12);
        galley_.add({height, [=](QPainter& painter) {
                         painter.fillRect(QRectF(0, 0, Galley::width, height), Theme::light().tint(colour, 0.07));
                         painter.fillRect(QRectF(0, 0, 3, height), colour);
                         answer.draw(painter, {padding + 2, padding}, Qt::black);
                         const QRectF pill(Galley::width - padding - badgeWidth, padding, badgeWidth, badge.height());
                         painter.setPen(QPen(colour, 1.2));
                         painter.setBrush(Qt::white);
                         painter.drawRoundedRect(pill, pill.height() / 2, pill.height() / 2);
                         badge.draw(painter, pill.topLeft() + QPointF(9, 0), colour.darker(150));
                     }});
        galley_.skip(14);
    }

    void setHeading(const Text& title) {
        galley_.skip(22);
        galley_.addLines({{Label(title.folded(120), serif(15, true), Galley::width)}}, true);
        galley_.skip(7);
    }

    void setSection(const Section& section) {
        std::vector<const Figure*> figures;
        const std::size_t firstNumber = figuresSet_.size() + 1;
        for (const Figure& figure : section.figures)
            if (figuresSet_.insert(figure.name).second)
                figures.push_back(&figure);
        if (figures.empty() && section.blocks.empty() && !section.table)
            return;
        setHeading(Text::of("{}. {}", ++sectionCount_, section.title));
        setFigures(galley_, figures, firstNumber);
        for (const Block& block : section.blocks)
            setBlock(galley_, block);
        // The other aspects restate the first, and their details would bury its witnesses.
        for (const Figure* figure : figures)
            if (const auto* diagram =
                    std::get_if<Diagram>(&figure->aspects.front().frames[figure->restingFrame()].picture))
                setDetails(*diagram);
        if (section.table)
            setBlock(galley_, *section.table);
    }

    void setDetails(const Diagram& diagram) {
        for (const Diagram::Node& node : diagram.nodes) {
            const auto found = report_.details.find(node.key);
            if (found == report_.details.end() || !detailsSet_.insert(node.key).second)
                continue;
            setBlock(galley_, Heading{found->second.title});
            for (const Block& block : found->second.blocks)
                setBlock(galley_, block);
        }
    }

    void setReferences() {
        constexpr double indent = 28;
        if (!report_.references.empty())
            setHeading("References");
        for (std::size_t i = 0; i < report_.references.size(); ++i) {
            galley_.addLines({{Label(Text::of("[{}]", i + 1), serif(11))},
                              {Label(report_.references[i], serif(11), Galley::width - indent), indent}});
            galley_.skip(3);
        }
    }

    void setCommand() {
        constexpr Face mono{11, false, Face::Family::Mono, 1.45};
        constexpr qsizetype lineLength = 92;
        if (report_.command.empty())
            return;
        setHeading("To reproduce");
        galley_.addLines({{Label(Text::of("This result was computed by {} with", program_), serif(12))}}, true);
        galley_.skip(4);
        for (const QString& line : shellLines(QString::fromStdString(report_.command), lineLength))
            galley_.addLines({{Label(line.toStdString(), mono), 14}});
    }

    const Report& report_;
    const Text program_ = Text::of("Frobscope {}", std::string(version()));
    Galley galley_;
    std::size_t sectionCount_ = 0;
    std::set<std::string> figuresSet_;
    std::set<Key> detailsSet_;
};

} // namespace

void exportReport(const Report& report, const QString& path) {
    if (QFileInfo(path).suffix().toLower() != "pdf")
        throw InvalidInput("The name of the report, " + path.toStdString() + ", must end in .pdf.");
    writeFile(path, ReportSetter(report).pdf());
}

} // namespace frobscope
