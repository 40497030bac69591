#pragma once

#include "core/curves/simplification.h"
#include "core/zeta/padic/cartier_matrix.h"
#include "core/zeta/padic/padic_frobenius.h"
#include "core/zeta/search/candidate_search.h"
#include "core/zeta/zeta_methods.h"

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
