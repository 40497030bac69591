#pragma once

#include "core/algebra/padic/padic_matrix.h"

namespace frobscope::zeta {

/// The row of lifted coefficients of f.
PadicMatrix liftedRow(const UnramifiedRing& ring, const FqPolynomial& f);

/// The inverse of g modulo f; all are rows of coefficients.
/// \pre They are coprime modulo p, lc(f) is a unit, and g has at most deg f coefficients.
PadicMatrix inverseModulo(const PadicMatrix& g, const PadicMatrix& f, const Progress& progress);

/// Row by row.
PadicMatrix derivative(const PadicMatrix& polynomials);

/// Lowers the order of a pole on y^m = f. With A = R f + S f' and deg S < deg f,
/// A dx/y^s is cohomologous to (R + m S'/(s - m)) dx/y^(s-m).
class PoleReduction {
public:
    /// `f` is a row of coefficients. \pre It is squarefree modulo p, of the same degree, which is at least 2.
    PoleReduction(const PadicMatrix& f, long m, const Progress& progress);

    /// Square matrices: row a is R, S and S' for A = x^a.
    [[nodiscard]] const PadicMatrix& r() const { return r_; }
    [[nodiscard]] const PadicMatrix& s() const { return s_; }
    [[nodiscard]] const PadicMatrix& sDerivative() const { return sDerivative_; }

    /// Takes each row from over y^order to over y^(order-m). Rounding here amounts to changing A by a multiple of
    /// the modulus, so the errors of many steps do not compound. \throws InternalError if a division is not exact.
    [[nodiscard]] PadicMatrix lower(const PadicMatrix& rows, long order, const Progress& progress) const;

private:
    long m_;
    PadicMatrix r_;
    PadicMatrix s_;
    PadicMatrix sDerivative_;
};

} // namespace frobscope::zeta
