#pragma once

#include "core/algebra/linear/lattice.h"
#include "core/correspondences/algebra/frobenius_algebra.h"

namespace frobscope::correspondences {

/// A subalgebra of End (x) Q that holds Frobenius and is stable under the Rosati involution. Elements are rows of
/// coordinates on some basis that starts with 1.
class RosatiAlgebra {
public:
    using Element = RationalMatrix;

    RosatiAlgebra() = default;
    /// Row i of products[j] is b_i b_j, and row i of `involution` is the adjoint of b_i. `traces` is a column.
    /// Here and below, `progress` must outlive the algebra.
    RosatiAlgebra(std::vector<RationalMatrix> products, RationalMatrix traces, RationalMatrix involution, Element pi,
                  long genus, const Progress& progress);
    /// The centre K, on the powers of Frobenius.
    static RosatiAlgebra centreOf(const FrobeniusAlgebra& algebra, const Progress& progress);

    [[nodiscard]] const Progress& progress() const { return *progress_; }
    [[nodiscard]] long dimension() const { return pi_.columns(); }
    [[nodiscard]] Element one() const { return RationalMatrix::rowOf(NTL::ZZX(1), dimension()); }
    [[nodiscard]] const Element& pi() const { return pi_; }
    /// a b for each row a.
    [[nodiscard]] RationalMatrix product(const RationalMatrix& a, const Element& b) const;
    [[nodiscard]] RationalMatrix rosati(const RationalMatrix& a) const { return a * involution_; }
    /// On the Tate module, of each row.
    [[nodiscard]] RationalMatrix traces(const RationalMatrix& a) const { return a * traces_; }
    /// Of each row of a with each row of b.
    [[nodiscard]] RationalMatrix pairings(const RationalMatrix& a, const RationalMatrix& b) const {
        return a * gram_ * b.transposed();
    }
    /// \pre Here and below, a is an endomorphism.
    [[nodiscard]] ZZ height(const Element& a) const { return pairings(a, a).integer() / 2; }
    [[nodiscard]] NTL::ZZX characteristicPolynomial(const Element& a) const;
    [[nodiscard]] NTL::ZZX minimalPolynomial(const Element& a) const;
    /// The rows 1, a, a^2, ..., as many as are independent.
    [[nodiscard]] RationalMatrix powers(const Element& a) const;
    /// The ring that a lattice, which is one, generates together with some endomorphisms.
    [[nodiscard]] Lattice ringOf(Lattice ring, const RationalMatrix& elements) const;
    /// Whether the ring of the generators, of any rank, holds the element.
    [[nodiscard]] bool ringHolds(const std::vector<Element>& generators, const Element& element) const;
    /// A reduced basis of a ring: 1, and then by rising height.
    [[nodiscard]] RationalMatrix shortBasis(const Lattice& ring, const Progress& progress) const;

private:
    std::vector<RationalMatrix> products_;
    RationalMatrix traces_;
    RationalMatrix involution_;
    RationalMatrix gram_;
    Element pi_;
    long genus_ = 0;
    const Progress* progress_ = nullptr;
};

} // namespace frobscope::correspondences
