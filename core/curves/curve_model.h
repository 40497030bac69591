#pragma once

#include "core/curves/function_fields/general_curve.h"
#include "core/curves/hyperelliptic_curve.h"
#include "core/curves/kummer_curve.h"
#include "core/curves/superelliptic_curve.h"

#include <functional>
#include <variant>

// Curves over a finite field, and their divisors. Nothing here knows the zeta function.
//
// simplify() (simplification.h) is the way in. It takes any equation in x and y, refuses it if it is not irreducible
// over the algebraic closure (splitting.h says how it splits), descends to the field of its coefficients
// (field_change.h), and returns a CurveModel: the shape for which the fastest methods exist.
//
//   KummerCurve          y^m = f(x) with m prime to p; a SuperellipticCurve if f is squarefree
//   HyperellipticCurve   y^2 + hy = f: the model in characteristic 2, and the input of Cantor's algorithm for any p
//   GeneralCurve         any other equation, with an integral basis of its function field
//
// Correspondences are written on a OnePointModel: the user's equation if that is one, or else that of
// one_point_search.h.
// Models are plain values, which need no Scope and may cross threads.
//
//   function_fields/     integral bases by Round 2, then ideals, places and Riemann-Roch spaces (Hess 2002)
//   jacobians/           Jacobian, the group of the DivisorClass: Mumford pairs (Cantor 1987) on a hyperelliptic
//                        model, ideals of the affine ring on a one-point model, and Riemann-Roch spaces on any other
//   elliptic/            Weierstrass models and their group law; modular polynomials; isogenies (Velu, Elkies)
//
// core/zeta counts points on the models and searches in their Jacobians. core/correspondences maps divisor classes,
// and walks along isogenies.
namespace frobscope::curves {

/// Every curve of genus 0 over a finite field.
struct ProjectiveLine {
    FiniteField field;

    [[nodiscard]] static long genus() { return 0; }
};

/// The shapes that the methods work on. In odd characteristic a hyperelliptic curve is a KummerCurve with m = 2.
using CurveModel = std::variant<ProjectiveLine, KummerCurve, HyperellipticCurve, GeneralCurve>;

/// Joins lambdas into one visitor for std::visit.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

const FiniteField& fieldOf(const CurveModel& model);
long genusOf(const CurveModel& model);
BivariatePolynomial equationOf(const CurveModel& model);

/// The model as a general function field. \pre The genus is positive. \throws as generalModel() does.
GeneralCurve asGeneral(const CurveModel& model, const Progress& progress);

/// The model as y^m = f with f squarefree, where it has that form. y^2 + cy = ax^m + b has, with x and y exchanged.
std::optional<SuperellipticCurve> asSuperelliptic(const CurveModel& model);
std::optional<HyperellipticCurve> asHyperelliptic(const CurveModel& model);

using CoefficientMap = std::function<FieldElement(const FieldElement&)>;

/// The same shape over `field`, with map(c) for each coefficient c. \pre On the coefficients, `map` is an embedding.
CurveModel mapCoefficients(CurveModel model, const FiniteField& field, const CoefficientMap& map);

/// A rough time for one product of NTL's elements of `field`: the unit of the estimates of cost.
double productSeconds(const FiniteField& field);

} // namespace frobscope::curves
