#pragma once

#include "core/algebra/linear/rational_matrix.h"
#include "core/base/progress.h"

namespace frobscope {
inline namespace algebra {

/// A lattice of full rank in Q^n. Its basis is triangular, so no member takes a determinant.
class Lattice {
public:
    Lattice() = default;
    /// \pre The rows span Q^n.
    explicit Lattice(const RationalMatrix& generators, const Progress& progress = Progress());

    /// In Hermite form: lower triangular, with the entries below the diagonal reduced.
    [[nodiscard]] const RationalMatrix& basis() const { return basis_; }
    [[nodiscard]] long rank() const { return basis_.rows(); }
    [[nodiscard]] RationalMatrix coordinates(const RationalMatrix& vectors) const { return vectors * inverse_; }
    [[nodiscard]] bool contains(const RationalMatrix& vectors) const { return coordinates(vectors).isIntegral(); }
    [[nodiscard]] Lattice with(const RationalMatrix& vectors, const Progress& progress = Progress()) const;
    [[nodiscard]] Lattice intersection(const Lattice& other, const Progress& progress = Progress()) const;
    [[nodiscard]] Lattice scaled(const ZZ& factor) const { return Lattice(basis_.scaled(factor)); }
    /// \pre This lattice holds the other.
    [[nodiscard]] ZZ indexOf(const Lattice& sublattice) const;
    /// \pre Z^n holds this lattice.
    [[nodiscard]] ZZ volume() const { return Lattice(RationalMatrix::identity(rank())).indexOf(*this); }
    friend bool operator==(const Lattice& a, const Lattice& b) { return a.basis_ == b.basis_; }

private:
    RationalMatrix basis_;
    RationalMatrix inverse_;
};

} // namespace algebra
} // namespace frobscope
