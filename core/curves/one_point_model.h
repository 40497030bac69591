#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

namespace frobscope::curves {

/// A smooth affine curve of positive genus, monic of degree n in y and of degree m in x, where m and n are coprime and
/// all other monomials have a lower weight. It has one place at infinity, where x and y have poles of order n and m.
struct OnePointModel {
    /// Empty if the equation is of another kind. `genus` is that of its function field.
    static std::optional<OnePointModel> of(const FiniteField& field, const BivariatePolynomial& equation, long genus);

    [[nodiscard]] long n() const { return equation.degreeInY(); }
    [[nodiscard]] long m() const { return equation[0].degree(); }
    [[nodiscard]] long genus() const { return (m() - 1) * (n() - 1) / 2; }

    FiniteField field;
    BivariatePolynomial equation;
};

} // namespace frobscope::curves
