#pragma once

#include "core/algebra/fields/definition_field.h"
#include "core/algebra/polynomials/skew_polynomial.h"

namespace frobscope::drinfeld {

/// An element c, with which c^-1 phi c is a small model of a module phi. That has the coefficients a_i c^(q^i - 1), and
/// the valuations of its leading one are as near 0 as can be. Isomorphic modules get the same model, up to constants.
/// Only a module whose coefficients lie in F_q(u) is twisted; for any other c is 1.
class Twist {
public:
    enum class Kind {
        Rational,  ///< c lies in F_q(u).
        Geometric, ///< Only c^(q^g - 1) does, for the largest g with which phi is a polynomial in tau^g.
    };

    Twist(const SkewPolynomial<AlgebraicFunction>& phi, Kind kind);

    [[nodiscard]] const SkewPolynomial<AlgebraicFunction>& model() const { return model_; }
    /// c, or c^(q^g - 1) if it is geometric.
    [[nodiscard]] const AlgebraicFunction& rationalPower() const { return power_; }
    /// x c^(q^i - q^j). \pre If it is geometric, g divides i - j or x is 0. \throws LimitExceeded if that is too large.
    [[nodiscard]] AlgebraicFunction scaled(const AlgebraicFunction& x, long i, long j) const;

private:
    AlgebraicFunction power_;
    ZZ exponent_ = ZZ(1); ///< power_ is c^exponent_.
    SkewPolynomial<AlgebraicFunction> model_;
};

} // namespace frobscope::drinfeld
