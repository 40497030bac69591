#pragma once

#include "core/algebra/arithmetic.h"
#include "core/base/progress.h"

// Powers and roots in NTL's types. Unlike NTL's own, these can be cancelled. All need an open Scope.
namespace frobscope::inline algebra {

/// h^e mod f. \pre e > 0, deg h < deg f
template <class P, class Modulus>
P powerPolling(const P& h, const ZZ& e, const Modulus& f, const Progress& progress) {
    P power = h;
    for (long bit = NTL::NumBits(e) - 2; bit >= 0; --bit) {
        progress.poll();
        SqrMod(power, power, f);
        if (NTL::bit(e, bit) != 0)
            power = deg(h) < 2 ? power * h % f : MulMod(power, h, f);
    }
    return power;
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

} // namespace frobscope::inline algebra
