#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

namespace frobscope::curves {

/// A sentence on how f splits. \pre It is reducible or a power over the algebraic closure.
std::string describeSplitting(const FiniteField& field, const BivariatePolynomial& f);

} // namespace frobscope::curves
