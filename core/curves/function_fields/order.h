#pragma once

#include "core/algebra/linear/polynomial_matrix.h"

namespace frobscope::curves {

/// A commutative ring that is free over F_q[x], on a basis w_0 = 1, w_1, ... Elements are rows of coordinates.
/// Every member needs an open Scope.
template <FieldType F>
class Order {
public:
    using Element = PolyVector<F>;

    /// A lattice between prime * order and the order, as PolynomialMatrices::relationsModulo() gives it: its basis
    /// has the row at i where there is one, and prime * w_i elsewhere.
    struct Sublattice {
        Poly<F> prime;
        PolyMatrix<F> rows;

        /// Over the residue field, of the lattice modulo prime * order.
        [[nodiscard]] long dimension() const;
        [[nodiscard]] Element basisElement(long i) const;
        /// The coordinates of an element of the order on that basis divided by the prime.
        [[nodiscard]] Element inOverorder(Element element) const;
    };

    /// products[i][j] is w_i w_j.
    explicit Order(std::vector<PolyMatrix<F>> products) : products_(std::move(products)) {}

    /// The ring of f(y) = f_r y^r + ... + f_0 on the basis 1, f_r y, f_r y^2 + f_(r-1) y, ..., which has the
    /// discriminant of f whether or not f is monic (Birch and Merriman; Nakagawa).
    static Order ofEquation(const PolyVector<F>& f);

    [[nodiscard]] long rank() const { return std::ssize(products_); }
    [[nodiscard]] const std::vector<PolyMatrix<F>>& products() const { return products_; }
    [[nodiscard]] Element one() const { return PolynomialMatrices<F>::unit(rank(), 0); }

    /// Row i is w_i a.
    [[nodiscard]] PolyMatrix<F> multiplicationBy(const Element& a) const;
    [[nodiscard]] Element multiply(const Element& a, const Element& b) const { return times(b, multiplicationBy(a)); }
    /// Modulo a polynomial, unless that is 0. \pre exponent >= 1
    [[nodiscard]] Element power(const Element& a, const ZZ& exponent, const Poly<F>& modulus,
                                const Progress& progress) const;
    [[nodiscard]] PolyMatrix<F> traceForm() const;

    /// The same products on the basis t^(e_i) w_i over F_q[t], where t = 1/x. Twice, it changes nothing.
    /// \pre They are polynomials in t.
    [[nodiscard]] Order otherChart(const std::vector<long>& weights) const;

    /// The elements that are nilpotent modulo the prime.
    [[nodiscard]] Sublattice radical(const Poly<F>& prime, const Progress& progress) const;

    /// One step of Round 2: the order becomes the ring of multipliers of its radical, which is the lattice returned
    /// divided by the prime. That has dimension 0 exactly if the order was maximal there. A basis element is changed
    /// only by those before it in `sequence`, which starts with 0.
    Sublattice enlarge(const Poly<F>& prime, const std::vector<long>& sequence, const Progress& progress);

    /// 0, 1, ..., rank() - 1.
    [[nodiscard]] std::vector<long> naturalSequence() const;

private:
    std::vector<PolyMatrix<F>> products_;
};

} // namespace frobscope::curves
