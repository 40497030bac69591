#include "core/jobs/files/checkpoint.h"
#include "core/jobs/json.h"
#include "core/jobs/shards.h"
#include "core/tasks/bounds/bounds_input.h"
#include "core/tasks/bounds/removal_text.h"
#include "core/tasks/bounds/weil_report.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

#include <array>

namespace frobscope::tasks {

using namespace jobs;
using namespace report;
using namespace weil;

namespace {

const std::vector<std::string>& requirementNames() {
    static const std::vector<std::string> names{"places", "ordinary", "abelian_variety"};
    return names;
}

constexpr std::array requirements{&WeilRequest::places, &WeilRequest::ordinary, &WeilRequest::abelianVariety};

WeilRequest readRequest(const Job& job) {
    WeilRequest request{job.read("q", readBoundedFieldSize), readGenus(job)};
    if (job.has("points"))
        request.points = readIntegers(job, "points");
    if (std::ssize(request.points) > request.genus)
        blaming("points", [&] {
            throw InvalidInput("In genus " + std::to_string(request.genus) +
                               " at most that many point counts can be prescribed.");
        });
    if (job.has("require"))
        for (const std::string& item : job.list("require"))
            request.*requirements.at(Job({{"require", toJson(item)}}).choice("require", requirementNames())) = true;
    request.list = job.flag("list");
    request.shard = readShard(job);
    return request;
}

/// A result with nothing found yet.
QJsonObject stamped(const WeilRequest& request) {
    QJsonArray required;
    for (std::size_t i = 0; i < requirements.size(); ++i)
        if (request.*requirements.at(i))
            required.append(toJson(requirementNames()[i]));
    QJsonObject result;
    stampResult(result,
                {{"task", "weil"},
                 {"q", toJson(NTL::power(request.q.prime, request.q.exponent))},
                 {"g", toJson(request.genus)},
                 {"points", toJson(request.points)},
                 {"require", required},
                 {"list", request.list}},
                request.shard);
    return result;
}

QJsonObject resultOf(const WeilRequest& request, const WeilCount& found) {
    QJsonObject result = stamped(request);
    result["count"] = toJson(found.count);
    QJsonArray polynomials;
    for (const NTL::ZZX& h : found.polynomials)
        polynomials.append(toJson(h));
    if (request.list)
        result["polynomials"] = polynomials;
    QJsonArray open;
    for (const Branch& branch : found.open)
        open.append(QJsonObject{
            {"prefix", toJson(branch.prefix)},
            {"next", branch.next ? toJson(std::vector{branch.next->least, branch.next->greatest}) : QJsonArray()},
            {"share", branch.share}});
    if (!open.isEmpty())
        result["open"] = open;
    return result;
}

WeilCount storedResult(const WeilRequest& request, const QJsonObject& stored) {
    WeilCount found{Job(stored).integer("count"), {}, {}};
    bool whole = found.count >= 0;
    for (const auto& h : stored["polynomials"].toArray())
        whole = NTL::deg(found.polynomials.emplace_back(polynomialOf(readIntegers(Job({{"h", h}}), "h")))) ==
                    request.genus &&
                whole;
    for (const auto& entry : stored["open"].toArray()) {
        const Job branch(entry.toObject());
        const std::vector<ZZ> next = readIntegers(branch, "next");
        found.open.push_back({readIntegers(branch, "prefix"),
                              next.size() == 2 ? std::optional(IntegerRange{next[0], next[1]}) : std::nullopt,
                              branch.fields()["share"].toDouble()});
    }
    if (!whole || (request.list && found.count != std::ssize(found.polynomials)))
        throw InvalidInput("A stored result is damaged: its count and its list do not agree.");
    return found;
}

Outcome outcomeOf(const WeilRequest& request, WeilCount found) {
    const auto shared = std::make_shared<const WeilCount>(std::move(found));
    return {Proof::Proved, resultOf(request, *shared), [request, shared] { return weilReport(request, *shared); }};
}

Outcome runWeil(const Job& job, Progress& progress, const PartialSink& partial) {
    const WeilRequest request = readRequest(job);
    Checkpoint* const checkpoint = job.checkpoint();
    WeilCount start = startWeilCount(request);
    if (checkpoint != nullptr) {
        if (const auto state = checkpoint->resume(stamped(request)))
            start = storedResult(request, *state);
        checkpoint->save(resultOf(request, start));
    }
    return outcomeOf(request, countWeilPolynomials(request, std::move(start), progress, [&](const WeilCount& sofar) {
                         if (checkpoint != nullptr && (sofar.open.empty() || checkpoint->due()))
                             checkpoint->save(resultOf(request, sofar));
                         if (partial && !sofar.open.empty())
                             progress.offerPartialResult([&] { partial(weilReport(request, sofar)); });
                     }));
}

Outcome mergeWeil(const Job& job, const std::vector<QJsonObject>& results) {
    const WeilRequest request = readRequest(job);
    WeilCount total;
    for (const QJsonObject& result : results) {
        WeilCount part = storedResult(request, result);
        if (!part.open.empty())
            throw InvalidInput("One of the shards is unfinished.");
        total.count += part.count;
        std::ranges::move(part.polynomials, std::back_inserter(total.polynomials));
    }
    std::ranges::sort(total.polynomials, PolynomialOrder());
    return outcomeOf(request, std::move(total));
}

Text echoWeil(const Job& job, Progress&) {
    const WeilRequest request = readRequest(job);
    Text echo = Text::of("Real Weil polynomials of degree {} for {}", request.genus, printFieldSize(request.q));
    for (std::size_t n = 1; n <= request.points.size(); ++n)
        echo += Text::of(", $N_{} = {}$", n, request.points[n - 1]);
    return echo;
}

} // namespace

Task weilTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "weil";
    task.summary = "count or list the real Weil polynomials of degree g for F_q";
    task.subject = "bounds";
    task.parameters = {
        fieldSizeParameter(),
        genusParameter(),
        {"points", Kind::Formula, Role::Optional, "Point counts", "prescribed counts N_1, N_2, ...", {}, "counts"},
        {"require", Kind::Formula, Role::Optional, "Require", "any of: places, ordinary, abelian_variety"},
        {"list", Kind::Boolean, Role::Optional, "List", "give the polynomials too, up to a million"},
        shardParameter(),
    };
    task.views = {{views::weilPolynomials, "Weil polynomials"}};
    task.figures = {figures::weilPolynomials};
    task.examples = {"frobscope weil --q 3 --g 4 --points 10,10 --require places --list",
                     "frobscope weil --q 2 --g 5 --json"};
    task.echo = echoWeil;
    task.run = runWeil;
    task.merge = mergeWeil;
    return task;
}

} // namespace frobscope::tasks
