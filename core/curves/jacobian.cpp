#include "core/curves/jacobian.h"

#include "core/curves/engine/ideal_jacobian.h"
#include "core/curves/hyperelliptic_jacobian.h"

#include <cmath>

namespace frobscope {
namespace {

/// Puts a group with typed elements behind the interface.
template <class Group>
class Adapter : public Jacobian {
public:
    using Element = typename Group::Element;

    Adapter(FiniteField field, Group group, const Progress& progress)
        : field_(std::move(field)), group_(std::move(group)), progress_(progress), zero_(boxed(group_.zero())) {}

    [[nodiscard]] DivisorClass zero() const override { return zero_; }

    [[nodiscard]] DivisorClass add(const DivisorClass& a, const DivisorClass& b) const override {
        progress_.poll();
        if (a == zero_ || b == zero_)
            return a == zero_ ? b : a;
        const FiniteField::Scope scope(field_);
        return boxed(group_.add(unboxed(a), unboxed(b)));
    }

    [[nodiscard]] DivisorClass negate(const DivisorClass& a) const override {
        const FiniteField::Scope scope(field_);
        return boxed(group_.negate(unboxed(a)));
    }

    [[nodiscard]] bool equal(const DivisorClass& a, const DivisorClass& b) const override {
        return unboxed(a) == unboxed(b);
    }

    [[nodiscard]] std::uint64_t hash(const DivisorClass& a) const override { return Group::hash(unboxed(a)); }

    [[nodiscard]] DivisorClass random(Random& random) const override {
        const FiniteField::Scope scope(field_);
        return boxed(group_.random(random, progress_));
    }

private:
    static DivisorClass boxed(Element element) { return std::make_shared<const Element>(std::move(element)); }
    static const Element& unboxed(const DivisorClass& a) { return *static_cast<const Element*>(a.get()); }

    FiniteField field_;
    Group group_;
    const Progress& progress_;
    DivisorClass zero_;
};

template <class Group>
std::unique_ptr<const Jacobian> adapted(const FiniteField& field, std::optional<Group> group,
                                        const Progress& progress) {
    return group ? std::make_unique<const Adapter<Group>>(field, std::move(*group), progress) : nullptr;
}

} // namespace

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
        return 2e-6 + (150 + 40 * g * g) * product;
    const auto r = static_cast<double>(equationOf(model).degreeInY());
    return r > GeneralCurve::largestDegree ? HUGE_VAL : r * r * r * (3e-6 + 40 * g * g * product);
}

DivisorClass Jacobian::multiply(const DivisorClass& a, const ZZ& n) const {
    DivisorClass product = zero();
    for (long bit = NTL::NumBits(n) - 1; bit >= 0; --bit) {
        product = add(product, product);
        if (NTL::bit(n, bit) != 0)
            product = add(product, a);
    }
    return n < 0 ? negate(product) : product;
}

} // namespace frobscope
