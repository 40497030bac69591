#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/base/random.h"

namespace frobscope::test {

/// An equation of positive genus with random coefficients at the monomials of `shape`, as in "y^2 + x^3 + x + 1".
BivariatePolynomial randomCurve(const FiniteField& field, const std::string& shape, Random& random);

} // namespace frobscope::test
