#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/base/progress.h"

namespace frobscope::correspondences {

/// The values of some functions of x modulo an irreducible polynomial.
struct Residues {
    FqPolynomial modulus;
    std::vector<FqPolynomial> values;
};

/// For each function, a fraction N/D with N = D value modulo each modulus, and D monic. It is the true one, in lowest
/// terms, if both degrees of that are below half the sum of those of the moduli. The time is nearly linear in that sum.
/// \pre The moduli are monic and distinct, and p < 2^60.
std::vector<RationalFunction> fractionsThrough(const FiniteField& field, const std::vector<Residues>& samples,
                                               const Progress& progress);

} // namespace frobscope::correspondences
