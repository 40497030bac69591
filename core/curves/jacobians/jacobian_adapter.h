#pragma once

#include "core/algebra/arithmetic.h"
#include "core/base/errors.h"
#include "core/curves/function_fields/function_field.h"
#include "core/curves/jacobians/hyperelliptic_jacobian.h"
#include "core/curves/jacobians/jacobian.h"

#include <variant>

namespace frobscope::curves {

struct DivisorClass::Reduced {
    template <FieldType F>
    using MumfordPair = typename HyperellipticJacobian<F>::Element;
    template <FieldType F>
    using IdealPair = typename FunctionField<F>::Divisor;

    template <class Element>
    Reduced(const Jacobian* jacobian, Element&& element)
        : jacobian(jacobian), divisor(std::forward<Element>(element)) {}

    const Jacobian* jacobian; ///< Only compared, so a class may outlive it.
    /// The single ideal serves one-point models, where the degree fixes the part at infinity.
    std::variant<MumfordPair<NTL::zz_p>, MumfordPair<NTL::zz_pE>, MumfordPair<NTL::ZZ_pE>, IdealPair<NTL::zz_p>,
                 IdealPair<NTL::zz_pE>, IdealPair<NTL::ZZ_pE>, Ideal<NTL::zz_pE>>
        divisor;
};

/// Makes a group of reduced divisors into an Interface, which is Jacobian or derives from it.
template <class Group, class Interface = Jacobian>
class JacobianAdapter : public Interface {
public:
    using Element = typename Group::Element;

    JacobianAdapter(FiniteField field, Group group, const Progress& progress)
        : field_(std::move(field)), group_(std::move(group)), progress_(progress),
          zero_(classOfReduced(group_.zero())) {}

    [[nodiscard]] DivisorClass zero() const override { return zero_; }
    [[nodiscard]] DivisorClass add(const DivisorClass& a, const DivisorClass& b) const override {
        progress_.poll();
        const Element& first = reducedIn(a);
        const Element& second = reducedIn(b);
        if (a.reduced_ == zero_.reduced_ || b.reduced_ == zero_.reduced_)
            return a.reduced_ == zero_.reduced_ ? b : a;
        const FiniteField::Scope scope(field_);
        return classOfReduced(group_.add(first, second));
    }
    [[nodiscard]] DivisorClass negate(const DivisorClass& a) const override {
        const FiniteField::Scope scope(field_);
        return classOfReduced(group_.negate(reducedIn(a)));
    }
    [[nodiscard]] std::uint64_t hash(const DivisorClass& a) const override { return Group::hash(reducedIn(a)); }
    [[nodiscard]] DivisorClass random(Random& random) const override {
        const FiniteField::Scope scope(field_);
        return classOfReduced(group_.random(random, progress_));
    }
    [[nodiscard]] DivisorClass conjugate(const DivisorClass& a, const FieldAutomorphism& map) const override {
        const FiniteField::Scope scope(field_);
        return classOfReduced(group_.conjugate(reducedIn(a), [&]<class P>(P f) {
            if constexpr (std::same_as<P, NTL::zz_pEX>)
                for (NTL::zz_pE& c : f.rep)
                    c = map(c);
            return f;
        }));
    }

protected:
    [[nodiscard]] DivisorClass classOfReduced(Element&& element) const {
        return DivisorClass(std::make_shared<const DivisorClass::Reduced>(this, std::move(element)));
    }
    [[nodiscard]] const Element& reducedIn(const DivisorClass& a) const {
        ensure(a.reduced_->jacobian == this, "a divisor class stays in its own Jacobian");
        return std::get<Element>(a.reduced_->divisor);
    }

    FiniteField field_;
    Group group_;
    const Progress& progress_;
    DivisorClass zero_;
};

} // namespace frobscope::curves
