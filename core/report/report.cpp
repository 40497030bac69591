#include "core/report/report.h"

namespace frobscope::report {

std::string_view name(Proof proof) {
    switch (proof) {
    case Proof::Proved:
        return "proved";
    case Proof::Probable:
        return "probable";
    case Proof::Undecided:
        return "undecided";
    case Proof::Unfinished:
        break;
    }
    return "unfinished";
}

namespace {

/// Once as it is typed, and once as it is shown.
std::string plainText(const Block& block) {
    std::string typed;
    std::string shown;
    for (const Text& text : textsOf(block)) {
        typed += text.plain() + " | ";
        shown += text.unicode() + " | ";
    }
    return typed + "\n" + shown + "\n";
}

bool hasKey(const Picture& picture, const Key& key) {
    if (const auto* plot = std::get_if<Plot>(&picture))
        return std::ranges::any_of(
            plot->series, [&](const Series& series) { return std::ranges::count(series.marks, key, &Mark::key) > 0; });
    if (const auto* map = std::get_if<HeatMap>(&picture))
        return std::ranges::count(map->tiles, key, &HeatMap::Tile::key) > 0;
    return std::ranges::count(std::get<Diagram>(picture).nodes, key, &Diagram::Node::key) > 0;
}

} // namespace

std::vector<Text> textsOf(const Block& block) {
    std::vector<Text> texts;
    if (const auto* heading = std::get_if<Heading>(&block)) {
        texts.push_back(heading->text);
    } else if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
        texts.push_back(paragraph->text);
    } else if (const auto* facts = std::get_if<Facts>(&block)) {
        for (const Fact& fact : *facts)
            texts.insert(texts.end(), {fact.label, fact.value});
    } else if (const auto* matrix = std::get_if<Matrix>(&block)) {
        for (const auto& row : matrix->rows)
            texts.insert(texts.end(), row.begin(), row.end());
    } else {
        for (const Row& row : std::get<Table>(block).rows)
            for (const Cell& cell : row.cells)
                texts.push_back(cell.text);
    }
    return texts;
}

bool Section::hasKey(const Key& key) const {
    for (const Figure& figure : figures)
        for (const Frame& frame : figure.aspects.front().frames)
            if (frame.key == key || report::hasKey(frame.picture, key))
                return true;
    return table &&
           std::ranges::any_of(table->rows, [&](const Row& row) { return std::ranges::count(row.keys, key) > 0; });
}

std::string Report::plainText() const {
    std::string all = report::plainText(Paragraph{answer}) + report::plainText(input) + report::plainText(summary);
    for (const Section& part : sections) {
        for (const Block& block : part.blocks)
            all += report::plainText(block);
        for (const Figure& drawn : part.figures)
            all += report::plainText(drawn.data);
        all += part.table ? report::plainText(*part.table) : "";
    }
    for (const auto& entry : details)
        for (const Block& block : entry.second.blocks)
            all += report::plainText(block);
    return all;
}

const Section* Report::section(const ViewName& name) const {
    for (const Section& section : sections)
        if (section.name == name)
            return &section;
    return nullptr;
}

const Figure* Report::figure(const FigureName& name) const {
    for (const Section& section : sections)
        for (const Figure& figure : section.figures)
            if (figure.name == name)
                return &figure;
    return nullptr;
}

} // namespace frobscope::report
