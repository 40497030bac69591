#include "core/zeta/zeta_methods.h"

#include "core/base/errors.h"
#include "core/zeta/counting/counting.h"
#include "core/zeta/padic/binary_kedlaya.h"
#include "core/zeta/padic/cartier_matrix.h"
#include "core/zeta/padic/harvey.h"
#include "core/zeta/padic/kedlaya.h"
#include "core/zeta/padic/trace_formula.h"
#include "core/zeta/search/elliptic_search.h"

#include <cmath>

namespace frobscope::zeta {

using namespace curves;

namespace {

using enum ZetaMethod;

constexpr long leastLiftedPrime = 145; // above 16 g^2 for g <= 3

std::string liftingObstacle(const CurveModel& model, const FiniteField& field) {
    const long g = genusOf(model);
    if (g < 1 || g > 3)
        return "it needs a genus from 1 to 3, and the curve has genus " + std::to_string(g);
    if (field.degree() > 1)
        return "it needs a prime field";
    return field.size() < leastLiftedPrime ? "it needs a prime above 144" : "";
}

/// The p-adic methods keep p in a word, and their matrices in memory. Past this even their precision is slow to find.
bool withinPadicReach(const CurveModel& model) {
    const FiniteField& field = fieldOf(model);
    return NTL::NumBits(field.characteristic()) <= 50 && genusOf(model) * NTL::NumBits(field.size()) <= 20000;
}

std::string obstacleTo(ZetaMethod method, const CurveModel& model, const FiniteField& field) {
    const long g = genusOf(model);
    const auto superelliptic = asSuperelliptic(model);
    const bool shaped = g == 0 || superelliptic || asHyperelliptic(model);
    const char* const needsShape = "it needs a model y^m = f(x) with f squarefree, or y^2 + h(x) y = f(x)";
    switch (method) {
    case Kedlaya:
        return shaped ? "" : needsShape;
    case Harvey:
        if (!shaped || field.characteristic() == 2)
            return shaped ? "it needs an odd characteristic" : needsShape;
        if (superelliptic && withinPadicReach(model) && field.characteristic() <= harveyThreshold(*superelliptic))
            return "for this curve it needs a characteristic above " + std::to_string(harveyThreshold(*superelliptic));
        return "";
    case Cartier:
        return std::holds_alternative<GeneralCurve>(model) ? "it needs a model y^m = f(x) or y^2 + h(x) y = f(x)"
                                                           : liftingObstacle(model, field);
    case Group:
        return g == 1 || g == 2 ? "" : "it needs genus 1 or 2, and the curve has genus " + std::to_string(g);
    case Count:
    case Trace:
        break;
    }
    return "";
}

double liftingSeconds(const CurveModel& model) {
    return liftingObstacle(model, fieldOf(model)).empty() ? cartierSeconds(model) + liftSeconds(model) : HUGE_VAL;
}

double secondsOf(ZetaMethod method, const CurveModel& model) {
    const long g = genusOf(model);
    if (g == 0)
        return 0;
    if (method == Count) {
        double seconds = countingSeconds(model, g);
        for (long k = 1; k < g && std::isfinite(seconds); ++k)
            seconds += countingSeconds(model, k);
        return seconds;
    }
    if (method == Group)
        return g == 1 ? ellipticSeconds(fieldOf(model)) : genusTwoSeconds(model);
    if (!withinPadicReach(model))
        return HUGE_VAL;
    if (method == Cartier)
        return liftingSeconds(model);
    if (method == Trace)
        return std::holds_alternative<GeneralCurve>(model) ? std::min(liftingSeconds(model), traceFormulaSeconds(model))
                                                           : traceFormulaSeconds(model);
    if (const auto curve = asSuperelliptic(model))
        return method == Harvey ? harveySeconds(*curve) : kedlayaSeconds(*curve);
    return binaryKedlayaSeconds(std::get<HyperellipticCurve>(model));
}

std::string outOfReach(const MethodEstimate& estimate) {
    const std::string method = std::string("the method ").append(name(estimate.method));
    return std::isfinite(estimate.seconds) ? method + " would take about " + roughDuration(estimate.seconds) +
                                                 ", and the limit is " + roughDuration(longestZetaSeconds)
                                           : method + " would need more memory or larger numbers than it allows";
}

std::string sizeOfCount(const FiniteField& field, long genus) {
    return "q^g is about 2^" +
           std::to_string(std::lround(NTL::log(field.size()) / std::log(2.0) * static_cast<double>(genus)));
}

} // namespace

std::string_view name(ZetaMethod method) {
    return std::array{"count", "kedlaya", "harvey", "cartier", "group", "trace"}.at(static_cast<std::size_t>(method));
}

std::vector<MethodEstimate> estimateMethods(const CurveModel& model) {
    std::vector<MethodEstimate> estimates;
    for (const ZetaMethod method : zetaMethods) {
        std::string obstacle = obstacleTo(method, model, fieldOf(model));
        const double seconds = obstacle.empty() ? secondsOf(method, model) : HUGE_VAL;
        estimates.push_back({method, std::move(obstacle), seconds});
    }
    return estimates;
}

bool traceSearchesJacobian(const CurveModel& model) {
    return std::holds_alternative<GeneralCurve>(model) && liftingSeconds(model) < traceFormulaSeconds(model);
}

ZetaMethod chooseMethod(const CurveModel& model, const FiniteField& given, std::optional<ZetaMethod> forced) {
    const long g = genusOf(model);
    const std::vector<MethodEstimate> estimates = estimateMethods(model);
    const MethodEstimate& best = *std::ranges::min_element(estimates, {}, &MethodEstimate::seconds);
    const bool reachable = best.seconds <= longestZetaSeconds;
    if (!forced) {
        if (reachable)
            return best.method;
        const bool shaped = estimates[static_cast<std::size_t>(Kedlaya)].obstacle.empty();
        throw LimitExceeded("No method reaches this curve of genus " + std::to_string(g) + ": " +
                            sizeOfCount(given, g) +
                            (std::isfinite(best.seconds) ? ", " + outOfReach(best)
                                                         : ", and every method would need too much time or memory") +
                            ". A smaller " + (fieldOf(model).characteristic() > 100 ? "characteristic" : "field") +
                            " or genus would help" + (shaped ? "." : ", or a model y^m = f(x) with f squarefree."));
    }
    const std::string advice =
        reachable ? std::string(" The method ").append(name(best.method)) + " takes this curve." : "";
    if (const std::string obstacle = obstacleTo(*forced, model, given); !obstacle.empty())
        throw Unsupported(std::string("The method ").append(name(*forced)) + " does not apply: " + obstacle + "." +
                          advice);
    if (*forced == Count && (g > countingBits || NTL::power(given.size(), g) > NTL::power2_ZZ(countingBits)))
        throw LimitExceeded("Counting is limited to q^g <= 2^" + std::to_string(countingBits) + ", and here " +
                            sizeOfCount(given, g) + "." + advice);
    if (const MethodEstimate& estimate = estimates[static_cast<std::size_t>(*forced)];
        *forced != Count && estimate.seconds > longestZetaSeconds)
        throw LimitExceeded("For this curve " + outOfReach(estimate) + "." + advice);
    return *forced;
}

} // namespace frobscope::zeta
