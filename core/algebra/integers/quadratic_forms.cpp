#include "core/algebra/integers/quadratic_forms.h"

#include "core/base/errors.h"

namespace frobscope {
inline namespace algebra {

FormClass::FormClass(ZZ a, ZZ b, const ZZ& discriminant) : a_(std::move(a)), b_(std::move(b)) {
    for (;; b_ = -b_, a_ = c_) {
        b_ = a_ - (a_ - b_) % (2 * a_);
        ensure(NTL::divide(c_, b_ * b_ - discriminant, 4 * a_) != 0, "a form has its discriminant");
        if (a_ < c_ || (a_ == c_ && b_ >= 0))
            return;
    }
}

// Dirichlet's composition.
FormClass operator*(const FormClass& f, const FormClass& g) {
    ZZ first;
    ZZ u;
    ZZ v;
    NTL::XGCD(first, u, v, f.a_, g.a_);
    ZZ common;
    ZZ scale;
    ZZ w;
    NTL::XGCD(common, scale, w, first, (f.b_ + g.b_) / 2);
    const ZZ discriminant = f.discriminant();
    return {f.a_ * g.a_ / NTL::sqr(common),
            (scale * (u * f.a_ * g.b_ + v * g.a_ * f.b_) + w * ((f.b_ * g.b_ + discriminant) / 2)) / common,
            discriminant};
}

} // namespace algebra
} // namespace frobscope
