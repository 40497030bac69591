#include "core/jobs/json.h"
#include "core/tasks/bounds/bound_table_report.h"
#include "core/tasks/bounds/bounds_input.h"
#include "core/tasks/bounds/removal_text.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"
#include "core/weil/weil_count.h"

namespace frobscope::tasks {

using namespace bounds;
using namespace jobs;
using namespace report;

namespace {

BoundTable readTable(const Job& job) {
    constexpr std::size_t mostFields = 64;
    BoundTable table{{},
                     job.integerUpToLimit("max_genus", 1, weil::WeilRequest::largestGenus).value_or(16),
                     readCriteria(job),
                     job.positiveNumber("budget").value_or(1)};
    const auto add = [&](const std::string& text) {
        const PrimePower q = readBoundedFieldSize(text);
        if (std::ranges::none_of(table.fields, [&](const PrimePower& other) {
                return other.prime == q.prime && other.exponent == q.exponent;
            }))
            table.fields.push_back(q);
        if (table.fields.size() > mostFields)
            throw LimitExceeded("A table may have at most " + std::to_string(mostFields) + " fields.");
    };
    for (const char* name : {"q", "also"})
        if (job.has(name) || table.fields.empty())
            blaming(name, [&] {
                std::ranges::for_each(job.list(name), add);
                if (table.fields.empty())
                    throw InvalidInput("The list of fields is empty.");
            });
    if (job.has("also"))
        std::ranges::sort(table.fields, {},
                          [](const PrimePower& q) { return NTL::conv<long>(NTL::power(q.prime, q.exponent)); });
    return table;
}

Outcome runTable(const Job& job, Progress& progress, const PartialSink& partial) {
    const BoundTable table = fillBoundTable(readTable(job), progress, [&](const BoundTable& sofar) {
        if (partial)
            partial(tableReport(sofar));
    });
    QJsonArray cells;
    for (const BoundTable::Cell& cell : table.cells) {
        QJsonObject entry{{"upper", toJson(cell.upper)}, {"finished", cell.finished}};
        addClassicalBounds(entry, cell.q, cell.genus, cell.classical);
        cells.append(entry);
    }
    const bool finished = std::ranges::all_of(table.cells, &BoundTable::Cell::finished);
    return {finished ? Proof::Proved : Proof::Unfinished, {{"cells", cells}}, [table] { return tableReport(table); }};
}

Text echoTable(const Job& job, Progress&) {
    const BoundTable table = readTable(job);
    return Text::of("Each genus up to {} over {}, by {}", table.largestGenus,
                    table.fields.size() == 1 ? Text(printFieldSize(table.fields[0]))
                                             : Text::of("{} fields", table.fields.size()),
                    spoken(table.criteria));
}

} // namespace

Task boundTableTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "bound_table";
    task.summary = "a table of upper bounds on the number of points, by field and genus";
    task.subject = "bounds";
    task.parameters = {
        {"q", Kind::Formula, Role::Required, "Field", "the size of a field, or a list of sizes"},
        {"also", Kind::Formula, Role::Optional, "Further fields", "more sizes, with which the fields are sorted"},
        {"max_genus", Kind::Integer, Role::Optional, "Genus up to", "the greatest genus, at most 60 (default 16)"},
        criteriaParameter(),
        {"budget",
         Kind::Number,
         Role::Optional,
         "Budget for a cell",
         "seconds for each cell (default 1)",
         {},
         "cell_budget"},
    };
    const QJsonObject others{{"also", "2, 3, 4, 5, 7, 8, 9, 16"}};
    task.views = {{views::byGenus, "By genus", {}, others}, {views::boundTable, "Table", others}};
    task.figures = {figures::byGenus, figures::boundTable};
    task.examples = {"frobscope bound_table --q 2,3,4 --max-genus 8 --figure bound-table=table.tex"};
    task.echo = echoTable;
    task.run = runTable;
    return task;
}

} // namespace frobscope::tasks
