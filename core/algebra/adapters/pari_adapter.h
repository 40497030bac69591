#pragma once

#include "core/algebra/integers/integer_polynomials.h"
#include "core/algebra/linear/rational_matrix.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/progress.h"

#include <NTL/ZZX.h>
#include <vector>

namespace frobscope {
inline namespace algebra {

// All that we take from libpari: number fields, their completions, quadratic forms, and long factorisations. Any thread
// may call these, and each stops within 20 ms of being cancelled. They throw LimitExceeded if 512 MB do not suffice,
// and InternalError for any other error inside PARI.

/// An irreducible factor over Q_p.
struct LocalFactor {
    long degree = 1;
    long valuation = 0;     ///< Of its constant term.
    long residueDegree = 0; ///< Only numberField() gives it.
};

struct NumberField {
    ZZ discriminant;
    RationalMatrix basis; ///< Of the maximal order, on the powers of the root.
    std::vector<LocalFactor> places;
};

/// Of Q[t]/f, with its places over p. \pre f is monic and irreducible; `primes` holds those of its discriminant.
NumberField numberField(const NTL::ZZX& f, const std::vector<ZZ>& primes, const ZZ& p, const Progress& progress);
/// For the roots 2 sqrt(q) cos(angle) of h, in ascending order, integers within 1 of 2^bits angle/pi.
/// \pre h is monic and squarefree, and its roots are real and less than 2 sqrt(q) in size.
std::vector<ZZ> scaledAngles(const NTL::ZZX& h, const ZZ& q, long bits, const Progress& progress);

// For inputs so large that NTL and FLINT, which cannot be cancelled, would take long. factorInteger(), factorise(),
// squarefreeParts(), oddPart(), resultant() and long_products.h choose, and have the same preconditions.
std::vector<PrimePower> factorByPari(const ZZ& n, const Progress& progress);
enum class Factoring { Squarefree, Full };
/// Squarefree parts ascend in multiplicity, and irreducible ones have no order. \pre f is monic and not constant.
std::vector<PolynomialFactor> factorByPari(const FiniteField& field, const FqPolynomial& f, Factoring depth,
                                           const Progress& progress);
NTL::ZZX oddPartByPari(const NTL::ZZX& f, const Progress& progress);
ZZ productByPari(const ZZ& a, const ZZ& b, const Progress& progress);
/// The quotient, rounded down, and the remainder. \pre b > 0
std::pair<ZZ, ZZ> divisionByPari(const ZZ& a, const ZZ& b, const Progress& progress);
ZZ resultantByPari(const NTL::ZZX& f, const NTL::ZZX& g, const Progress& progress);

/// The unimodular matrix whose rows are an LLL-reduced basis for a positive definite form.
NTL::mat_ZZ reducingTransformation(const NTL::mat_ZZ& gram, const Progress& progress);
/// How many vectors have the square 2, 4, ..., 2 count under a positive definite even form.
std::vector<ZZ> representationCounts(const NTL::mat_ZZ& gram, long count, const Progress& progress);

// As isPrime(), NTL::discriminant(), and radical() and factorise() of a monic f, for sizes at which those would not end
// in time for a Cancel.
bool isLongPrime(const ZZ& n, const Progress& progress);
ZZ discriminantOf(const NTL::ZZX& f, const Progress& progress);
NTL::ZZX radicalOf(const NTL::ZZX& f, const Progress& progress);
std::vector<IntegerFactor> factorsOf(const NTL::ZZX& f, const Progress& progress);

/// \pre f is monic and squarefree, and f(0) != 0.
std::vector<LocalFactor> localFactors(const NTL::ZZX& f, const ZZ& p, const Progress& progress);

} // namespace algebra
} // namespace frobscope
