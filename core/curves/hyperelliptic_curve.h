#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/base/random.h"

#include <algorithm>

namespace frobscope::curves {

/// y^2 + h(x) y = f(x), smooth in the weighted projective plane where y has weight g + 1.
struct HyperellipticCurve {
    FiniteField field;
    FqPolynomial h;
    FqPolynomial f;

    [[nodiscard]] long genus() const { return std::max(h.degree(), (f.degree() + 1) / 2) - 1; }
    [[nodiscard]] BivariatePolynomial equation() const;
    /// The curve that becomes isomorphic over F_(q^2) only, so that it has L(-t) for L(t). \pre h = 0 if p is odd.
    [[nodiscard]] HyperellipticCurve twisted() const;
};

/// With deg f = 2g + 1, and h = 0 if p is odd. \pre genus >= 1
HyperellipticCurve randomHyperellipticCurve(const FiniteField& field, long genus, Random& random,
                                            const Progress& progress);

/// With H the monic radical of h, a shift of y makes H divide f. This is f/H then. \pre p = 2
FqPolynomial quotientByRadical(const HyperellipticCurve& curve, const Progress& progress);

/// The smooth model of y^2 + h y = f in characteristic 2. Empty if the equation is reducible over the algebraic
/// closure. \pre p = 2, h != 0
std::optional<HyperellipticCurve> smoothBinaryModel(const FiniteField& field, const FqPolynomial& h,
                                                    const FqPolynomial& f, const Progress& progress);

} // namespace frobscope::curves
