#pragma once

#include "core/algebra/integers/integers.h"
#include "core/base/progress.h"

#include <NTL/ZZX.h>
#include <span>
#include <vector>

namespace frobscope {
inline namespace algebra {

// Polynomials over Z.

/// By degree, then by coefficients from the top.
struct PolynomialOrder {
    bool operator()(const NTL::ZZX& f, const NTL::ZZX& g) const;
};

struct IntegerFactor {
    NTL::ZZX prime;
    long multiplicity = 1;
};

/// In PolynomialOrder. Cannot be cancelled. \pre f is monic.
std::vector<IntegerFactor> factorise(const NTL::ZZX& f);
NTL::ZZX expand(std::span<const IntegerFactor> factors);
/// The product of the distinct irreducible factors, with a positive leading coefficient if f has one.
NTL::ZZX radical(const NTL::ZZX& f);
/// The product of the irreducible factors of odd multiplicity, with a positive leading coefficient.
/// \pre f is primitive, with a positive leading coefficient.
NTL::ZZX oddPart(const NTL::ZZX& f, const Progress& progress);

/// Constant term first.
NTL::ZZX polynomialOf(std::span<const ZZ> coefficients);
inline std::span<const ZZ> coefficientsOf(const NTL::ZZX& f) {
    return {f.rep.begin(), f.rep.end()};
}
ZZ valueAt(const NTL::ZZX& f, const ZZ& x);
/// f(x + shift).
NTL::ZZX translated(NTL::ZZX f, const ZZ& shift);
/// f(g).
NTL::ZZX composed(const NTL::ZZX& f, const NTL::ZZX& g);
ZZ resultant(const NTL::ZZX& f, const NTL::ZZX& g, const Progress& progress);
/// Its absolute value. \pre Both are monic.
ZZ absoluteResultant(const NTL::ZZX& f, const NTL::ZZX& g);
/// The least positive integer in the ideal (f, g). \pre They are monic and coprime.
ZZ reducedResultant(const NTL::ZZX& f, const NTL::ZZX& g);

} // namespace algebra
} // namespace frobscope
