#include "core/tasks/common/rings.h"

#include "core/notation/printing.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace notation;
using namespace report;

Figure chainFigure(const std::vector<ChainLink>& chain) {
    using Tone = Diagram::Tone;
    Diagram diagram;
    Table data{{"Ring", "Facts"}};
    for (const ChainLink& link : chain) {
        const std::size_t position = diagram.nodes.size();
        diagram.nodes.push_back({link.key, 0, static_cast<double>(chain.size() - 1 - position), link.title, link.lines,
                                 link.open       ? Tone::Open
                                 : link.computed ? Tone::Settled
                                                 : Tone::Neutral});
        if (position > 0)
            diagram.edges.push_back({position - 1, position, true});
        data.rows.push_back({{{link.title}, {listOf(link.lines)}}});
    }
    return {figures::ringChain, "The chain of rings", "Each arrow is an inclusion. The endomorphisms are marked.",
            still(std::move(diagram)), std::move(data)};
}

Formula combination(long rank, long first, const std::function<Formula(long)>& coordinate) {
    std::string sum;
    for (long k = rank - 1; k >= 0; --k) {
        const std::vector<Formula> coefficients =
            k == 0 ? std::vector{coordinate(k)} : std::vector{Formula(), coordinate(k)};
        if (const Formula term = printSum(coefficients, "b_" + std::to_string(first + k)); term.plain() != "0")
            sum.append(sum.empty() || term.plain().starts_with('-') ? "" : "+").append(term.plain());
    }
    return Formula(sum.empty() ? "0" : sum);
}

Table multiplicationTable(long rank, long first, const std::function<Formula(long, long, long)>& coordinate) {
    const long shown = std::min(rank, 8L);
    Table table{{"×"}};
    for (long i = 1; i < shown; ++i) {
        table.columns.push_back(Text::of("$b_{}$", first + i));
        Row row{{{table.columns.back()}}};
        for (long j = 1; j < shown; ++j)
            row.cells.push_back({combination(rank, first, [&](long k) { return coordinate(i, j, k); })});
        table.rows.push_back(std::move(row));
    }
    if (shown < rank)
        table.rows.push_back({std::vector<Cell>(shown, {"⋮"})});
    return table;
}

} // namespace frobscope::tasks
