#pragma once

#include "core/curves/field_change.h"

namespace frobscope::curves {

/// A change of equation that keeps the zeta function and the a-number.
enum class ModelStep {
    Descended,          ///< To the next of SimplifiedCurve::subfields.
    Swapped,            ///< x and y.
    Deflated,           ///< y^p became y: a purely inseparable map.
    DoubleCover,        ///< In genus 1 or 2, an equation of degree 2 from Riemann-Roch spaces.
    Solved,             ///< For a variable of degree 1.
    CompletedSquare,    ///< In odd characteristic.
    ClearedDenominator, ///< The leading coefficient in y went into y.
    StrippedPowers,     ///< From f in y^m = f, perhaps after y became a power of y.
    Desingularised,     ///< y^2 + hy = f in characteristic 2.
    FoundGenusZero,
};

struct SimplifiedCurve {
    /// Over the given field or a subfield. Over the given field it has the zeta function of the equation.
    CurveModel model;
    std::vector<ModelStep> steps = {};
    std::vector<Subfield> subfields = {};
};

/// The best model that we know for equation(x, y) = 0. In genus 1 and 2 it is hyperelliptic.
/// \throws InvalidInput if the equation is constant, or reducible or a power over the algebraic closure.
SimplifiedCurve simplify(const FiniteField& field, const BivariatePolynomial& equation, const Progress& progress);
/// The same, but empty if the equation defines no curve.
std::optional<SimplifiedCurve> simplifyIfCurve(const FiniteField& field, const BivariatePolynomial& equation,
                                               const Progress& progress);

/// The model over the field of the equation, where it is isomorphic to the curve of the equation.
CurveModel overGivenField(const SimplifiedCurve& curve, const Progress& progress);

} // namespace frobscope::curves
