#pragma once

#include "core/curves/simplification.h"
#include "core/zeta/padic/cartier_matrix.h"
#include "core/zeta/padic/padic_frobenius.h"
#include "core/zeta/search/candidate_search.h"
#include "core/zeta/zeta_methods.h"

// core/zeta finds the numerator L of the zeta function of a curve. Counting, Kedlaya's algorithm and the Cartier
// operator are the three methods of Böttle 2008; the other sources are named where they are used.
//
// zetaFunction() simplifies the equation to a model of core/curves, lets chooseMethod() pick the least estimated time,
// calls runMethod(), and checks the answer: by Sturm's theorem, and where it can afford one, by a count that the method
// did not use or by a random divisor class.
//
//   zeta_methods.h  the scope and the estimated time of each method, from the constants of core/base/costs.h
//   class_check.h   the check by a divisor class
//   counting/       N_k, by the points above one x of each Frobenius orbit
//   padic/          L modulo p^N. kedlaya.h, binary_kedlaya.h and harvey.h find the matrix of Frobenius on p-adic
//                   cohomology, and padic_determinant.h takes it to L. trace_formula.h gives the N_k of any plane
//                   curve, and cartier_matrix.h gives L modulo p
//   search/         L among candidates, by baby and giant steps in the Jacobian
//   statistics/     one curve over Q at all primes up to a bound; sato_tate.h is its front
//
// Every method is exact, and floating point only estimates times and draws. N is that of zetaPrecision(), and each
// p-adic method derives from it the digits that it carries. A search discards only what cannot be L; if several
// candidates are left, a direct method decides.
namespace frobscope::zeta {

/// What a method leaves behind, over the field of the model.
struct ZetaSteps {
    std::vector<ZZ> counts;
    std::optional<PadicFrobenius> frobenius;
    CartierMatrix cartier; ///< Empty if it was not needed.
    std::vector<Elimination> eliminations;
    std::optional<ZetaMethod> settledBy; ///< The method that decided between candidates which all groups let pass.
};

/// The independent check of L, beyond that its roots lie on the circle.
struct ZetaCheck {
    long countedDegree = 0;  ///< The k for which N_k was counted; 0 if none was.
    bool killsClass = false; ///< L(1) kills a random divisor class.
};

struct ZetaFunction {
    FiniteField field;
    BivariatePolynomial equation;
    curves::SimplifiedCurve curve;
    weil::LPolynomial l; ///< Over `field`.
    ZetaMethod method = ZetaMethod::Count;
    bool forced = false;
    ZetaSteps steps = {};
    ZetaCheck check = {};
    std::optional<long> aNumber = {}; ///< Empty where it would cost far more than L.
};

/// L over the field of the model, unchecked. \pre The method is in reach.
weil::LPolynomial runMethod(const curves::CurveModel& model, ZetaMethod method, ZetaSteps& steps, Progress& progress);

/// L from the Cartier matrix in `steps`. \pre As for liftResidues().
weil::LPolynomial liftCartierMatrix(const curves::CurveModel& model, ZetaSteps& steps, Progress& progress);

/// The proved zeta function of equation(x, y) = 0. \throws as simplify() and chooseMethod() do.
ZetaFunction zetaFunction(const FiniteField& field, const BivariatePolynomial& equation,
                          std::optional<ZetaMethod> forced, Progress& progress);

} // namespace frobscope::zeta
