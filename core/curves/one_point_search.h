#pragma once

#include "core/curves/curve_model.h"
#include "core/curves/one_point_model.h"

// A curve has a one-point model exactly if, at some rational point, two numbers generate the orders of the poles of
// the functions that have no other pole. Both searches return an isomorphic curve over the same field.
namespace frobscope::curves {

/// For y^m = f or y^2 + hy = f: sends a rational branch point of x to infinity. It is quick, and misses no model of a
/// hyperelliptic curve of genus at least 2.
std::optional<OnePointModel> modelAtBranchPoint(const CurveModel& model, const Progress& progress);

/// The same, and then for any curve that is not given as a double cover, by Riemann-Roch spaces. These are tried at
/// all rational points if q <= 256, and else at those over infinity and over the branch points of x, if p < 2^60.
std::optional<OnePointModel> modelAtWeierstrassPoint(const CurveModel& model, const Progress& progress);

} // namespace frobscope::curves
