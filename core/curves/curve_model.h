#pragma once

#include "core/curves/function_fields/general_curve.h"
#include "core/curves/hyperelliptic_curve.h"
#include "core/curves/kummer_curve.h"
#include "core/curves/superelliptic_curve.h"

#include <functional>
#include <variant>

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
