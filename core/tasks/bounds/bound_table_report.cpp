#include "core/tasks/bounds/bound_table_report.h"

#include "core/tasks/bounds/removal_text.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace bounds;
using namespace report;

namespace {

using Entry = BoundTable::Cell;

Key keyOf(const Entry& cell) {
    return keys::cell(std::to_string(cell.q) + "," + std::to_string(cell.genus));
}

Text labelOf(const Entry& cell) {
    return Text(cell.upper) + (cell.finished ? "" : "*");
}

Text tipOf(const Entry& cell) {
    return Text::of("$N_{}({}) <= {}${}", cell.q, cell.genus, cell.upper, cell.finished ? "" : ", unfinished");
}

/// For the first field.
Figure genusFigure(const BoundTable& table) {
    using Kind = Series::Kind;
    const long q = table.cells[0].q;
    Plot plot{{"genus", 0.5, static_cast<double>(table.largestGenus) + 0.5, true},
              {"points", static_cast<double>(q + 1), 0, true},
              {{Kind::DashedLine, "Weil", {Ink::guide}},
               {Kind::Line, "Serre", {2}},
               {Kind::Line, "Ihara", {3}},
               {Kind::Line, "Oesterlé", {4}},
               {Kind::Points, "proved here", {0}},
               {Kind::Points, "unfinished", {1}}}};
    Table data{{"Genus", "Weil", "Serre", "Ihara", "Oesterlé", "Proved here"}};
    for (std::size_t i = 0; i < table.cells.size(); i += table.fields.size()) {
        const Entry& cell = table.cells[i];
        const auto g = static_cast<double>(cell.genus);
        Row row{{{cell.genus, g}}, {keyOf(cell)}};
        for (const long bound :
             {cell.classical.weil, cell.classical.serre, cell.classical.ihara, cell.classical.oesterle}) {
            plot.series[row.cells.size() - 1].marks.push_back({g, static_cast<double>(bound)});
            row.cells.push_back({bound, static_cast<double>(bound)});
        }
        row.cells.push_back({labelOf(cell), static_cast<double>(cell.upper)});
        plot.series[cell.finished ? 4 : 5].marks.push_back(
            {g, static_cast<double>(cell.upper), keyOf(cell), tipOf(cell)});
        plot.y.max = plot.y.min + 1.4 * (static_cast<double>(cell.classical.least()) - plot.y.min);
        data.rows.push_back(std::move(row));
    }
    if (plot.series.back().marks.empty())
        plot.series.pop_back();
    return {figures::byGenus, Text::of("Bounds on $N_{}(g)$", q),
            "The classical bounds against the genus, and the bound that the search proves.", still(std::move(plot)),
            std::move(data)};
}

Figure tableFigure(const BoundTable& table) {
    HeatMap map{{"genus"}, {notation::Formula("q")}, "gain on the classical bounds"};
    Table data{{notation::Formula("g")}};
    for (std::size_t i = 0; i < table.cells.size(); ++i) {
        const Entry& cell = table.cells[i];
        const std::size_t field = i % table.fields.size();
        if (cell.genus == 1) {
            map.y.categories.emplace_back(cell.q);
            data.columns.push_back(Text::of("$q = {}$", cell.q));
        }
        if (field == 0) {
            map.x.categories.emplace_back(cell.genus);
            data.rows.push_back({{{cell.genus, static_cast<double>(cell.genus)}}});
        }
        data.rows.back().cells.push_back({labelOf(cell), static_cast<double>(cell.upper)});
        map.tiles.push_back({static_cast<int>(cell.genus - 1), static_cast<int>(field),
                             static_cast<double>(cell.classical.least() - cell.upper), keyOf(cell), tipOf(cell),
                             labelOf(cell)});
    }
    return {figures::boundTable, Text::of("Upper bounds on $N_q(g)$"),
            "A star marks a bound that is proved, but whose search is unfinished.", still(std::move(map)),
            std::move(data)};
}

} // namespace

Report tableReport(const BoundTable& table) {
    const long finished = std::ranges::count(table.cells, true, &Entry::finished);
    const long gains =
        std::ranges::count_if(table.cells, [](const Entry& cell) { return cell.upper < cell.classical.least(); });
    Text fields;
    for (const PrimePower& q : table.fields)
        fields += (fields.empty() ? Text() : ", ") + printFieldSize(q);
    Report report{
        "A table of upper bounds on the number of points",
        {{"Fields", fields}, {"Genus", Text::of("1 to {}", table.largestGenus)}, {"Criteria", spoken(table.criteria)}},
        Text::of("The search beats all four classical bounds in {} of {} cells, and is finished in {}.", gains,
                 table.cells.size(), finished),
        {{"Cells", table.cells.size()},
         {"Finished", finished},
         {"Improved", gains},
         {"Budget", Text::of("{} s for each", rounded(table.budget, 1))}}};
    for (const Entry& cell : table.cells)
        report.links[keyOf(cell)] = {Text::of("Prove {}", tipOf(cell)),
                                     views::proof,
                                     {{"q", std::to_string(cell.q)}, {"g", std::to_string(cell.genus)}}};
    const std::vector<Block> blocks{report.summary,
                                    Paragraph{"Every bound is proved. A star says that more time might lower it. In "
                                              "the window, a click on a bound opens its proof.",
                                              true}};
    report.sections = {{views::byGenus, "By genus", {genusFigure(table)}, blocks},
                       {views::boundTable, "Table", {tableFigure(table)}, blocks}};
    for (Section& section : report.sections)
        section.table = section.figures[0].data;
    report.references = {koehnleinReference()};
    return report;
}

} // namespace frobscope::tasks
