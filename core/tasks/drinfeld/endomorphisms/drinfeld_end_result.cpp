#include "core/tasks/drinfeld/endomorphisms/drinfeld_end_result.h"

#include "core/jobs/json.h"
#include "core/notation/algebraic_functions.h"
#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_input.h"
#include "core/tasks/drinfeld/endomorphisms/drinfeld_end_report.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace notation;

namespace {

QJsonValue orNull(const std::optional<long>& value) {
    return value ? toJson(*value) : QJsonValue();
}

QJsonObject ringJson(const FiniteField& field, const EndomorphismRing& ring, const std::string& second) {
    const auto overA = [&](const std::vector<FqPolynomial>& f) { return toJson(field, f); };
    QJsonObject object{
        {"basis", mapped(ring.basis, [&](const SkewFractions& f) { return toJson(print(f, second)); })},
        {"degrees", listToJson(ring.table.degrees)},
        {"minimal_polynomials", mapped(ring.minimalPolynomials, overA)},
        {"table", mapped(ring.table.products, [&](const std::vector<Coordinates>& row) { return mapped(row, overA); })},
        {"commutative", ring.order.has_value()},
        {"discriminant", toJson(print(field, ring.discriminant, "T"))}};
    if (ring.maximality != Maximality::NotComputed)
        object["maximal"] = ring.maximality == Maximality::Maximal;
    if (!ring.order) {
        object["center_degree"] = toJson(ring.centreDegree);
        return object;
    }
    object["index"] = toJson(print(field, ring.order->index, "T"));
    object["conductor"] = toJson(print(field, ring.order->conductor, "T"));
    object["genus"] = toJson(ring.order->genus);
    object["constant_degree"] = toJson(ring.order->constantDegree);
    object["inseparable_degree"] = toJson(ring.order->inseparableDegree);
    return object;
}

QJsonObject certificateJson(const FiniteField& field, const Endomorphisms& found, const std::string& second) {
    QJsonArray frobenius;
    QJsonArray exclusions;
    if (const auto& certificate = found.certificate) {
        for (std::size_t i = 0; i < 2; ++i)
            frobenius.append(QJsonObject{{"place", toJson(printPlace(field, certificate->places.at(i), second))},
                                         {"charpoly", toJson(field, certificate->polynomials.at(i))}});
        for (const RankCertificate::Exclusion& exclusion : certificate->exclusions)
            exclusions.append(QJsonObject{
                {"rank", toJson(exclusion.rank)},
                {"prime", toJson(print(field, exclusion.prime, "T"))},
                {"degrees", QJsonArray{listToJson(exclusion.degrees[0]), listToJson(exclusion.degrees[1])}}});
    }
    return {{"frobenius", frobenius},
            {"exclusions", exclusions},
            {"lifted_from", found.liftedFrom ? toJson(printPlace(field, *found.liftedFrom, second)) : QJsonValue()}};
}

} // namespace

QJsonObject toJson(const EndomorphismRequest& request, const Endomorphisms& found) {
    const FiniteField& field = request.field();
    const std::string second = secondLetter(request);
    QJsonObject result = resultOver(field);
    result["phi"] = toJson(print(request.phi, second));
    result["module_rank"] = toJson(request.rank());
    result["rank"] = toJson(found.ring.table.rank());
    result["geometric_rank"] = toJson(found.geometricRank);
    result["field_degree"] = toJson(found.fieldDegree);
    result["field_polynomial"] =
        found.fieldPolynomial ? toJson(printInE(*found.fieldPolynomial, second)) : QJsonValue();
    result["ring"] = ringJson(field, found.ring, second);
    result["geometric_ring"] =
        found.geometricRing ? QJsonValue(ringJson(field, *found.geometricRing, second)) : QJsonValue();
    result["certificate"] = certificateJson(field, found, second);
    if (request.lift)
        result["lifts"] = mapped(found.lifts, [&](const std::optional<Lift>& lift) {
            return lift ? QJsonValue(QJsonObject{{"endomorphism", toJson(print(lift->endomorphism, second))},
                                                 {"minimal_polynomial", toJson(field, lift->minimalPolynomial)}})
                        : QJsonValue();
        });
    if (found.coefficientRank)
        result["coefficient_rank"] = toJson(*found.coefficientRank);
    if (const auto& hom = found.hom) {
        QJsonObject object{{"isogenous", hom->isogenous},
                           {"geometrically_isogenous", hom->geometricallyIsogenous},
                           {"isogeny_degree", orNull(hom->degree)},
                           {"isogeny", hom->isogeny ? toJson(print(*hom->isogeny, second)) : QJsonValue()}};
        if (!request.place)
            object["geometric_isogeny_degree"] = orNull(hom->geometricDegree);
        result["hom"] = object;
    }
    if (const auto& frobenius = found.frobenius) {
        result["place"] = toJson(print(field, request.place.value(), "u"));
        result["charpoly"] = toJson(field, frobenius->characteristicPolynomial);
        result["height"] = toJson(frobenius->height);
        if (frobenius->index)
            result["frobenius_index"] = toJson(print(field, *frobenius->index, "T"));
    }
    return result;
}

} // namespace frobscope::tasks
