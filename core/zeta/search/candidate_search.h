#pragma once

#include "core/curves/curve_model.h"
#include "core/weil/l_polynomial.h"

// Finds L among candidates by tests that the true one always passes. So a sole survivor is proved.
namespace frobscope::zeta {

/// How many candidates were left after one test.
struct Elimination {
    enum class Test {
        Bounds,      ///< The start: all that the bounds, and any known residues, allow.
        GiantSteps,  ///< L(1) kills a random class; all candidates were tried at once by baby and giant steps.
        Circle,      ///< The roots lie on the circle.
        RandomClass, ///< L(1) kills a further random class.
        Twist,       ///< L(-1) kills a random class of the quadratic twist.
        Isogenies,   ///< The eigenvalues of Frobenius on the kernels of isogenies give congruences.
        Units,       ///< For j = 0 or 1728, Frobenius is known up to a unit.
    };
    Test test = Test::Bounds;
    ZZ left;
    std::vector<weil::LPolynomial> survivors = {}; ///< If there are only a few.
};

struct CandidateSearch {
    std::vector<Elimination> eliminations;
    /// One if the search succeeded; several if the groups could not tell them apart; none if too many were left.
    std::vector<weil::LPolynomial> survivors;
};

/// From 1, a_1, ..., a_g modulo p. \pre The field is prime, p > 16 g^2 and 1 <= g <= 3.
CandidateSearch liftResidues(const curves::CurveModel& model, const std::vector<ZZ>& residues, Progress& progress);
double liftSeconds(const curves::CurveModel& model);

/// From nothing but the Weil bounds. \pre The genus is 2.
CandidateSearch searchGenusTwo(const curves::CurveModel& model, Progress& progress);
double genusTwoSeconds(const curves::CurveModel& model);

} // namespace frobscope::zeta
