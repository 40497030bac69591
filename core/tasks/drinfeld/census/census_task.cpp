#include "core/base/duration.h"
#include "core/base/unicode.h"
#include "core/drinfeld/frobenius.h"
#include "core/jobs/files/checkpoint.h"
#include "core/jobs/json.h"
#include "core/jobs/shards.h"
#include "core/jobs/suggestions.h"
#include "core/notation/reading.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/drinfeld/census/census_report.h"
#include "core/tasks/drinfeld/census/census_result.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

#include <QRegularExpression>

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace notation;

namespace {

/// {"min_degree": a, "max_degree": b}, as an object or as text; or "deg a..b", "deg <= b", "deg b".
std::optional<QJsonObject> rangeOf(const QJsonValue& value) {
    static const QRegularExpression words(
        R"(^\s*deg(?:rees?)?\s*(?:(<=|≤)\s*|(-?\d+)\s*(?:\.\.+|-|–|to)\s*|=\s*)?(-?\d+)\s*$)");
    if (value.isObject())
        return value.toObject();
    const QString text = value.toString().trimmed();
    if (text.startsWith('{'))
        return parseJsonObject(text.toUtf8());
    if (!text.startsWith("deg"))
        return std::nullopt;
    const QRegularExpressionMatch match = words.match(text);
    if (!match.hasMatch())
        throw SyntaxError("A range is written \"deg 1..3\", \"deg <= 3\" or \"deg 3\", not \"" +
                          abridged(text.toStdString()) + "\".");
    QJsonObject range{{"max_degree", match.captured(3)}};
    if (match.captured(1).isEmpty())
        range["min_degree"] = match.captured(match.captured(2).isEmpty() ? 3 : 2);
    return range;
}

PolynomialSelection::Degrees readDegrees(const QJsonObject& range, long bottom) {
    constexpr long largestDegree = 1000;
    const std::vector<std::string> names{"min_degree", "max_degree"};
    for (const QString& key : range.keys())
        if (std::ranges::find(names, key.toStdString()) == names.end())
            throw InvalidInput("A range has no field \"" + abridged(key.toStdString()) + "\". " +
                               suggestion(key.toStdString(), names));
    const Job bounds(range);
    (void)bounds.integer("max_degree"); // it is required
    const PolynomialSelection::Degrees degrees{
        std::max(bottom, bounds.integerUpToLimit("min_degree", 0, largestDegree).value_or(bottom)),
        bounds.integerUpToLimit("max_degree", 0, largestDegree).value_or(0)};
    if (degrees.greatest < degrees.least)
        throw InvalidInput("The range is empty: it would run from degree " + std::to_string(degrees.least) + " to " +
                           std::to_string(degrees.greatest) + ".");
    return degrees;
}

/// `bottom` is the least degree of a range; `checked` refuses or normalises a listed polynomial.
PolynomialSelection readSelection(const Job& job, const char* name, long bottom,
                                  const std::function<FqPolynomial(const std::string&)>& checked) {
    try {
        PolynomialSelection selection;
        if (const auto range = rangeOf(job.fields()[name]))
            selection.degrees = readDegrees(*range, bottom);
        else
            for (const std::string& item : job.list(name))
                selection.listed.push_back(checked(item));
        if (!selection.degrees && selection.listed.empty())
            throw InvalidInput("The list is empty.");
        return selection;
    } catch (const Error& error) {
        // A position would count within one item, and a field would be that of the range.
        Error whole(error.code(), error.what());
        whole.setField(name);
        throw Error(whole);
    }
}

CensusRequest readRequest(const Job& job, const Progress& progress) {
    const FiniteField field = job.setting(progress).field;
    const auto polynomial = [&](const std::string& text) {
        return readPolynomial(job.setting(progress), text, progress);
    };
    const auto leading = [&](const std::string& text) {
        FqPolynomial delta = polynomial(text);
        if (delta.isZero())
            throw InvalidInput("Delta is 0 in the list, so that module has rank 1; a census needs rank 2.");
        return delta;
    };
    const auto prime = [&](const std::string& text) { return checkedTorsionPrime(field, polynomial(text), progress); };
    return {field,
            readSelection(job, "g", -1, polynomial),
            readSelection(job, "delta", 0, leading),
            readSelection(job, "l", 1, prime),
            readShard(job),
            job.flag("orders"),
            job.flag("list")};
}

report::Text echoCensus(const Job& job, Progress& progress) {
    const CensusRequest request = readRequest(job, progress);
    request.requireInReach();
    return report::Text::of(
        "{} modules $u + g*tau + Delta*tau^2$ with constants {}: about {} pairs, and {} on one core", request.modules(),
        describe(request.field), std::lround(request.pairs()), roughDuration(request.seconds()));
}

Outcome outcomeOf(const CensusRequest& request, CensusCounts counts) {
    const auto shared = std::make_shared<const CensusCounts>(std::move(counts));
    return {shared->undecided > 0 ? report::Proof::Undecided : report::Proof::Proved, toJson(request, *shared),
            [request, shared] { return censusReport(request, *shared); }};
}

Outcome runCensus(const Job& job, Progress& progress, const PartialSink& partial) {
    const CensusRequest request = readRequest(job, progress);
    request.requireInReach();
    Checkpoint* const checkpoint = job.checkpoint();
    CensusCounts start;
    if (checkpoint != nullptr) {
        QJsonObject work;
        stampResult(work, toJson(request), request.shard);
        if (const auto state = checkpoint->resume(work))
            start = storedCounts(request.field, *state);
        checkpoint->save(toJson(request, start));
    }
    return outcomeOf(request, census(request, start, progress, [&](const CensusCounts& sofar) {
                         const bool done = sofar.modules == request.modules();
                         if (checkpoint != nullptr && (done || checkpoint->due()))
                             checkpoint->save(toJson(request, sofar));
                         if (partial && !done)
                             progress.offerPartialResult([&] { partial(censusReport(request, sofar)); });
                     }));
}

Outcome mergeCensus(const Job& job, const std::vector<QJsonObject>& results) {
    const CensusRequest request = readRequest(job, Progress());
    CensusRequest part = request;
    part.shard.count = std::ssize(results);
    part.requireInReach();
    CensusCounts total;
    for (const QJsonObject& result : results) {
        const CensusCounts counts = storedCounts(request.field, result);
        if (counts.modules != part.modules())
            throw InvalidInput("Shard " + std::to_string(part.shard.index) + " is unfinished or damaged: it has " +
                               std::to_string(counts.modules) + " modules of " + std::to_string(part.modules()) + ".");
        total.add(counts);
        ++part.shard.index;
    }
    return outcomeOf(request, std::move(total));
}

} // namespace

