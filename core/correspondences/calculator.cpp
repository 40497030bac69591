#include "core/correspondences/calculator.h"

#include "core/algebra/power.h"
#include "core/base/limits.h"
#include "core/correspondences/solver.h"

namespace frobscope::correspondences {

using namespace curves;
using namespace notation;

namespace {

using enum RingExpression::Kind;

class Evaluator {
public:
    Evaluator(EndomorphismSolver& solver, const CorrespondenceRequest& request, const Progress& progress)
        : solver_(solver), algebra_(solver.algebra()), request_(request), progress_(progress) {}

    RationalMatrix value(const RingExpression& node) {
        progress_.poll();
        RationalMatrix total = node.kind == Sum ? algebra_.one().scaled(ZZ(0)) : algebra_.one();
        switch (node.kind) {
        case Integer:
            return total.scaled(node.number);
        case Frobenius:
            return algebra_.pi();
        case Negative:
            return value(node.parts[0]).scaled(ZZ(-1));
        case Quotient:
            return withinLimit(value(node.parts[0]).scaled(ZZ(1), node.number));
        case Rosati:
            return algebra_.rosati(value(node.parts[0]));
        case Power:
            return power(value(node.parts[0]), node.number);
        case Name:
            if (!known_.contains(node.name))
                known_[node.name] = solver_.identify(request_.names.at(node.name));
            return known_[node.name];
        case Sum:
        case Product:
            break;
        }
        for (const RingExpression& part : node.parts)
            total = withinLimit(node.kind == Sum ? total + value(part) : algebra_.product(total, value(part)));
        return total;
    }

private:
    static RationalMatrix withinLimit(RationalMatrix x) {
        const auto large = [](const ZZ& n) { return NTL::NumBits(n) > limits::integerBits; };
        if (large(x.denominator()) || std::ranges::any_of(x.numeratorsAt(0), large))
            throw LimitExceeded("The value of the expression has integers of more than " +
                                std::to_string(limits::integerBits) + " bits.");
        return x;
    }

    [[nodiscard]] RationalMatrix power(const RationalMatrix& base, const ZZ& exponent) const {
        if (exponent == 0)
            return algebra_.one();
        return binaryPower(withinLimit(base), exponent, [&](const RationalMatrix& a, const RationalMatrix& b) {
            progress_.poll();
            return withinLimit(algebra_.product(a, b));
        });
    }

    EndomorphismSolver& solver_;
    const RosatiAlgebra& algebra_;
    const CorrespondenceRequest& request_;
    const Progress& progress_;
    std::map<std::string, RationalMatrix> known_;
};

/// The coefficient of each name in an integer combination; that of the empty name is the constant.
std::map<std::string, ZZ> combinationOf(const RingExpression& node) {
    std::map<std::string, ZZ> total;
    if (node.kind == Integer || node.kind == Name)
        return {{node.name, node.kind == Name ? ZZ(1) : node.number}};
    if (node.kind != Sum && node.kind != Negative &&
        (node.kind != Product || std::ranges::count_if(node.parts, hasNames) > 1))
        throw InvalidInput("With a target, the expression must be an integer combination of defined names.");
    ZZ factor(node.kind == Negative ? -1 : 1);
    for (const RingExpression& part : node.parts)
        for (const auto& [name, c] : combinationOf(part))
            if (node.kind == Product && !hasNames(part))
                factor *= c;
            else
                total[name] += c;
    if (total.empty())
        total[""] = 1;
    for (auto& entry : total)
        entry.second *= factor;
    return total;
}

/// A map between two curves lies in no ring that we know, so each name is applied to the divisor as it stands.
CorrespondenceIdeal imageOnTarget(const CorrespondenceRequest& request, const Progress& progress) {
    const long degree = roomyDegree(request.curve.field.size(), request.curve.genus(), 1);
    const ClassGroup source(request.curve, degree, progress);
    const ClassGroup target(request.target.value(), degree, progress);
    const DivisorClass a = classOf(request.divisor.value(), source);
    DivisorClass sum = target.jacobian->zero();
    for (const auto& [name, c] : blaming("expression", [&] { return combinationOf(request.expression); })) {
        if (name.empty() && c != 0)
            blaming("expression", [] { throw InvalidInput("An integer is no map between two curves."); });
        if (!name.empty())
            sum = target.jacobian->add(sum,
                                       target.jacobian->multiply(Action(request.names.at(name), source, target)(a), c));
    }
    return divisorOf(sum, target);
}

} // namespace

CorrespondenceValue calculate(const CorrespondenceRequest& request, Progress& progress) {
    if (request.target)
        return {{}, imageOnTarget(request, progress)};
    const OnePointModel& curve = request.curve;
    const zeta::ZetaFunction zeta = zeta::zetaFunction(curve.field, curve.equation, std::nullopt, progress);
    const FrobeniusAlgebra frobenius(zeta.l, progress);
    EndomorphismSolver solver(zeta, curve, frobenius, progress);
    if (!frobenius.isCommutative() && (hasNames(request.expression) || std::ranges::any_of(request.pairWith, hasNames)))
        solver.widen();
    const RosatiAlgebra& algebra = solver.algebra();
    Evaluator evaluator(solver, request, progress);
    const RationalMatrix alpha = blaming("expression", [&] { return evaluator.value(request.expression); });
    std::vector<RationalMatrix> others;
    for (const RingExpression& other : request.pairWith)
        blaming("pair_with", [&] {
            if (!solver.isEndomorphism(others.emplace_back(evaluator.value(other))))
                throw InvalidInput("Entry " + std::to_string(others.size()) + " to pair with is no endomorphism.");
        });
    if (!solver.isEndomorphism(alpha))
        return {};
    CorrespondenceValue::Invariants found{algebra.traces(alpha).integer(), algebra.height(alpha),
                                          algebra.characteristicPolynomial(alpha), algebra.minimalPolynomial(alpha),
                                          algebra.powers(algebra.pi()).combinationFor(alpha)};
    if (request.normalForm)
        found.secondDegree = secondDegree(curve, curve, found.ideal.emplace(solver.normalForm(alpha)), progress);
    for (const RationalMatrix& beta : others) {
        found.pairings.push_back(algebra.pairings(alpha, beta).integer());
        if (!found.ideal)
            continue;
        const CorrespondenceIdeal other = beta == alpha ? *found.ideal : solver.normalForm(beta);
        // On C x C, A.B = d1(A) d2(B) + d2(A) d1(B) - <A, B>, where (d1, d2) is the bidegree.
        found.intersections.push_back(found.ideal->degree() * secondDegree(curve, curve, other, progress) +
                                      found.secondDegree * other.degree() - found.pairings.back());
    }
    return {std::move(found), request.divisor ? std::optional(solver.image(alpha, *request.divisor)) : std::nullopt};
}

} // namespace frobscope::correspondences
