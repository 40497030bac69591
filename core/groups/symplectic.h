#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/groups/densities.h"

#include <map>
#include <span>

// What is expected of Frobenius on a generic curve of genus g: the laws of USp(2g) and of GSp(2g, F_l).
namespace frobscope::groups {

/// The degree and the multiplicity of each irreducible factor, sorted.
using FactorType = std::vector<std::pair<long, long>>;

/// Of the polynomial with these coefficients, highest first, over a prime field.
FactorType factorType(const FiniteField& field, std::span<const ZZ> coefficients, const Progress& progress);

/// The exact share of each type among the characteristic polynomials of GSp(2g, F_l). Empty if l^g is above 5000.
std::map<FactorType, Density> symplecticTypeDensities(long genus, const ZZ& ell, const Progress& progress);

/// The mean of the k-th power of the trace on USp(2g).
ZZ genericMoment(long genus, long k);

/// The density of the trace on USp(2g) at these points. It only draws.
std::vector<double> traceDensity(long genus, std::span<const double> points);

/// That of one of the g angles, between 0 and pi.
double angleDensity(long genus, double angle);

} // namespace frobscope::groups
