#pragma once

#include "core/drinfeld/drinfeld_module.h"

namespace frobscope::drinfeld {

// Rings that are free over A = F_q[T], known by their tables alone.

/// An element of such a ring, by its coefficients in A on the basis.
using Coordinates = std::vector<FqPolynomial>;

/// On a reduced basis that starts with 1: the sum of the c_i b_i has the degree max(moduleRank deg c_i + degrees[i]) in
/// tau. products[i][j] is b_i b_j.
struct RingTable {
    long moduleRank = 1;
    std::vector<long> degrees = {0};
    std::vector<std::vector<Coordinates>> products = {{{FqPolynomial::fromCodes({1})}}};

    [[nodiscard]] long rank() const { return std::ssize(degrees); }
    [[nodiscard]] bool isCommutative() const;
    [[nodiscard]] Coordinates basisElement(long i) const;
    /// -1 for zero.
    [[nodiscard]] long degreeOf(const Coordinates& element) const;
};

struct PrimitiveElement {
    Coordinates element;
    PolynomialOverA minimalPolynomial;
    /// denominators[i] b_i is numerators[i] at the element.
    std::vector<PolynomialOverA> numerators;
    std::vector<FqPolynomial> denominators;
    long inseparableDegree = 1;
};

/// Of a commutative ring, against the maximal order of its field of fractions.
struct OrderInvariants {
    FqPolynomial index;     ///< The product of the elementary divisors of the quotient.
    FqPolynomial conductor; ///< The largest of them.
    long genus = 0;
    long constantDegree = 1;
    long inseparableDegree = 1;
};

PolynomialOverA minimalPolynomial(const FiniteField& field, const RingTable& ring, const Coordinates& element,
                                  const Progress& progress);
/// Empty if none is found, as when the ring is no commutative domain.
std::optional<PrimitiveElement> primitiveElement(const FiniteField& field, const RingTable& ring,
                                                 const Progress& progress);
/// Monic, or zero. `traces` are those of the basis; by default, the traces of multiplication.
FqPolynomial discriminant(const FiniteField& field, const RingTable& ring, const std::vector<FqPolynomial>& traces,
                          const Progress& progress);
/// By Zassenhaus's Round 2, which enlarges an order prime by prime.
/// \pre The ring is a commutative domain with a single place over infinity.
OrderInvariants orderInvariants(const FiniteField& field, const RingTable& ring, const Progress& progress);
/// The index of A[element]. \pre It is primitive.
FqPolynomial indexOfPowers(const FiniteField& field, const RingTable& ring, const Coordinates& element,
                           const Progress& progress);
/// The rank of the ring that the elements generate.
long generatedRank(const FiniteField& field, const RingTable& ring, const std::vector<Coordinates>& elements,
                   const Progress& progress);
/// \pre `basis` starts with 1, spans a ring, and its elements have their leading terms at different b_i.
RingTable subring(const FiniteField& field, const RingTable& ring, const std::vector<Coordinates>& basis,
                  const Progress& progress);

} // namespace frobscope::drinfeld
