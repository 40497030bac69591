#include "core/base/unicode.h"
#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/tasks/curves/curve_input.h"
#include "core/tasks/jacobians/jacobian_report.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace correspondences;
using namespace curves;
using namespace jobs;
using namespace notation;

namespace {

/// A JSON object, as such or as text; or "A: f, g; B: ...".
QJsonObject readDefinitions(const Job& job) {
    if (!job.has("define") || job.fields()["define"].isObject())
        return job.fields()["define"].toObject();
    const QString text = QString::fromStdString(job.formula("define")).trimmed();
    if (text.startsWith('{'))
        return parseJsonObject(text.toUtf8());
    QJsonObject definitions;
    for (const QString& part : text.split(';', Qt::SkipEmptyParts)) {
        const qsizetype colon = part.contains(':') ? part.indexOf(':') : part.indexOf('=');
        if (colon < 0 && !part.trimmed().isEmpty())
            throw SyntaxError("A definition is written \"I: X + x, Y - 2*y\", with a semicolon before the next.");
        if (colon >= 0)
            definitions[part.left(colon).trimmed()] = part.mid(colon + 1);
    }
    return definitions;
}

OnePointModel modelOf(const FiniteField& field, const BivariatePolynomial& equation, const Progress& progress) {
    if (!field.hasWordCharacteristic())
        throw LimitExceeded("Correspondences are computed in a characteristic below 2^60.");
    return requireOnePointModel(field, equation, genusOf(simplify(field, equation, progress).model));
}

/// Runs `body`; an error in it concerns an item of the field, where a position would mislead.
void withinItem(const char* field, const std::string& item, const std::function<void()>& body) {
    try {
        body();
    } catch (const Error& error) {
        Error whole(error.code(), (item.empty() ? "" : "In " + abridged(item, 30) + ": ") + error.what());
        whole.setField(field);
        throw Error(whole);
    }
}

CorrespondenceRequest readRequest(const Job& job, const Progress& progress) {
    const CurveInput input(job, progress);
    const FiniteField& field = input.field;
    CorrespondenceRequest request{blaming("curve", [&] { return modelOf(field, input.equation, progress); }),
                                  {},
                                  {},
                                  {},
                                  {},
                                  {},
                                  !job.has("normal_form") || job.flag("normal_form")};
    if (job.has("target"))
        request.target = job.read("target", [&](const std::string& text) {
            return modelOf(field, readCurve(job.setting(progress), text, progress), progress);
        });
    const auto idealOf = [&](const std::vector<std::string>& texts, bool constant) {
        std::vector<MultivariateFraction> generators;
        generators.reserve(texts.size());
        for (const std::string& text : texts)
            generators.push_back(readIdealGenerator(job.setting(progress), text, constant, progress));
        return hermiteForm(request.curve, constant ? request.curve : request.target.value_or(request.curve), generators,
                           progress);
    };
    const Job definitions(blaming("define", [&] { return readDefinitions(job); }));
    std::set<std::string> names;
    for (const QString& key : definitions.fields().keys())
        withinItem("define", key.toStdString(), [&, name = key.toStdString()] {
            if (!isCorrespondenceName(name))
                throw InvalidInput("A name starts with a letter, goes on with letters, digits or underscores, and is "
                                   "neither pi nor rosati.");
            request.names[*names.insert(name).first] = idealOf(definitions.list(name), false);
        });
    request.expression =
        job.read("expression", [&](const std::string& text) { return readRingExpression(text, names); });
    for (const std::string& text : job.has("pair_with") ? job.list("pair_with") : std::vector<std::string>())
        withinItem("pair_with", text, [&] { request.pairWith.push_back(readRingExpression(text, names)); });
    if (job.has("divisor") || request.target)
        withinItem("divisor", "", [&] { request.divisor = idealOf(job.list("divisor"), true); });
    if (request.target && !request.pairWith.empty())
        blaming("pair_with",
                [] { throw Unsupported("Pairings are those of endomorphisms, so they cannot go with a target."); });
    return request;
}

void addInvariants(QJsonObject& result, const FiniteField& field, const CorrespondenceValue::Invariants& found) {
    result["trace"] = toJson(found.trace);
    result["degree"] = toJson(NTL::ConstTerm(found.characteristicPolynomial));
    result["height"] = toJson(found.height);
    result["characteristic_polynomial"] = toJson(found.characteristicPolynomial);
    result["minimal_polynomial"] = toJson(found.minimalPolynomial);
    result["in_frobenius"] = QJsonValue();
    if (const auto& central = found.inFrobenius)
        result["in_frobenius"] = mapped(central->numeratorsAt(0),
                                        [&](const ZZ& c) { return toJson(printFraction(c, central->denominator())); });
    result["pairings"] = toJson(found.pairings);
    if (found.ideal) {
        result["ideal"] = listToJson(printIdeal(field, *found.ideal));
        result["bidegree"] = listToJson(std::array{found.ideal->degree(), found.secondDegree});
        result["intersections"] = toJson(found.intersections);
    }
}

Outcome runCorrespondence(const Job& job, Progress& progress, const PartialSink&) {
    const CorrespondenceRequest request = readRequest(job, progress);
    const CorrespondenceValue value = calculate(request, progress);
    const FiniteField& field = request.curve.field;
    QJsonObject result = resultOver(field);
    result["curve"] = toJson(printEquation(field, request.curve.equation));
    result["expression"] = toJson(print(request.expression));
    if (!request.target)
        result["is_endomorphism"] = value.invariants.has_value();
    if (value.invariants)
        addInvariants(result, field, *value.invariants);
    if (value.image)
        result["image"] = listToJson(printIdeal(field, *value.image, true));
    return {report::Proof::Proved, result, [request, value] { return correspondenceReport(request, value); }};
}

} // namespace

Task correspondenceTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "correspondence";
    task.summary = "calculate with the endomorphisms of a Jacobian, and apply them to divisors";
    task.subject = "curve";
    task.parameters = overFiniteField({
        curveParameter(),
        {"expression", Kind::Formula, Role::Required, "Expression",
         "in integers, pi and the defined names, such as rosati(pi - 1)*I + 2"},
        {"define", Kind::Formula, Role::Optional, "Define",
         "names for ideals in X, Y over x, y, as in 'I: X + x, Y - 2*y; J: ...'"},
        {"divisor", Kind::Formula, Role::Optional, "Divisor", "an ideal in x, y to apply it to, as in 'x - 2, y'"},
        {"pair_with", Kind::Formula, Role::Optional, "Pair with", "a list of expressions"},
        {"target", Kind::Formula, Role::Optional, "Target", "a second curve, on which the points (X, Y) lie"},
        {"normal_form",
         Kind::Choice,
         Role::Optional,
         "Normal form",
         "false leaves out the ideal, which can be huge",
         {"true", "false"}},
    });
    task.views = {{views::calculator, "Calculator", {{"expression", "rosati(pi)"}}}};
    task.examples = {"frobscope correspondence --q 5 --define 'I: X + x, Y - 2*y' --expression 'rosati(pi - 1)*I + 2' "
                     "--divisor 'x - 2, y' 'y^2 = x^3 + x'"};
    task.echo = [](const Job& job, Progress& progress) {
        return report::Text::of("{} on {}", print(readRequest(job, progress).expression),
                                CurveInput(job, progress).echo());
    };
    task.run = runCorrespondence;
    return task;
}

} // namespace frobscope::tasks
