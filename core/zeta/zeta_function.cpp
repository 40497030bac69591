#include "core/zeta/zeta_function.h"

#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/weil/weil_roots.h"
#include "core/zeta/class_check.h"
#include "core/zeta/counting/counting.h"
#include "core/zeta/padic/binary_kedlaya.h"
#include "core/zeta/padic/harvey.h"
#include "core/zeta/padic/kedlaya.h"
#include "core/zeta/padic/trace_formula.h"
#include "core/zeta/search/elliptic_search.h"

#include <cmath>

namespace frobscope::zeta {

using namespace curves;
using namespace weil;

namespace {

using enum ZetaMethod;

PrimePower sizeOf(const CurveModel& model) {
    return {fieldOf(model).characteristic(), fieldOf(model).degree()};
}

/// By one of the methods that leave no candidates.
LPolynomial computeDirectly(const CurveModel& model, ZetaMethod method, ZetaSteps& steps, Progress& progress) {
    if (method == Count) {
        for (long k = 1; k <= genusOf(model); ++k) {
            progress.stage("Counting points, extension " + std::to_string(k) + " of " + std::to_string(genusOf(model)));
            steps.counts.push_back(countPoints(model, k, progress));
        }
    } else if (method == Trace) {
        steps.counts = traceFormulaCounts(model, progress);
    } else if (const auto curve = asSuperelliptic(model)) {
        steps.frobenius = method == Harvey ? harvey(*curve, progress) : kedlaya(*curve, progress);
    } else {
        steps.frobenius = binaryKedlaya(std::get<HyperellipticCurve>(model), progress);
    }
    const std::optional<LPolynomial> l =
        steps.frobenius
            ? LPolynomial::fromResidues(sizeOf(model), steps.frobenius->residues, steps.frobenius->precision)
            : LPolynomial::fromPointCounts(sizeOf(model), steps.counts);
    ensure(l.has_value(), "L has whole coefficients within the Weil bounds");
    return l.value();
}

/// The sole survivor of a search, or else L by the cheapest method that needs no group.
LPolynomial settle(const CurveModel& model, CandidateSearch search, ZetaSteps& steps, Progress& progress) {
    steps.eliminations = std::move(search.eliminations);
    if (search.survivors.size() == 1)
        return search.survivors[0];
    MethodEstimate best{Trace, {}, traceFormulaSeconds(model)};
    for (const MethodEstimate& estimate : estimateMethods(model))
        if (estimate.method <= Harvey && estimate.seconds < best.seconds)
            best = estimate;
    if (best.seconds > longestZetaSeconds)
        throw LimitExceeded("The Jacobian is so far from cyclic that its group leaves " +
                            decimal(steps.eliminations.back().left) +
                            " candidates for L, and no method that could decide between them is within reach.");
    steps.settledBy = best.method;
    LPolynomial l = computeDirectly(model, best.method, steps, progress);
    ensure(search.survivors.empty() || std::ranges::count(search.survivors, l) == 1, "L is among the survivors");
    return l;
}

/// By a count that the method did not use, or by a divisor class, whichever is cheaper; by both if that costs little.
ZetaCheck checkIndependently(const CurveModel& model, const LPolynomial& l, ZetaMethod method, double estimate,
                             ClassCheck& classCheck, Progress& progress) {
    progress.stage("Checking");
    ensure(rootsLieOnCircle(l, progress), "the roots of L lie on the circle");
    ZetaCheck check;
    if (l.genus() == 0)
        return check;
    const long k = method == Count ? l.genus() + 1 : 1;
    const double counting = countingSeconds(model, k);
    if (classCheck.seconds() < counting) {
        const ClassCheck::Verdict verdict = classCheck.multiplyBy(l.jacobianOrder());
        ensure(verdict != ClassCheck::Verdict::Survives, "L(1) kills a random divisor class");
        check.killsClass = verdict == ClassCheck::Verdict::Killed;
    }
    if (counting < (check.killsClass ? estimate / 20 : 60 + 20 * estimate)) {
        ensure(countPoints(model, k, progress) == l.pointCounts(k).back(), "L agrees with a count of points");
        check.countedDegree = k;
    }
    return check;
}

/// If g - pRank <= 1, the nilpotent part of the Cartier operator has at most one dimension, and is its kernel.
void findANumber(ZetaFunction& zeta, double estimate, Progress& progress) {
    const CurveModel& model = zeta.curve.model;
    const long g = zeta.l.genus();
    const long pRank = zeta.l.pRank();
    const double cost = cartierSeconds(model) + std::pow(static_cast<double>(g), 3) * productSeconds(fieldOf(model));
    if (zeta.steps.cartier.empty() && g - pRank > 1 && cost < 5 + 10 * estimate)
        zeta.steps.cartier = cartierMatrix(model, progress);
    if (!zeta.steps.cartier.empty()) {
        const long kept = rank(fieldOf(model), zeta.steps.cartier);
        ensure(kept >= pRank && (kept == g) == (pRank == g), "the rank of the Cartier matrix fits the p-rank");
        zeta.aNumber = g - kept;
    } else if (g - pRank <= 1) {
        zeta.aNumber = g - pRank;
    }
}

} // namespace

LPolynomial liftCartierMatrix(const CurveModel& model, ZetaSteps& steps, Progress& progress) {
    return settle(model, liftResidues(model, residuesOfL(fieldOf(model), steps.cartier), progress), steps, progress);
}

LPolynomial runMethod(const CurveModel& model, ZetaMethod method, ZetaSteps& steps, Progress& progress) {
    if (genusOf(model) == 0)
        return LPolynomial::fromLowerHalf(sizeOf(model), {ZZ(1)});
    if (method == Cartier || (method == Trace && traceSearchesJacobian(model))) {
        steps.cartier = cartierMatrix(model, progress);
        return liftCartierMatrix(model, steps, progress);
    }
    if (method != Group)
        return computeDirectly(model, method, steps, progress);
    const auto hyperelliptic = asHyperelliptic(model);
    if (!hyperelliptic)
        throw InternalError("No rational point was found on a curve of genus 1.");
    return settle(model,
                  genusOf(model) == 1 ? searchElliptic(*hyperelliptic, progress) : searchGenusTwo(model, progress),
                  steps, progress);
}

ZetaFunction zetaFunction(const FiniteField& field, const BivariatePolynomial& equation,
                          std::optional<ZetaMethod> forced, Progress& progress) {
    progress.stage("Finding a model");
    SimplifiedCurve curve = blaming("curve", [&] { return simplify(field, equation, progress); });
    const CurveModel model = curve.model;
    const ZetaMethod method = blaming(forced ? "method" : "", [&] { return chooseMethod(model, field, forced); });
    const double estimate = estimateMethods(model)[static_cast<std::size_t>(method)].seconds;
    ZetaSteps steps;
    ClassCheck classCheck(model, progress);
    const bool early =
        genusOf(model) > 0 && classCheck.seconds() > 0.01 && classCheck.seconds() < countingSeconds(model, 1);
    std::optional<LPolynomial> found;
    parallelFor(progress, early ? 2 : 1, [&](long part) {
        if (part == 0)
            found = runMethod(model, method, steps, progress);
        else
            classCheck.prepare();
    });
    const LPolynomial& l = found.value();
    const ZetaCheck check =
        checkIndependently(model, l, steps.settledBy.value_or(method), estimate, classCheck, progress);
    ZetaFunction zeta{
        field,  equation,           std::move(curve), l.extended(field.degree() / fieldOf(model).degree(), progress),
        method, forced.has_value(), std::move(steps), check};
    findANumber(zeta, estimate, progress);
    return zeta;
}

} // namespace frobscope::zeta
