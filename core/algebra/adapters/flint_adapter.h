#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

#include <NTL/ZZX.h>
#include <optional>
#include <vector>

// What we take from FLINT, beside multivariate.h. No other file includes its headers. An error inside FLINT becomes an
// InternalError, and a lack of memory std::bad_alloc.

namespace frobscope {
inline namespace algebra {

/// For those two only. Makes FLINT's errors exceptions, and frees its caches for this thread when the thread ends.
void prepareFlint();

/// Empty where Frank Lübeck's table, as FLINT ships it, has no entry.
std::optional<NTL::ZZX> conwayPolynomial(const ZZ& p, long degree);

/// The prime factors in ascending order, each proved. Without a `progress`, keep n below about 2^150. \pre n >= 1
std::vector<PrimePower> factorInteger(const ZZ& n, const Progress& progress = Progress());

struct BivariateFactor {
    BivariatePolynomial prime;
    long multiplicity = 1;
};

/// The irreducible factors over F_q itself, in standard order; they may split further over an extension.
/// Empty if FLINT has no method, as for p > 2^60. \pre f is not constant.
std::optional<std::vector<BivariateFactor>> factorBivariate(const FiniteField& field, const BivariatePolynomial& f);

} // namespace algebra
} // namespace frobscope
