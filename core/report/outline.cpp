#include "core/report/outline.h"

#include "core/base/unicode.h"

#include <set>
#include <sstream>

namespace frobscope::report {
namespace {

using namespace outline;

std::vector<std::string> shellLines(const std::string& command) {
    constexpr std::size_t length = 86;
    std::vector<std::string> lines;
    std::u32string rest = decodeUtf8(command);
    while (rest.size() > length) {
        bool quoted = false;
        std::size_t lastSpace = 0;
        const std::size_t end = rest[length - 4] == '\\' ? length - 4 : length - 3;
        for (std::size_t i = 0; i < end; ++i)
            if (!quoted && rest[i] == '\\')
                ++i;
            else if (rest[i] == '\'')
                quoted = !quoted;
            else if (!quoted && rest[i] == ' ')
                lastSpace = i;
        // Within quotes a backslash would be taken literally, so they are closed and opened again.
        const std::size_t cut = lastSpace > length / 2 ? lastSpace + 1 : end;
        const std::u32string reopened = lastSpace > length / 2 || !quoted ? U"" : U"'";
        lines.push_back(encodeUtf8(rest.substr(0, cut) + reopened + U"\\"));
        rest.replace(0, cut, reopened);
    }
    lines.push_back(encodeUtf8(rest));
    return lines;
}

class Outliner {
public:
    void add(const Report& report, const std::string& note) {
        sections_ = 0;
        shown_.clear();
        pieces.insert(pieces.end(), {Title{report.title}, Block(report.input), Answer{report.answer, report.proof}});
        for (const Text& warning : report.warnings)
            pieces.emplace_back(Block(Paragraph{"Warning: " + warning}));
        std::istringstream lines(note);
        for (std::string line; std::getline(lines, line);)
            if (!line.empty())
                pieces.emplace_back(Block(Paragraph{line}));
        pieces.emplace_back(Block(report.summary));
        for (const Section& section : report.sections)
            addSection(report, section);
        if (!report.references.empty())
            pieces.insert(pieces.end(), {SectionHeading{"References"}, References{report.references}});
        if (!report.command.empty())
            pieces.insert(pieces.end(),
                          {SectionHeading{"To reproduce"},
                           Block(Paragraph{Text::of("This result was computed by Frobscope {} with", report.version)}),
                           Command{shellLines(report.command)}});
    }

    std::vector<Piece> pieces;

private:
    void addSection(const Report& report, const Section& section) {
        Figures figures{{}, figures_ + 1};
        for (const Figure& figure : section.figures)
            if (shown_.insert("figure " + figure.name.text()).second)
                figures.figures.push_back(&figure);
        figures_ += figures.figures.size();
        // The window repeats the summary beside its figures; paper has it at the top.
        std::vector<Block> blocks = section.blocks;
        std::erase_if(blocks, [&](const Block& block) {
            const auto* facts = std::get_if<Facts>(&block);
            return facts != nullptr &&
                   std::search(report.summary.begin(), report.summary.end(), facts->begin(), facts->end(),
                               [](const Fact& a, const Fact& b) { return a.value == b.value; }) != report.summary.end();
        });
        if (figures.figures.empty() && blocks.empty() && !section.table)
            return;
        pieces.insert(pieces.end(), {SectionHeading{Text::of("{}. {}", ++sections_, section.title)}, figures});
        pieces.insert(pieces.end(), blocks.begin(), blocks.end());
        // Other aspects and later sections restate the first, and their details would bury its witnesses.
        for (const Figure* figure : figures.figures)
            if (const auto* diagram =
                    std::get_if<Diagram>(&figure->aspects.front().frames[figure->restingFrame()].picture);
                diagram != nullptr && sections_ == 1)
                for (const Diagram::Node& node : diagram->nodes)
                    if (const auto found = report.details.find(node.key);
                        found != report.details.end() && shown_.insert(node.key.text()).second) {
                        pieces.emplace_back(Block(Heading{found->second.title}));
                        pieces.insert(pieces.end(), found->second.blocks.begin(), found->second.blocks.end());
                    }
        if (section.table)
            pieces.emplace_back(Block(*section.table));
    }

    std::size_t sections_ = 0;
    std::size_t figures_ = 0;
    std::set<std::string> shown_;
};

} // namespace

std::vector<Piece> outlineOf(const std::vector<NotedReport>& reports) {
    Outliner outliner;
    for (const NotedReport& noted : reports)
        outliner.add(*noted.report, noted.note);
    return std::move(outliner.pieces);
}

} // namespace frobscope::report
