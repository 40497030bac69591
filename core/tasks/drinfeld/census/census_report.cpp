#include "core/tasks/drinfeld/census/census_report.h"

#include "core/notation/printing.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/common/shares.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace notation;
using namespace report;

namespace {

using Kind = Series::Kind;

Text described(const FiniteField& field, const PolynomialSelection& selection, std::string_view variable) {
    constexpr std::size_t mostShown = 12;
    if (const auto& degrees = selection.degrees)
        return degrees->least < 0 ? Text::of("all of degree at most {}", degrees->greatest)
                                  : Text::of("all of degree {} to {}", degrees->least, degrees->greatest);
    Text list;
    for (std::size_t i = 0; i < std::min(mostShown, selection.listed.size()); ++i)
        list += (i == 0 ? Text() : ", ") + print(field, selection.listed[i], variable);
    return selection.listed.size() > mostShown ? Text::of("{}, … ({} in all)", list, selection.listed.size()) : list;
}

Figure placesFigure(const CensusCounts& counts) {
    constexpr long mostShown = 40;
    Plot plot{{"places needed", 0.5, 10.5, true}, {"share of pairs", 0, 0.05}, {{Kind::Bars, {}, {0}}}};
    Table data{{"Places needed", "Pairs"}};
    for (const auto& [places, pairs] : counts.placesNeeded) {
        data.rows.push_back({{{places}, {pairs}}});
        if (places > mostShown)
            continue;
        plot.series[0].marks.push_back({static_cast<double>(places),
                                        share(pairs, counts.surjective),
                                        {},
                                        Text::of("{} pairs need {} places", pairs, places)});
        plot.x.max = std::max(plot.x.max, static_cast<double>(places) + 0.5);
        plot.y.max = std::max(plot.y.max, 1.08 * share(pairs, counts.surjective));
    }
    return {figures::placesNeeded, "Places needed", "How many witnesses prove a pair surjective.",
            still(std::move(plot)), std::move(data)};
}

Figure exceptionsFigure(const CensusCounts& counts) {
    Plot plot{{Text::of("degree of $l$")},
              {"pairs", 0, 5, true},
              {{Kind::Bars, "all", {0}}, {Kind::Bars, "stable line", {1}}, {Kind::Bars, "det", {2}}}};
    Table data{{Text::of("deg $l$"), "All", "Line", "Det"}};
    for (const auto& [degree, some] : counts.byDegree) {
        data.rows.push_back({{{degree}}});
        std::size_t series = 0;
        for (const long pairs : {some.notSurjective, some.borel, some.determinant}) {
            plot.series[series++].marks.push_back({static_cast<double>(plot.x.categories.size()),
                                                   static_cast<double>(pairs),
                                                   {},
                                                   Text::of("{} pairs", pairs)});
            data.rows.back().cells.push_back({pairs});
        }
        plot.x.categories.emplace_back(degree);
        plot.y.max = std::max(plot.y.max, 1.08 * static_cast<double>(some.notSurjective));
    }
    return {figures::exceptions, "Not surjective",
            "All such pairs, those with a stable line, and those whose determinant is not onto.",
            still(std::move(plot)), std::move(data)};
}

Table exceptionsTable(Report& report, const CensusRequest& request, const CensusCounts& counts) {
    const std::size_t mostRows = counts.modules < request.modules() ? 200 : 20000;
    const FiniteField& field = request.field;
    const auto known = [](const std::optional<ZZ>& n) { return n ? Cell{*n, NTL::conv<double>(*n)} : Cell{"?"}; };
    Table table{{Formula("g"), Formula("Delta"), Formula("l"), "Index of det", "Stable lines"}};
    if (request.orders)
        table.columns.emplace_back("Order");
    for (const CensusCounts::Exception& pair :
         std::span(counts.exceptions).first(std::min(mostRows, counts.exceptions.size()))) {
        const Key key = keys::exception(table.rows.size());
        const auto number = static_cast<double>(pair.module);
        table.rows.push_back({{{print(field, pair.g, "u"), number},
                               {print(field, pair.delta, "u")},
                               {print(field, pair.l, "T")},
                               known(pair.determinantIndex),
                               known(pair.stableLines)},
                              {key}});
        if (request.orders)
            table.rows.back().cells.push_back(known(pair.order));
        const SkewPolynomial<RationalFunction> phi({{FqPolynomial::fromCodes({0, 1})}, {pair.g}, {pair.delta}});
        report.links[key] = {"Open this pair",
                             views::subgroups,
                             {{"phi", print(field, phi).plain()}, {"l", print(field, pair.l, "T").plain()}}};
    }
    return table;
}

Table ordersTable(const CensusCounts& counts) {
    Table table{{Text::of("deg $l$"), "Order", "Pairs"}};
    for (const auto& [degree, some] : counts.byDegree)
        for (const auto& [order, pairs] : some.imageOrders)
            table.rows.push_back({{{degree}, {order == 0 ? Text("not proved") : Text(order)}, {pairs}}});
    return table;
}

} // namespace

Report censusReport(const CensusRequest& request, const CensusCounts& counts) {
    const FiniteField& field = request.field;
    Report report{"A census of Galois images",
                  {{"Field", describe(field)},
                   {Formula("g"), described(field, request.g, "u")},
                   {Formula("Delta"), described(field, request.delta, "u")},
                   {Text::of("Primes $l$"), described(field, request.l, "T")}},
                  Text::of("Of {} pairs of a module and a prime, {} are not surjective{}.", counts.pairs(),
                           counts.notSurjective,
                           counts.undecided > 0 ? Text::of(" and {} are undecided", counts.undecided) : Text()),
                  {{"Modules", counts.modules},
                   {"With CM, skipped", counts.cmModules},
                   {"Primes", counts.primes},
                   {"Pairs", counts.pairs()},
                   {"Surjective", counts.surjective},
                   {"Not surjective", counts.notSurjective},
                   {"Undecided", counts.undecided}}};
    if (request.shard.count > 1)
        report.input.push_back({"Shard", Text::of("{} of {}, from 0", request.shard.index, request.shard.count)});
    Section section{views::census, "The census", {placesFigure(counts), exceptionsFigure(counts)}};
    section.blocks = {report.summary, Heading{"Not surjective"}, section.figures[1].data};
    if (request.orders)
        section.blocks.insert(section.blocks.end(), {Heading{"Orders of those images"}, ordersTable(counts)});
    if (request.list) {
        section.table = exceptionsTable(report, request, counts);
        if (section.table->rows.size() < counts.exceptions.size())
            section.blocks.emplace_back(
                Paragraph{Text::of("The table has the first {} exceptions.", section.table->rows.size()), true});
    }
    report.sections.push_back(std::move(section));
    report.references = {gebhardtReference()};
    return report;
}

} // namespace frobscope::tasks
