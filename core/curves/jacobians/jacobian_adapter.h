#pragma once

#include "core/algebra/arithmetic.h"
#include "core/curves/jacobians/jacobian.h"

namespace frobscope::curves {

/// Puts a group with typed elements behind the interface, which is Jacobian or derives from it.
template <class Group, class Interface = Jacobian>
class JacobianAdapter : public Interface {
public:
    using Element = typename Group::Element;

    JacobianAdapter(FiniteField field, Group group, const Progress& progress)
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
    [[nodiscard]] DivisorClass conjugate(const DivisorClass& a, const FieldAutomorphism& map) const override {
        const FiniteField::Scope scope(field_);
        return boxed(group_.conjugate(unboxed(a), [&]<class P>(P f) {
            if constexpr (std::same_as<P, NTL::zz_pEX>)
                for (NTL::zz_pE& c : f.rep)
                    c = map(c);
            return f;
        }));
    }

protected:
    static DivisorClass boxed(Element element) { return std::make_shared<const Element>(std::move(element)); }
    static const Element& unboxed(const DivisorClass& a) { return *static_cast<const Element*>(a.get()); }

    FiniteField field_;
    Group group_;
    const Progress& progress_;
    DivisorClass zero_;
};

} // namespace frobscope::curves
