#pragma once

#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/weil/l_polynomial.h"

namespace frobscope::correspondences {

/// The part of End (x) Q that belongs to one irreducible factor h of the polynomial of Frobenius: matrices of size
/// `multiplicity` over a division algebra with the centre Q[t]/h.
struct SimpleFactor {
    NTL::ZZX h;
    long exponent = 1; ///< Of h in that polynomial.
    long divisionDegree = 1;
    long realPlaces = 0;
    NumberField centre;
    std::vector<long> invariants = {}; ///< At the places over p, times the degree of F_q over F_p; ascending.

    [[nodiscard]] long multiplicity() const { return exponent / divisionDegree; }
    [[nodiscard]] long dimension() const { return divisionDegree * NTL::deg(h) / 2; }
};

/// What Honda and Tate's theory tells from the polynomial of Frobenius alone.
struct FrobeniusAlgebra {
    static constexpr long largestGenus = 20;

    /// \throws LimitExceeded above the largest genus, or if a discriminant cannot be factored.
    FrobeniusAlgebra(const weil::LPolynomial& polynomial, const Progress& progress);

    [[nodiscard]] bool isSimple() const { return factors.size() == 1 && factors[0].multiplicity() == 1; }
    [[nodiscard]] bool isCommutative() const { return mu == chi; }
    /// Of a maximal order, with its sign.
    [[nodiscard]] ZZ maximalDiscriminant() const;

    weil::LPolynomial l;
    NTL::ZZX chi;
    NTL::ZZX mu; ///< Its radical. The centre is K = Q[t]/mu.
    std::vector<SimpleFactor> factors;
    long rank = 0;
    long geometricDegree = 1; ///< The least k for which all endomorphisms are defined over F_(q^k).
    long geometricRank = 0;
    bool geometricallySimple = false;
};

/// The prime factors. \throws LimitExceeded if a composite part of more than 130 bits is left after trial division.
std::vector<ZZ> primesDividing(ZZ n, const Progress& progress = Progress());
/// The largest divisor of n that has only primes of m.
ZZ partSharedWith(const ZZ& n, const ZZ& m);

} // namespace frobscope::correspondences
