#include "core/base/unicode.h"
#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/curves/curve_input.h"
#include "core/tasks/curves/isogeny_class_report.h"
#include "core/tasks/curves/weil_figures.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"
#include "core/zeta/zeta_function.h"

#include <array>

namespace frobscope::tasks {

using namespace jobs;
using namespace notation;
using namespace report;
using namespace weil;

namespace {

/// A class as the job gives it: by a curve, whose L is still to be computed, or else by L.
struct GivenClass {
    /// `names` are those of the fields for a curve, an L-polynomial and a label. `q` comes from the other class.
    static std::optional<GivenClass> read(const Job& job, const std::array<const char*, 3>& names,
                                          std::optional<PrimePower> q, const Progress& progress) {
        const auto given = [&](const char* name) { return job.has(name); };
        if (std::ranges::count_if(names, given) > 1)
            throw InvalidInput(std::string("Give only one of ") + names[0] + ", " + names[1] + " and " + names[2] +
                               ".");
        if (job.has("q") || (!q && given(names[1])))
            q = job.read("q", [](const std::string& text) { return FiniteField::factorSize(readFieldSize(text)); });
        if (given(names[0])) {
            const Setting& setting = job.setting(progress);
            return GivenClass{names[0], setting.field, job.read(names[0], [&](const std::string& text) {
                                  return readCurve(setting, text, progress);
                              })};
        }
        if (given(names[1]))
            return GivenClass{names[1], {}, {}, blaming(names[1], [&] {
                                  const NTL::ZZX f = job.integerPolynomial(names[1], progress);
                                  return lFromEitherPolynomial({f.rep.begin(), f.rep.end()}, q.value());
                              })};
        if (!given(names[2]))
            return std::nullopt;
        return GivenClass{names[2], {}, {}, job.read(names[2], [&](const std::string& text) {
                              const auto l = LPolynomial::fromLmfdbLabel(
                                  QString::fromStdString(text).remove('"').remove('\'').trimmed().toStdString());
                              if (!l)
                                  throw SyntaxError("The label of an isogeny class is written as 2.7.ac_c: the "
                                                    "dimension, the field, and as many coefficients as the dimension.");
                              if (q && l->q() != NTL::power(q->prime, q->exponent))
                                  throw InvalidInput("This label is of a class over a field of " +
                                                     abridged(decimal(l->q())) +
                                                     " elements, not over the field given.");
                              return *l;
                          })};
    }

    [[nodiscard]] Text shown() const { return l ? printL(l->coefficients()) : printEquation(field.value(), equation); }
    [[nodiscard]] PrimePower size() const {
        return l ? l->primePower() : PrimePower{field.value().characteristic(), field.value().degree()};
    }
    LPolynomial computed(Progress& progress) const {
        return blaming(name,
                       [&] { return l ? *l : zeta::zetaFunction(field.value(), equation, std::nullopt, progress).l; });
    }

    const char* name;
    std::optional<FiniteField> field;
    BivariatePolynomial equation;
    std::optional<LPolynomial> l = {};
};

struct ClassRequest {
    ClassRequest(const Job& job, const Progress& progress)
        : first(required(GivenClass::read(job, {"curve", "l_polynomial", "label"}, std::nullopt, progress))),
          other(GivenClass::read(job, {"other", "other_l_polynomial", "other_label"}, first.size(), progress)) {}

    static GivenClass required(std::optional<GivenClass> given) {
        if (!given)
            throw InvalidInput("Give a curve, an l_polynomial or a label.");
        return *given;
    }

    [[nodiscard]] Formula field() const {
        return Formula("FF_" + decimal(NTL::power(first.size().prime, first.size().exponent)));
    }