Task censusTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "census";
    task.summary = "the Galois images of many Drinfeld modules u + g tau + delta tau^2 at many primes";
    task.subject = "drinfeld";
    task.parameters = overFiniteField({
        {"g", Kind::Formula, Role::Required, Formula("g"),
         "a list such as '1, u, u+1', or a range: 'deg 1..3', 'deg <= 3'"},
        {"delta", Kind::Formula, Role::Required, Formula("Delta"), "a list or a range, likewise"},
        {"l", Kind::Formula, Role::Required, Formula("l"), "a list of primes, or a range of degrees", {}, "primes"},
        {"orders", Kind::Boolean, Role::Optional, "Orders of images",
         "count the orders of the images that are not surjective"},
        {"list", Kind::Boolean, Role::Optional, "List exceptions", "list the pairs that are not surjective"},
        shardParameter(),
    });
    task.views = {
        {views::census, "Census", {{"g", "deg <= 1"}, {"delta", "deg <= 2"}, {"l", "deg <= 3"}, {"list", true}}}};
    task.figures = {figures::placesNeeded, figures::exceptions};
    task.examples = {
        "frobscope census --q 3 --g 'deg <= 3' --delta 'deg 0..3' --l 'deg 1..4'",
        "frobscope census --q 2 --g '1, u+1' --delta 'deg <= 4' --l 'T, T^2+T+1' --orders --list --shard 0/2 --json"};
    task.echo = echoCensus;
    task.run = runCensus;
    task.merge = mergeCensus;
    return task;
}

} // namespace frobscope::tasks
