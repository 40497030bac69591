#pragma once

#include "core/algebra/arithmetic.h"
#include "core/algebra/power.h"
#include "core/base/progress.h"

// Powers and roots in NTL's types. Unlike NTL's own, these can be cancelled. All need an open Scope.
namespace frobscope {
inline namespace algebra {

/// h^e mod f. \pre e > 0, deg h < deg f
template <class P, class Modulus>
P powerPolling(const P& h, const ZZ& e, const Modulus& f, const Progress& progress) {
    // Both steps work in place, since assigning one of NTL's polynomials copies it.
    const auto square = [&](P& power) -> const P& {
        progress.poll();
        SqrMod(power, power, f);
        return power;
    };
    const auto advance = [&](P& power) -> const P& { return power = deg(h) < 2 ? power * h % f : MulMod(power, h, f); };
    return binaryPower(h, e, square, advance);
}

/// The product of the distinct linear factors. \pre f is monic.
template <FieldType F>
Poly<F> splitPart(const Poly<F>& f, const Progress& progress);

/// One root. \pre q is odd, and f is such a product, of positive degree.
template <FieldType F>
F someRoot(Poly<F> f, const Progress& progress);

/// The distinct roots, in an order that depends on nothing else. \pre f is monic.
template <FieldType F>
std::vector<F> distinctRoots(const Poly<F>& f, const Progress& progress);

} // namespace algebra
} // namespace frobscope
