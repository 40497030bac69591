#pragma once

#include "core/algebra/polynomials/skew_polynomial.h"
#include "core/algebra/residues/residue_field.h"
#include "core/drinfeld/endomorphisms/ring_structure.h"

#include <limits>
#include <map>

namespace frobscope::drinfeld {

// Drinfeld modules over a finite field k, where everything is linear algebra over F_q.

/// An element of k{tau}.
using FiniteSkew = SkewPolynomial<Residue>;

/// A subspace over F_q of vectors over k. The last coordinate weighs most.
class Echelon {
public:
    using Row = std::vector<Residue>;
    /// A coordinate, and a power of the generator of k.
    using Position = std::pair<long, long>;

    /// The first `ignored` coordinates only ride along.
    explicit Echelon(long ignored = 0) : ignored_(ignored) {}
    /// Subtracts rows while that lowers the leading position. Returns this position, unless nothing is left.
    std::optional<Position> reduce(Row& v) const;
    /// The new row; null if v was dependent.
    const Row* insert(Row v);
    [[nodiscard]] const std::map<Position, Row>& rows() const { return rows_; }

private:
    long ignored_;
    std::map<Position, Row> rows_;
};

/// Writes vectors as combinations of the products step^i generators[j], with coefficients in F_q.
class CoordinateFinder {
public:
    /// Takes the products of degree up to `largestDegree` in tau, and i < `powers`.
    CoordinateFinder(const FiniteSkew& step, const std::vector<FiniteSkew>& generators, long largestDegree,
                     long powers = std::numeric_limits<long>::max());
    /// For each generator, a polynomial in the step.
    [[nodiscard]] std::optional<Coordinates> of(const FiniteSkew& v) const;

private:
    const ResidueField& field_;
    std::vector<long> starts_;
    Echelon echelon_;
};

/// A reduced basis over A of the span of all f with f phi = psi f and a degree below `bound`, by rising degree. Reduced
/// means that leading terms never cancel: see RingTable.
std::vector<FiniteSkew> homomorphisms(const FiniteSkew& phi, const FiniteSkew& psi, long bound);
/// Empty if the span of the basis is not closed under products.
std::optional<RingTable> tableOf(const FiniteSkew& phi, const std::vector<FiniteSkew>& basis);
/// The trace of an endomorphism on k{tau} over k[T].
FqPolynomial reducedTrace(const FiniteSkew& phi, const FiniteSkew& f);
PolynomialOverA minimalPolynomialOfFrobenius(const FiniteSkew& phi);
/// The monic polynomial of least degree over F_q that has the root x.
FqPolynomial minimalPolynomialOf(const Residue& x);
/// The roots in k, in standard order. \pre f != 0
std::vector<Residue> rootsIn(const ResidueField& k, const std::vector<Residue>& f);

} // namespace frobscope::drinfeld
