#pragma once

#include "core/algebra/polynomials/factoring.h"

namespace frobscope::curves {

/// y^m = constant times the product of part.prime^part.multiplicity, geometrically irreducible, with m prime to p.
/// The parts are monic, squarefree and coprime, and their multiplicities ascend strictly from 1 to at most m - 1.
struct KummerCurve {
    FiniteField field;
    long m = 2;
    FieldElement constant;
    std::vector<PolynomialFactor> parts;

    /// Of the right-hand side.
    [[nodiscard]] long degree() const;
    [[nodiscard]] long genus() const;
    [[nodiscard]] BivariatePolynomial equation() const;
    [[nodiscard]] bool isSquarefree() const { return parts.size() == 1 && parts[0].multiplicity == 1; }
};

/// y^m = numerator/denominator with the m-th powers stripped, and y replaced by that power of it which gives the least
/// degree. Empty if the equation is reducible over the algebraic closure.
/// \pre m >= 2 is prime to p; the polynomials are coprime and not 0.
std::optional<KummerCurve> kummerModel(const FiniteField& field, long m, const FqPolynomial& numerator,
                                       const FqPolynomial& denominator, const Progress& progress = Progress());

} // namespace frobscope::curves
