#pragma once

#include "core/algebra/integers/integers.h"

namespace frobscope {
inline namespace algebra {

/// A class of invertible ideals in an imaginary quadratic order, as its reduced form a x^2 + b xy + c y^2.
class FormClass {
public:
    /// Of the ideal with the basis a, (-b + sqrt(discriminant)) / 2. \pre It is an invertible one.
    FormClass(ZZ a, ZZ b, const ZZ& discriminant);
    static FormClass one(const ZZ& discriminant) { return {ZZ(1), ZZ(discriminant % 2), discriminant}; }

    [[nodiscard]] FormClass inverse() const { return {a_, -b_, discriminant()}; }
    [[nodiscard]] bool isOne() const { return a_ == 1; }
    friend FormClass operator*(const FormClass& f, const FormClass& g);
    friend bool operator<(const FormClass& f, const FormClass& g) { return f.a_ != g.a_ ? f.a_ < g.a_ : f.b_ < g.b_; }

private:
    [[nodiscard]] ZZ discriminant() const { return b_ * b_ - 4 * a_ * c_; }

    ZZ a_;
    ZZ b_;
    ZZ c_;
};

} // namespace algebra
} // namespace frobscope
