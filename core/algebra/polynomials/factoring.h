#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/base/progress.h"

#include <vector>

// Polynomials in one variable over F_q, in plain values. Results are sorted, so they do not depend on NTL's seed.
namespace frobscope {
inline namespace algebra {

/// Zero stays zero.
FqPolynomial monic(const FiniteField& field, const FqPolynomial& f);

/// False for constants. Polls between modular products.
bool isIrreducible(const FiniteField& field, const FqPolynomial& f, const Progress& progress = Progress());

struct PolynomialFactor {
    FqPolynomial prime; ///< Monic.
    long multiplicity = 1;
};

/// The irreducible factors in standard order. Cannot be cancelled: keep the degree to a few hundred. \pre f != 0
std::vector<PolynomialFactor> factorise(const FiniteField& field, const FqPolynomial& f);
/// The same for any degree, and it can be cancelled.
std::vector<PolynomialFactor> factorise(const FiniteField& field, const FqPolynomial& f, const Progress& progress);

/// f = lc(f) times the product of part.prime^part.multiplicity, the parts being squarefree and coprime rather than
/// irreducible. Ascending in multiplicity. \pre f != 0
std::vector<PolynomialFactor> squarefreeParts(const FiniteField& field, const FqPolynomial& f);
/// The same, and it can be cancelled.
std::vector<PolynomialFactor> squarefreeParts(const FiniteField& field, const FqPolynomial& f,
                                              const Progress& progress);

/// The distinct roots in F_q, in standard order. \pre f != 0
std::vector<FieldElement> roots(const FiniteField& field, const FqPolynomial& f, const Progress& progress = Progress());

} // namespace algebra
} // namespace frobscope
