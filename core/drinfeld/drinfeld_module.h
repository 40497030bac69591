#pragma once

#include "core/algebra/polynomials/skew_polynomial.h"
#include "core/drinfeld/places.h"

namespace frobscope::drinfeld {

/// A polynomial in X over A = F_q[T], constant term first.
using PolynomialOverA = std::vector<FqPolynomial>;

/// The Drinfeld F_q[T]-module over F_q(u) with phi_T = u + a_1 tau + ... + a_n tau^n.
class DrinfeldModule {
public:
    /// \throws InvalidInput if tau does not occur; Unsupported if the constant term is not u.
    DrinfeldModule(FiniteField field, SkewPolynomial<RationalFunction> phi);

    [[nodiscard]] const FiniteField& field() const { return field_; }
    [[nodiscard]] const SkewPolynomial<RationalFunction>& phi() const { return phi_; }
    [[nodiscard]] long rank() const { return phi_.degree(); }

    /// An isomorphic module whose reduction at `place` has the same rank; empty if there is none. Coefficients that
    /// reduce to 0 are replaced by 0, so it is good for that reduction only.
    [[nodiscard]] std::optional<DrinfeldModule> goodModelAt(const Place& place, const Progress& progress) const;

private:
    FiniteField field_;
    SkewPolynomial<RationalFunction> phi_;
};

/// The m with which a twist by P^-m makes a module integral and minimal at P: the least floor(v_i/(q^i - 1)).
/// valuations[i - 1] is v_i = v_P(a_i), or empty if a_i = 0. \pre Not all are empty.
long minimalTwist(const std::vector<std::optional<long>>& valuations, const ZZ& q);

} // namespace frobscope::drinfeld
