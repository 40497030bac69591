#pragma once

#include "core/curves/function_fields/general_curve.h"

#include <map>

// What the methods ask of a function field, in plain values.
namespace frobscope::curves {

/// For each degree, how many more places the curve has than its affine equation has closed points.
std::map<long, long> hiddenPlaces(const GeneralCurve& curve, const Progress& progress);

/// A birational equation of degree 2 in y. Empty if no rational point is found in genus 1. \pre The genus is 1 or 2.
std::optional<BivariatePolynomial> doubleCover(const GeneralCurve& curve, const Progress& progress);

/// The Cartier-Manin matrix on the holomorphic differentials x^j w_i* dx, where w_i* is the basis dual under the trace
/// and j <= e_i - 2. Its cost is nearly linear in p.
std::vector<std::vector<FieldElement>> holomorphicCartierMatrix(const GeneralCurve& curve, const Progress& progress);

} // namespace frobscope::curves
