#pragma once

#include "core/algebra/arithmetic.h"
#include "core/algebra/fields/field_arithmetic.h"

namespace frobscope {
inline namespace algebra {

/// FieldArithmetic on one of NTL's types. Each thread that uses it needs an open Scope of field().
template <FieldType F>
class NtlField {
public:
    using Element = F;

    explicit NtlField(FiniteField field) : field_(std::move(field)) {}

    [[nodiscard]] const FiniteField& field() const { return field_; }
    [[nodiscard]] bool isBinary() const { return field_.characteristic() == 2; }

    static F load(const FieldElement& c) { return algebra::load<F>(c); }
    static F zero() { return F(); }
    static F one() { return F(1); }
    static F random(Random& random) { return randomElement<F>(random); }
    static bool isZero(const F& x) { return NTL::IsZero(x) != 0; }
    static std::uint64_t hash(const F& x) { return hashOf(x) * 0x9e3779b97f4a7c15; }
    static F add(const F& x, const F& y) { return x + y; }
    static F subtract(const F& x, const F& y) { return x - y; }
    static F multiply(const F& x, const F& y) { return x * y; }
    static F inverse(const F& x) { return NTL::inv(x); }
    static bool splitsQuadratic(const F& x) { return algebra::splitsQuadratic(x); }

private:
    FiniteField field_;
};

} // namespace algebra
} // namespace frobscope
