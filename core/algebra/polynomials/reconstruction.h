#pragma once

#include "core/algebra/arithmetic.h"

namespace frobscope {
inline namespace algebra {

/// The fraction that is congruent to `value` and whose two degrees have the least sum. It is the true one once the
/// modulus is well above that sum. Needs an open Scope.
template <FieldType F>
RationalFunction rationalReconstruction(const Poly<F>& value, const Poly<F>& modulus) {
    Poly<F> above = modulus;
    Poly<F> below = value;
    Poly<F> earlier;
    Poly<F> later(NTL::INIT_MONO, 0);
    std::pair best(below, later);
    Poly<F> quotient;
    for (long gain = 0; NTL::IsZero(below) == 0 && NTL::deg(above) > gain;) {
        if (NTL::deg(above) - NTL::deg(below) > gain) {
            gain = NTL::deg(above) - NTL::deg(below);
            best = {below, later};
        }
        NTL::DivRem(quotient, above, above, below);
        earlier -= quotient * later;
        NTL::swap(above, below);
        NTL::swap(earlier, later);
    }
    const F scale = NTL::inv(NTL::LeadCoeff(best.second));
    return {store(best.first * scale), store(best.second * scale)};
}

} // namespace algebra
} // namespace frobscope
