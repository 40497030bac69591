#pragma once

#include "core/weil/l_polynomial.h"

#include <NTL/ZZX.h>

// The inverse roots of L, which are the eigenvalues of Frobenius.
namespace frobscope::weil {

/// The monic h of degree g with t^(2g) L(1/t) = t^g h(t + q/t). Its roots are the numbers 2 sqrt(q) cos(angle).
NTL::ZZX realWeilPolynomial(const LPolynomial& l);

/// The inverse of that. \pre h is monic.
LPolynomial fromRealWeilPolynomial(const NTL::ZZX& h, const PrimePower& q);
/// The b_1, ..., b_j of any h of that degree with the counts N_1, ..., N_j. Empty if these cannot be.
std::optional<std::vector<ZZ>> leadingRealCoefficients(const PrimePower& q, long genus, std::span<const ZZ> counts);

/// Whether all roots are real, and at most 2 sqrt(q) in size. Exact. \pre The leading coefficient is positive.
bool isRealWeilPolynomial(const NTL::ZZX& h, const ZZ& q, const Progress& progress = Progress());
/// The angles of the roots, ascending. They only draw. \pre h is a squarefree real Weil polynomial.
std::vector<double> anglesOf(const NTL::ZZX& h, const ZZ& q);

/// Whether every eigenvalue has absolute value sqrt(q). Exact, by Sturm's theorem on the real Weil polynomial.
bool rootsLieOnCircle(const LPolynomial& l, const Progress& progress = Progress());

/// An irreducible factor of L over Z.
struct WeilFactor {
    std::vector<ZZ> coefficients; ///< Constant term 1 first.
    long multiplicity = 1;
    /// The arguments of its inverse roots from 0 to pi, ascending. They only draw: the cosines are good to about 1e-15
    /// at any genus and any q.
    std::vector<double> angles;
    bool real = false; ///< Its inverse roots are among +-sqrt(q). Otherwise each angle stands for a conjugate pair.
};

/// By degree, then by coefficients. Cannot be cancelled. \pre rootsLieOnCircle(l)
std::vector<WeilFactor> weilFactors(const LPolynomial& l);

/// An eigenvalue of the n-th power of Frobenius on the closed upper half of the circle.
struct Eigenvalue {
    /// The root factors[factor].angles[index], or its conjugate.
    struct Source {
        std::size_t factor = 0;
        std::size_t index = 0;
        bool conjugate = false;
    };
    double angle = 0;
    bool real = false;
    long multiplicity = 0;
    std::vector<Source> sources; ///< Roots of which it is the n-th power, one of each conjugate pair, in order.
};

/// The distinct n-th powers of the eigenvalues, by ascending angle. How many there are, and whether the first and the
/// last are real, is decided exactly. \pre factors == weilFactors(l)
std::vector<Eigenvalue> eigenvaluePowers(const LPolynomial& l, const std::vector<WeilFactor>& factors, long n);

} // namespace frobscope::weil
