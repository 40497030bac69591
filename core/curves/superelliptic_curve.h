#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

#include <numeric>

namespace frobscope::curves {

/// y^m = f(x), with m >= 2 prime to p and f squarefree and not constant.
struct SuperellipticCurve {
    FiniteField field;
    long m = 2;
    FqPolynomial f;

    [[nodiscard]] long genus() const { return ((m - 1) * (f.degree() - 1) + 1 - std::gcd(m, f.degree())) / 2; }
};

} // namespace frobscope::curves
