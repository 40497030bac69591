#include "core/tasks/bounds/weil_report.h"

#include "core/tasks/bounds/removal_text.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/names.h"
#include "core/weil/weil_roots.h"

namespace frobscope::tasks {

using namespace report;
using namespace weil;

Report weilReport(const WeilRequest& request, const WeilCount& count) {
    constexpr std::size_t mostRows = 2000;
    constexpr std::size_t mostDrawn = 100;
    const bool finished = count.open.empty();
    Report report{"Real Weil polynomials",
                  {{"Field", printFieldSize(request.q)}, {"Degree", request.genus}},
                  Text::of("The number of such real Weil polynomials of degree {} for {} is {}{}.", request.genus,
                           printFieldSize(request.q), finished ? "" : "at least ", count.count),
                  {{"Count", count.count}}};
    for (std::size_t n = 1; n <= request.points.size(); ++n)
        report.input.push_back({Text::of("$N_{}$", n), request.points[n - 1]});
    for (const auto& [wanted, words] : {std::pair{request.places, "no negative number of places"},
                                        {request.ordinary, "ordinary"},
                                        {request.abelianVariety, "of an abelian variety"}})
        if (wanted)
            report.input.push_back({"Required", words});
    if (request.shard.count > 1)
        report.input.push_back({"Shard", Text::of("{} of {}", request.shard.index, request.shard.count)});
    Section section{views::weilPolynomials, "Weil polynomials", {}, {report.summary}};
    Table table{{"No.", notation::Formula("h"), "Points", "LMFDB label"}};
    Aspect circles;
    for (const NTL::ZZX& h :
         std::span(count.polynomials).first(finished ? std::min(mostRows, count.polynomials.size()) : 0)) {
        const LPolynomial l = fromRealWeilPolynomial(h, request.q);
        const long number = std::ssize(table.rows) + 1;
        const Key key = keys::polynomial(number);
        const notation::Formula factored = printFactored(factorise(h));
        const ZZ points = l.pointCounts(1)[0];
        table.rows.push_back({{{number, static_cast<double>(number)},
                               {factored},
                               {points, NTL::conv<double>(points)},
                               {l.lmfdbLabel().value_or("")}},
                              {key}});
        if (circles.frames.size() < mostDrawn)
            circles.frames.push_back({weilCirclePlot(l), factored.folded(40), key});
    }
    if (!table.rows.empty()) {
        section.figures = {{figures::weilPolynomials,
                            "One of them on the Weil circle",
                            Text::of("The slider goes through the first {}.", circles.frames.size()),
                            {circles},
                            table}};
        if (table.rows.size() < count.polynomials.size())
            section.blocks.emplace_back(
                Paragraph{Text::of("The table has the first {}; the JSON result has all.", mostRows), true});
        section.table = std::move(table);
    } else if (!request.list) {
        section.blocks.emplace_back(Paragraph{"The option “List” shows the polynomials themselves.", true});
    }
    report.sections = {std::move(section)};
    report.references = {koehnleinReference()};
    return report;
}

} // namespace frobscope::tasks
