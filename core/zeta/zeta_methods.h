#pragma once

#include "core/base/duration.h"
#include "core/curves/curve_model.h"

#include <array>

// Which method serves which curve, and at what cost.
namespace frobscope::zeta {

enum class ZetaMethod { Count, Kedlaya, Harvey, Cartier, Group, Trace };

inline constexpr std::array zetaMethods{ZetaMethod::Count,   ZetaMethod::Kedlaya, ZetaMethod::Harvey,
                                        ZetaMethod::Cartier, ZetaMethod::Group,   ZetaMethod::Trace};

/// As jobs and results spell it.
std::string_view name(ZetaMethod method);

/// A job whose best estimate is above this is refused.
constexpr double longestZetaSeconds = 6 * 3600;

struct MethodEstimate {
    ZetaMethod method = ZetaMethod::Count;
    std::string obstacle = {}; ///< Why the curve is outside the method's scope, as a clause; empty if it is inside.
    double seconds = 0;        ///< Infinite outside the scope, or if it would not fit into memory.
};

/// In the order of zetaMethods.
std::vector<MethodEstimate> estimateMethods(const curves::CurveModel& model);

/// Whether `trace` takes the Cartier matrix and a search in the Jacobian, which is cheaper than its formula there.
bool traceSearchesJacobian(const curves::CurveModel& model);

/// The cheapest method, or the forced one. `given` is the field of the job, which the model may have descended from.
/// \throws Unsupported if a forced method is out of its scope; LimitExceeded if the job is out of reach.
ZetaMethod chooseMethod(const curves::CurveModel& model, const FiniteField& given, std::optional<ZetaMethod> forced);

} // namespace frobscope::zeta
