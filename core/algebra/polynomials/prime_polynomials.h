#pragma once

#include "core/algebra/fields/zech_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/base/random.h"

namespace frobscope {
inline namespace algebra {

/// The monic irreducible polynomials over F_q in standard order, from a segmented sieve.
class PrimePolynomials {
public:
    /// `progress` must outlive the sequence.
    PrimePolynomials(FiniteField field, const Progress& progress) : field_(std::move(field)), progress_(progress) {}

    /// \pre Fewer than ZechField::largestSize have been taken.
    FqPolynomial next();

private:
    using Coefficients = std::vector<ZechField::Element>;

    void sieveNextSegment();
    void strikeMultiples(const Coefficients& prime);
    void strike(Coefficients& low, const Coefficients& prime, long shift);
    /// Of the monic polynomial whose lower coefficients are the digits of `index`.
    [[nodiscard]] std::vector<long> codes(long index, long degree) const;
    [[nodiscard]] Coefficients tabulated(long index, long degree) const;

    FiniteField field_;
    const Progress& progress_;
    std::optional<ZechField> tables_;         ///< Built once degree 1 is used up.
    std::vector<std::vector<long>> found_{2}; ///< Indices of the primes taken, by degree.
    long degree_ = 1;
    long freeDigits_ = 0; ///< In a segment, only this many low coefficients vary.
    long start_ = 0;      ///< The index at which the segment starts.
    long position_ = 0;
    std::vector<bool> composite_;
};

/// All of those degrees, in standard order.
std::vector<FqPolynomial> primesOfDegrees(const FiniteField& field, long least, long greatest,
                                          const Progress& progress);

/// Uniform among the monic polynomials of that degree.
FqPolynomial randomMonic(const FiniteField& field, long degree, Random& random);
/// Uniform among the irreducible ones. \pre degree >= 1
FqPolynomial randomPrime(const FiniteField& field, long degree, Random& random, const Progress& progress);

} // namespace algebra
} // namespace frobscope
