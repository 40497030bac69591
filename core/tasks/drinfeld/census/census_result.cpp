#include "core/tasks/drinfeld/census/census_result.h"

#include "core/jobs/json.h"
#include "core/jobs/shards.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace notation;

namespace {

constexpr QLatin1String unknownOrder("unknown");

QJsonValue selectionJson(const FiniteField& field, const PolynomialSelection& selection, std::string_view variable) {
    if (const auto& degrees = selection.degrees) {
        QJsonObject range{{"max_degree", toJson(degrees->greatest)}};
        if (degrees->least >= 0)
            range["min_degree"] = toJson(degrees->least);
        return range;
    }
    QJsonArray list;
    for (const FqPolynomial& f : selection.listed)
        list.append(toJson(print(field, f, variable)));
    return list;
}

QJsonObject degreeJson(const CensusCounts::OfDegree& counts, bool orders) {
    QJsonObject object{{"not_surjective", toJson(counts.notSurjective)},
                       {"det_not_surjective", toJson(counts.determinant)},
                       {"borel", toJson(counts.borel)}};
    QJsonObject byOrder = countsToJson(counts.imageOrders);
    if (byOrder.contains("0"))
        byOrder[unknownOrder] = byOrder.take("0");
    if (orders)
        object["image_orders"] = byOrder;
    return object;
}

QJsonObject exceptionJson(const FiniteField& field, const CensusCounts::Exception& exception) {
    QJsonObject object{{"module", toJson(exception.module)},
                       {"g", toJson(print(field, exception.g, "u"))},
                       {"delta", toJson(print(field, exception.delta, "u"))},
                       {"l", toJson(print(field, exception.l, "T"))},
                       {"det_index", toJson(exception.determinantIndex)}};
    if (exception.stableLines)
        object["stable_lines"] = toJson(*exception.stableLines);
    if (exception.order)
        object["order"] = toJson(*exception.order);
    return object;
}

CensusCounts::Exception storedException(const FiniteField& field, const Job& stored) {
    const auto polynomial = [&](const char* name) { return readPolynomial(field, stored.formula(name)); };
    const auto optional = [&](const char* name) {
        return stored.has(name) ? std::optional(stored.integer(name)) : std::nullopt;
    };
    return {storedCount(stored.fields()["module"]),
            polynomial("g"),
            polynomial("delta"),
            polynomial("l"),
            stored.integer("det_index"),
            optional("stable_lines"),
            optional("order")};
}

} // namespace

QJsonObject toJson(const CensusRequest& request) {
    QJsonObject job = resultOver(request.field);
    job["task"] = "census";
    job["g"] = selectionJson(request.field, request.g, "u");
    job["delta"] = selectionJson(request.field, request.delta, "u");
    job["l"] = selectionJson(request.field, request.l, "T");
    job["orders"] = request.orders;
    job["list"] = request.list;
    return job;
}

QJsonObject toJson(const CensusRequest& request, const CensusCounts& counts) {
    QJsonObject result = resultOver(request.field);
    stampResult(result, toJson(request), request.shard);
    result["modules"] = toJson(counts.modules);
    result["cm_modules"] = toJson(counts.cmModules);
    result["primes"] = toJson(counts.primes);
    result["pairs"] = toJson(counts.pairs());
    result["surjective"] = toJson(counts.surjective);
    result["not_surjective"] = toJson(counts.notSurjective);
    result["undecided"] = toJson(counts.undecided);
    result["places_needed"] = countsToJson(counts.placesNeeded);
    QJsonObject byDegree;
    for (const auto& [degree, some] : counts.byDegree)
        byDegree[QString::number(degree)] = degreeJson(some, request.orders);
    result["by_degree"] = byDegree;
    QJsonArray exceptions;
    for (const CensusCounts::Exception& exception : counts.exceptions)
        exceptions.append(exceptionJson(request.field, exception));
    if (request.list)
        result["exceptions"] = exceptions;
    return result;
}

CensusCounts storedCounts(const FiniteField& field, const QJsonObject& result) {
    CensusCounts counts{storedCount(result["modules"]),        storedCount(result["cm_modules"]),
                        storedCount(result["primes"]),         storedCount(result["surjective"]),
                        storedCount(result["not_surjective"]), storedCount(result["undecided"])};
    for (const QString& degree : result["by_degree"].toObject().keys()) {
        const QJsonValue stored = result["by_degree"][degree];
        CensusCounts::OfDegree& some = counts.byDegree[storedCount(degree)];
        some = {storedCount(stored["not_surjective"]), storedCount(stored["det_not_surjective"]),
                storedCount(stored["borel"])};
        for (const QString& order : stored["image_orders"].toObject().keys())
            some.imageOrders[order == unknownOrder ? ZZ(0) : readInteger(order.toStdString())] =
                storedCount(stored["image_orders"][order]);
    }
    for (const QString& places : result["places_needed"].toObject().keys())
        counts.placesNeeded[storedCount(places)] = storedCount(result["places_needed"][places]);
    for (const auto& exception : result["exceptions"].toArray())
        counts.exceptions.push_back(storedException(field, Job(exception.toObject())));
    if (counts.cmModules > counts.modules || ZZ(counts.modules - counts.cmModules) * counts.primes !=
                                                 ZZ(counts.surjective) + counts.notSurjective + counts.undecided)
        throw InvalidInput("A stored result is damaged: its counts do not add up.");
    return counts;
}

} // namespace frobscope::tasks
