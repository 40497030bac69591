#include "core/tasks/drinfeld/image/galois_result.h"

#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_input.h"
#include "core/tasks/drinfeld/image/certificates.h"
#include "core/tasks/drinfeld/image/proof_text.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace groups;
using namespace jobs;
using namespace notation;

namespace {

QJsonObject frobeniusJson(const FiniteField& field, const PlaceClass& frobenius) {
    QJsonObject object{{"place", toJson(print(field, frobenius.place, "u"))},
                       {"charpoly", toJson(field, frobenius.charpoly)},
                       {"type", toJson(name(frobenius.conjugacy.type))}};
    if (frobenius.conjugacy.projectiveOrder)
        object["projective_order"] = toJson(*frobenius.conjugacy.projectiveOrder);
    return object;
}

QJsonObject familyJson(const GaloisImage& image, Family family) {
    QJsonObject object{{"status", toJson(name(image.status(family)))}};
    if (!isAbsent(family, image.size))
        object["order"] = toJson(order(family, image.size));
    if (const auto settled = image.settledAt(family)) {
        const ProofStep& step = image.steps[*settled];
        QJsonObject witness = step.frobenius ? frobeniusJson(image.model.field(), *step.frobenius) : QJsonObject();
        witness["argument"] = toJson(name(step.argument));
        witness["reason"] = toJson(reason(image, family).unicode());
        object["witness"] = witness;
    }
    return object;
}

QJsonArray trailJson(const GaloisImage& image) {
    QJsonArray trail;
    for (const ProofStep& step : image.steps) {
        if (!step.frobenius)
            continue;
        QJsonArray excludes;
        for (const Family family : image.excludedBy(step))
            excludes.append(toJson(name(family)));
        QJsonArray nodes;
        for (const Statement statement : step.fresh.members())
            nodes.append(QString("v%1").arg(static_cast<int>(statement)));
        QJsonObject entry = frobeniusJson(image.model.field(), *step.frobenius);
        entry["excludes"] = excludes;
        entry["nodes"] = nodes;
        trail.append(entry);
    }
    return trail;
}

QJsonArray matricesJson(const GaloisImage& image, const std::vector<SmallGroups::Matrix>& matrices) {
    QJsonArray list;
    for (const SmallGroups::Matrix matrix : matrices) {
        const auto m = printMatrix(image, matrix);
        list.append(
            QJsonArray{QJsonArray{toJson(m[0][0]), toJson(m[0][1])}, QJsonArray{toJson(m[1][0]), toJson(m[1][1])}});
    }
    return list;
}

/// PARI/GP and Sage keep the name lambda for themselves.
QJsonValue inT(const Formula& formula) {
    return toJson(formula).toString().replace("lambda", "T");
}

QJsonObject certificatesJson(const GaloisImage& image) {
    const FiniteField& field = image.model.field();
    QJsonArray lines;
    for (const RationalFunction& line : image.lines)
        lines.append(inT(printLine(image, line)));
    QJsonArray form;
    for (const Formula& coefficient : image.form ? printForm(image) : std::vector<Formula>())
        form.append(inT(coefficient));
    QJsonObject certificates{{"stable_lines", lines}, {"invariant_form", form}};
    if (!image.resolved)
        return certificates;
    QJsonArray steps;
    for (const ResolventStep& step : image.resolved->descents) {
        QJsonArray roots;
        for (const ResolventRoot& root : step.roots)
            roots.append(QJsonObject{{"exponents", QJsonArray{toJson(root.i), toJson(root.j)}},
                                     {"delta_power", toJson(root.power)},
                                     {"value", toJson(print(field, root.value, "u"))}});
        steps.append(QJsonObject{
            {"order", toJson(step.order)}, {"generators", matricesJson(image, step.generators)}, {"roots", roots}});
    }
    certificates["resolvents"] =
        QJsonObject{{"place", toJson(print(field, image.resolved->place, "u"))}, {"steps", steps}};
    return certificates;
}

} // namespace

QJsonObject toJson(const ExactImage& exact) {
    return {{"order", toJson(exact.order)},
            {"index", toJson(exact.index)},
            {"projective_order", toJson(exact.projective.order())},
            {"type", toJson(name(exact.type))},
            {"method", toJson(name(exact.method))}};
}

QJsonObject toJson(const FiniteField& field, const LevelImage& level) {
    QJsonArray witnesses;
    for (const FqPolynomial& place : level.witnesses)
        witnesses.append(toJson(print(field, place, "u")));
    return {{"level", toJson(print(field, level.level, "T"))},
            {"verdict", toJson(name(level.verdict))},
            {"reason", toJson(reason(field, level).unicode())},
            {"witnesses", witnesses}};
}

QJsonObject toJson(const GaloisImage& image) {
    const FiniteField& field = image.model.field();
    QJsonObject result = resultOn(image.module);
    result["l"] = toJson(print(field, image.l, "T"));
    result["verdict"] = toJson(name(image.verdict));
    result["field_size"] = toJson(image.size.r);
    result["minimal_model"] = QJsonObject{{"g", toJson(print(field, image.model.g(), "u"))},
                                          {"delta", toJson(print(field, image.model.delta(), "u"))}};
    if (image.j)
        result["j"] = toJson(print(field, *image.j, "u"));
    result["cm"] = image.cm;
    result["det_index"] = toJson(image.determinantIndex.arithmetic);
    if (image.stableLines)
        result["stable_lines"] = toJson(*image.stableLines);
    QJsonObject statuses;
    for (const Family family : families)
        statuses[toJson(name(family)).toString()] = familyJson(image, family);
    result["families"] = statuses;
    if (image.exact) {
        QJsonObject exact = toJson(*image.exact);
        if (!image.generators.empty())
            exact["generators"] = matricesJson(image, image.generators);
        result["image"] = exact;
    }
    result["certificates"] = certificatesJson(image);
    result["trail"] = trailJson(image);
    return result;
}

QJsonObject toJson(const FiniteField& field, const FrobeniusStatistics& statistics) {
    QJsonObject types;
    for (const ClassType type : classTypes)
        types[toJson(name(type)).toString()] = toJson(statistics.types[type]);
    const auto element = [&](const ZZ& index) {
        return toJson(print(field, FqPolynomial::atIndex(index, field.size()), "T"));
    };
    QJsonArray classes;
    for (const auto& [key, tally] : statistics.classes)
        classes.append(QJsonObject{{"trace", element(key.trace)},
                                   {"det", element(key.determinant)},
                                   {"scalar", key.scalar},
                                   {"count", toJson(tally.count)}});
    QJsonObject object{{"places", toJson(statistics.types.total())}, {"types", types}, {"classes", classes}};
    if (statistics.hasOrders)
        object["projective_orders"] = countsToJson(statistics.projectiveOrders);
    return object;
}

} // namespace frobscope::tasks
