#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/tasks/curves/curve_input.h"
#include "core/tasks/curves/zeta_report.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace jobs;
using namespace weil;
using namespace zeta;

namespace {

std::vector<std::string> methodChoices() {
    std::vector<std::string> choices{"auto"};
    for (const ZetaMethod method : zetaMethods)
        choices.emplace_back(name(method));
    return choices;
}

struct ZetaRequest {
    ZetaRequest(const Job& job, const Progress& progress)
        : curve(job, progress), terms(job.integerIn("terms", 0, 1000)) {
        constexpr long mostBits = 100'000'000;
        if (const std::size_t choice = job.choice("method", methodChoices()); choice > 0)
            method = zetaMethods.at(choice - 1);
        if (terms && *terms * *terms / 2 * NTL::NumBits(curve.field.size()) > mostBits)
            blaming("terms", [] {
                throw LimitExceeded("Over this field so many point counts would have more than 30 million digits "
                                    "together. Ask for fewer terms.");
            });
    }

    CurveInput curve;
    std::optional<long> terms;
    std::optional<ZetaMethod> method;
};

QJsonArray slopesJson(const LPolynomial& l) {
    QJsonArray slopes;
    for (const NewtonSide& side : l.newtonPolygon())
        for (long i = 0; i < side.length; ++i)
            slopes.append(toJson(notation::printFraction(ZZ(side.numerator), ZZ(side.denominator))));
    return slopes;
}

Outcome runZeta(const Job& job, Progress& progress, const PartialSink&) {
    const ZetaRequest request(job, progress);
    const auto zeta = std::make_shared<const ZetaFunction>(
        zetaFunction(request.curve.field, request.curve.equation, request.method, progress));
    const LPolynomial& l = zeta->l;
    const std::vector<ZZ> counts = l.pointCounts(request.terms.value_or(l.genus()), progress);
    const std::optional<std::string> label = l.lmfdbLabel();
    QJsonObject result = request.curve.result();
    result["genus"] = toJson(l.genus());
    result["l_polynomial"] = toJson(l.coefficients());
    result["points"] = toJson(counts);
    result["jacobian_order"] = toJson(l.jacobianOrder());
    result["p_rank"] = toJson(l.pRank());
    result["a_number"] = zeta->aNumber ? toJson(*zeta->aNumber) : QJsonValue();
    result["newton_slopes"] = slopesJson(l);
    result["lmfdb_label"] = label ? toJson(*label) : QJsonValue();
    result["method"] = toJson(name(zeta->method));
    result["check"] = toJson(describe(zeta->check, l.genus()).plain());
    result["checked"] = l.genus() == 0 || zeta->check.countedDegree > 0 || zeta->check.killsClass;
    return {report::Proof::Proved, result, [zeta, counts] { return zetaReport(*zeta, counts); }};
}

} // namespace

Task zetaTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "zeta";
    task.summary = "the zeta function of a curve over a finite field";
    task.subject = "curve";
    task.parameters = overFiniteField({
        curveParameter(),
        {"method", Kind::Choice, Role::Optional, "Method", "the algorithm", methodChoices()},
        {"terms", Kind::Integer, Role::Optional, "Point counts",
         "how many point counts to give, 0 to 1000 (default: the genus)"},
    });
    task.views = {{views::weil, "Weil circle"}, {views::points, "Point counts"}, {views::steps, "Show the steps"}};
    task.figures = {figures::weilCircle, figures::newtonPolygon, figures::pointCounts};
    task.examples = {"frobscope zeta --q 7 'y^2 = x^5 + x + 3'",
                     "frobscope zeta --q 8 --terms 6 --json 'x^3*y + y^3*z + z^3*x = 0'",
                     "frobscope zeta --q 1009 --method harvey 'y^3 = x^4 + x + 1'"};
    task.echo = [](const Job& job, Progress& progress) { return ZetaRequest(job, progress).curve.echo(); };
    task.run = runZeta;
    return task;
}

} // namespace frobscope::tasks
