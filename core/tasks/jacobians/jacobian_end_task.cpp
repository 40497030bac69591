#include "core/jobs/json.h"
#include "core/jobs/run_job.h"
#include "core/notation/printing.h"
#include "core/tasks/curves/curve_input.h"
#include "core/tasks/jacobians/jacobian_report.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace correspondences;
using namespace jobs;
using namespace notation;

namespace {

std::vector<std::string> detailChoices() {
    return {"ring", "algebra", "basis", "generators"};
}

struct RingRequest {
    RingRequest(const Job& job, const Progress& progress)
        : curve(job, progress),
          thetaTerms(job.integerUpToLimit("theta_terms", 0, JacobianRing::mostThetaTerms).value_or(0)) {
        using enum RingDetail;
        detail = std::max(std::array{Ring, Algebra, Basis, Generators}.at(job.choice("detail", detailChoices())),
                          thetaTerms > 0 ? Basis : Algebra);
    }

    CurveInput curve;
    long thetaTerms;
    RingDetail detail;
};

QJsonArray rowsOf(const NTL::mat_ZZ& matrix) {
    QJsonArray rows;
    for (long i = 0; i < matrix.NumRows(); ++i)
        rows.append(listToJson(matrix[i]));
    return rows;
}

void addAlgebra(QJsonObject& result, const FrobeniusAlgebra& algebra) {
    result["genus"] = toJson(algebra.l.genus());
    result["frobenius_polynomial"] = toJson(algebra.chi);
    result["rank"] = toJson(algebra.rank);
    result["factors"] = mapped(algebra.factors, [&](const SimpleFactor& factor) {
        return QJsonObject{{"min_poly", toJson(factor.h)},
                           {"multiplicity", toJson(factor.multiplicity())},
                           {"dimension", toJson(factor.dimension())},
                           {"division_degree", toJson(factor.divisionDegree)},
                           {"centre_discriminant", toJson(factor.centre.discriminant)},
                           {"real_places", toJson(factor.realPlaces)},
                           {"invariants", mapped(factor.invariants, [&](long invariant) {
                                return toJson(printFraction(ZZ(invariant), ZZ(algebra.l.primePower().exponent)));
                            })}};
    });
    if (algebra.rank == 0)
        return;
    result["p_rank"] = toJson(algebra.l.pRank());
    result["simple"] = algebra.isSimple();
    result["commutative"] = algebra.isCommutative();
    result["geometric"] = QJsonObject{{"degree", toJson(algebra.geometricDegree)},
                                      {"rank", toJson(algebra.geometricRank)},
                                      {"simple", algebra.geometricallySimple}};
}

void addOrders(QJsonObject& result, const FrobeniusAlgebra& algebra, const JacobianRing::Orders& orders) {
    result["primes"] = mapped(orders.primes, [](const LocalRing& local) {
        return QJsonObject{{"prime", toJson(local.prime)},
                           {"index", toJson(local.index)},
                           {"method", toJson(spoken(local.method))},
                           {"field_degree", toJson(local.fieldDegree)}};
    });
    if (!orders.undecided.empty()) {
        result["undecided_primes"] =
            mapped(orders.undecided, [](const JacobianRing::Undecided& undecided) { return toJson(undecided.prime); });
        return;
    }
    const RationalMatrix& basis = orders.centre.basis();
    QJsonArray rows;
    for (long i = 0; i < basis.rows(); ++i)
        rows.append(toJson(basis.numeratorsAt(i).first(i + 1)));
    result["centre"] = QJsonObject{{"denominator", toJson(basis.denominator())},
                                   {"basis", rows},
                                   {"index_over_frobenius_order", toJson(orders.overFrobenius)},
                                   {"index_in_maximal", toJson(orders.frobeniusInMaximal / orders.overFrobenius)}};
    result["index_in_maximal"] = toJson(orders.index);
    result["discriminant"] = toJson(algebra.maximalDiscriminant() * NTL::sqr(orders.index));
}

void addBasis(QJsonObject& result, const FiniteField& field, const JacobianRing::Basis& basis) {
    result["basis"] = mapped(basis.elements, [](const RingExpression& element) { return toJson(print(element)); });
    QJsonObject names;
    for (const JacobianRing::Named& named : basis.names)
        names[QString::fromStdString(named.name)] = listToJson(printIdeal(field, named.ideal));
    result["define"] = names;
    result["multiplication_table"] = mapped(basis.products, rowsOf);
    result["rosati"] = rowsOf(basis.rosati);
    result["gram"] = rowsOf(basis.gram);
    result["frobenius"] = listToJson(basis.frobenius);
    if (!basis.theta.empty())
        result["theta"] = toJson(basis.theta);
}

Outcome runRing(const Job& job, Progress& progress, const PartialSink& partial) {
    const RingRequest request(job, progress);
    const zeta::ZetaFunction zeta =
        zeta::zetaFunction(request.curve.field, request.curve.equation, std::nullopt, progress);
    const auto ring = std::make_shared<const JacobianRing>(
        jacobianRing(zeta, request.detail, request.thetaTerms, progress, [&](const JacobianRing& sofar) {
            if (partial)
                partial(jacobianReport(sofar));
        }));
    QJsonObject result = request.curve.result();
    addAlgebra(result, ring->algebra);
    if (ring->obstacle) {
        result["error"] = errorResult({}, LimitExceeded(*ring->obstacle))["error"];
        result["undecided_primes"] = QJsonArray();
    }
    if (ring->orders)
        addOrders(result, ring->algebra, *ring->orders);
    if (ring->hasIdeals())
        result["model"] = toJson(printEquation(ring->field, ring->model.value().equation));
    if (ring->basis)
        addBasis(result, ring->field, *ring->basis);
    if (ring->generators)
        result["generators"] = mapped(*ring->generators, [&](const JacobianRing::Generator& generator) {
            return QJsonObject{{"element", toJson(print(generator.element))},
                               {"coordinates", listToJson(generator.coordinates)},
                               {"height", toJson(generator.height)},
                               {"ideal", listToJson(printIdeal(ring->field, generator.ideal))},
                               {"bidegree", listToJson(std::array{generator.ideal.degree(), generator.secondDegree})}};
        });
    return {ring->obstacle ? report::Proof::Undecided : report::Proof::Proved, result,
            [ring] { return jacobianReport(*ring); }};
}

} // namespace

Task jacobianEndTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "jacobian_end";
    task.summary = "the endomorphism ring of the Jacobian of a curve over a finite field";
    task.subject = "curve";
    task.parameters = overFiniteField({
        curveParameter(),
        {"detail", Kind::Choice, Role::Optional, "Detail", "how far to go: algebra, ring, basis or generators",
         detailChoices()},
        {"theta_terms", Kind::Integer, Role::Optional, "Theta terms",
         "count the endomorphisms of each height up to this, at most 50"},
    });
    const QJsonObject explicitly{{"detail", "generators"}};
    task.views = {{views::jacobianRing, "Endomorphisms", {{"detail", "basis"}}},
                  {views::generators, "Generators", explicitly, explicitly}};
    task.figures = {figures::ringChain, figures::decomposition, figures::ringLattice};
    task.examples = {"frobscope jacobian_end --q 31 'y^2 = x^3 + x + 2'",
                     "frobscope jacobian_end --q 3 --detail generators --json 'y^2 = x^5 + x^4 + x^3 + 2*x^2 + x'"};
    task.echo = [](const Job& job, Progress& progress) { return RingRequest(job, progress).curve.echo(); };
    task.run = runRing;
    return task;
}

} // namespace frobscope::tasks
