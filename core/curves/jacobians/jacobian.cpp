#include "core/curves/jacobians/jacobian.h"

#include "core/algebra/power.h"
#include "core/base/costs.h"
#include "core/curves/jacobians/hyperelliptic_jacobian.h"
#include "core/curves/jacobians/ideal_jacobian.h"
#include "core/curves/jacobians/jacobian_adapter.h"

#include <cmath>

namespace frobscope::curves {
namespace {

template <class Group>
std::unique_ptr<const Jacobian> adapted(const FiniteField& field, std::optional<Group> group,
                                        const Progress& progress) {
    return group ? std::make_unique<const JacobianAdapter<Group>>(field, std::move(*group), progress) : nullptr;
}

} // namespace

bool operator==(const DivisorClass& a, const DivisorClass& b) {
    return a.reduced_->jacobian == b.reduced_->jacobian && a.reduced_->divisor == b.reduced_->divisor;
}

std::unique_ptr<const Jacobian> Jacobian::of(const CurveModel& model, const Progress& progress) {
    const FiniteField& field = fieldOf(model);
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) {
        if (const auto curve = asHyperelliptic(model))
            return adapted(field, HyperellipticJacobian<F>::of(*curve, progress), progress);
        return adapted(field, IdealJacobian<F>::of(asGeneral(model, progress), progress), progress);
    });
}

double Jacobian::additionSeconds(const CurveModel& model) {
    const auto g = static_cast<double>(genusOf(model));
    const double product = productSeconds(fieldOf(model));
    if (asHyperelliptic(model))
        return costs::mumfordAddition + (150 + 40 * g * g) * product;
    const auto r = static_cast<double>(equationOf(model).degreeInY());
    return r > GeneralCurve::largestDegree ? HUGE_VAL : r * r * r * (costs::idealAddition + 40 * g * g * product);
}

DivisorClass Jacobian::multiply(const DivisorClass& a, const ZZ& n) const {
    if (n <= 0)
        return n == 0 ? zero() : negate(multiply(a, -n));
    return binaryPower(a, n, [this](const DivisorClass& b, const DivisorClass& c) { return add(b, c); });
}

} // namespace frobscope::curves