    GivenClass first;
    std::optional<GivenClass> other;
};

QJsonObject classJson(const LPolynomial& l) {
    const std::optional<std::string> label = l.lmfdbLabel();
    return {{"l_polynomial", toJson(l.coefficients())},
            {"lmfdb_label", label ? toJson(*label) : QJsonValue()},
            {"dimension", toJson(l.genus())}};
}

Outcome runIsogenyClass(const Job& job, Progress& progress, const PartialSink&) {
    const ClassRequest request(job, progress);
    const LPolynomial l = request.first.computed(progress);
    progress.stage("The isogeny class");
    const auto found = blaming(request.first.name, [&] { return IsogenyClass(l, progress); });
    QJsonObject result = classJson(l);
    result["q"] = toJson(l.q());
    Facts input{{"Field", request.field()}, {request.first.l ? Text(Formula("L(t)")) : "Curve", request.first.shown()}};
    if (const auto& field = request.first.field ? request.first.field
                            : request.other     ? request.other->field
                                                : std::nullopt) {
        result["modulus"] = toJson(printModulus(*field));
        input[0].value = describe(*field);
    }
    if (request.first.field)
        result["curve"] = toJson(request.first.shown().plain());
    result["ordinary"] = l.pRank() == l.genus();
    result["supersingular"] = l.isSupersingular();
    result["factors"] = mapped(found.factors, [](const IsogenyClass::Factor& factor) {
        QJsonObject entry = classJson(factor.l);
        entry["label"] = entry["lmfdb_label"].toString();
        entry["multiplicity"] = toJson(factor.multiplicity);
        return entry;
    });
    result["simple"] = found.isSimple();
    result["geometrically_simple"] = found.geometricallySimple;
    result["endomorphism_degree"] = toJson(found.endomorphismDegree);
    result["angle_rank"] = toJson(found.angles.rank);
    result["angle_rank_numerical"] = !found.angles.proved;
    std::optional<OtherClass> other;
    if (request.other) {
        const LPolynomial second = request.other->computed(progress);
        blaming(request.other->name, [&] { simpleFactors(second, progress); });
        const Comparison& comparison = other.emplace(OtherClass{second, compare(l, second, progress)}).comparison;
        input.push_back({"Compared with", request.other->shown()});
        QJsonObject compared = classJson(second);
        compared["isogenous"] = comparison.isogenousOver == 1;
        compared["isogenous_over"] = comparison.isogenousOver ? toJson(*comparison.isogenousOver) : QJsonValue();
        compared["common_dimension"] = toJson(comparison.commonDimension);
        result["comparison"] = compared;
    }
    return {found.angles.proved ? Proof::Proved : Proof::Undecided, result,
            [=] { return isogenyClassReport(input, found, other); }};
}

} // namespace

Task isogenyClassTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "isogeny_class";
    task.summary = "the isogeny class of a Jacobian or of an L-polynomial, and how it compares with another";
    task.subject = "curve";
    task.parameters = overFiniteField({
        curveParameter(),
        {"l_polynomial", Kind::Formula, Role::Optional, Text::of("Or $L$"),
         "in place of a curve: L or the polynomial of Frobenius, as a formula or a list, constant first"},
        {"label", Kind::Formula, Role::Optional, "Or a label",
         "in place of a curve and a field: a label of the LMFDB, as 2.7.ac_c"},
        {"other", Kind::Formula, Role::Optional, "Compare with", "a second curve"},
        {"other_l_polynomial", Kind::Formula, Role::Optional, Text::of("Or its $L$"), "in place of the second curve"},
        {"other_label", Kind::Formula, Role::Optional, "Or its label", "in place of the second curve"},
    });
    task.parameters[0].mayBeImplied = [](const QJsonObject& job) { return job.contains("label"); };
    task.parameters[2].mayBeImplied = [](const QJsonObject& job) {
        return job.contains("l_polynomial") || job.contains("label");
    };
    task.views = {{views::isogenyClass, "Isogeny class"}};
    task.figures = {figures::weilCircle, figures::newtonPolygon};
    task.examples = {"frobscope isogeny_class --q 5 'y^2 = x^5 + x' --other 'y^2 = x^5 + 2*x'",
                     "frobscope isogeny_class --label 3.2.a_a_ac --json"};
    task.echo = [](const Job& job, Progress& progress) {
        const ClassRequest request(job, progress);
        return Text::of("{} over {}", request.first.shown(), request.field()) +
               (request.other ? Text::of(", against {}", request.other->shown()) : Text());
    };
    task.run = runIsogenyClass;
    return task;
}

} // namespace frobscope::tasks
