#pragma once

#include "core/algebra/arithmetic.h"
#include "core/curves/hyperelliptic_curve.h"

namespace frobscope::curves {

/// The divisor classes of degree 0 on y^2 + hy = f, in any characteristic, by Cantor's algorithm. With two points at
/// infinity the divisors are balanced between them. Every member needs an open Scope of the curve's field.
template <FieldType F>
class HyperellipticJacobian {
public:
    /// The class of the Mumford pair (u, v), plus `weight` times the first point at infinity, plus whatever multiple
    /// of the second makes the degree 0. The weight is 0 if there is just one. Equal classes have equal members.
    struct Element {
        Poly<F> u;
        Poly<F> v;
        long weight = 0;

        friend bool operator==(const Element& a, const Element& b) {
            return a.weight == b.weight && a.u == b.u && a.v == b.v;
        }
    };

    /// If the points at infinity are not rational, the elements refer to an isomorphic model on which they are.
    /// Empty if a short search finds no rational point, which happens only for q below about 4g^2.
    /// \pre The genus is positive.
    static std::optional<HyperellipticJacobian> of(const HyperellipticCurve& curve, const Progress& progress);

    [[nodiscard]] Element zero() const;
    [[nodiscard]] Element add(const Element& a, const Element& b) const;
    [[nodiscard]] Element negate(const Element& a) const;
    [[nodiscard]] Element random(Random& random, const Progress& progress) const;
    /// Of any pair with u dividing f - v(v + h).
    [[nodiscard]] Element reduced(Element a) const;
    /// `map` conjugates a polynomial. It may exchange the points at infinity.
    template <class Map>
    [[nodiscard]] Element conjugate(const Element& a, const Map& map) const {
        const bool exchanged = !branches_.empty() && map(branches_[0]) != branches_[0];
        return reduced({map(a.u), map(a.v), exchanged ? -a.weight - NTL::deg(a.u) : a.weight});
    }
    static std::uint64_t hash(const Element& a) { return hashOf(a.u, hashOf(a.v, a.weight * 0x9e3779b97f4a7c15)); }

private:
    explicit HyperellipticJacobian(const HyperellipticCurve& curve);

    /// The roots of y^2 + hy = f.
    [[nodiscard]] std::vector<F> solve(const F& h, const F& f, const Progress& progress) const;
    /// The pair of the sum, not reduced, if no points cancel and none but those of a doubling repeat.
    [[nodiscard]] std::optional<Element> composeGeneric(const Element& a, const Element& b) const;
    /// Some of the zeros of y - v(x), for a random v. Over a small field the rational points generate too little.
    [[nodiscard]] Element randomZeros(Random& random) const;
    /// Changes the model so that the points over x lie at infinity.
    void moveToInfinity(const F& x);
    /// `slopes` are the values of y/x^(g+1) at the points at infinity.
    void prepareInfinity(const std::vector<F>& slopes);
    /// Replaces the pair by the residual divisor of y - w. \pre w = a.v mod a.u
    void reduceBy(Element& a, const Poly<F>& w) const;

    FiniteField field_;
    long genus_;
    Poly<F> h_;
    Poly<F> f_;
    /// The polynomial parts of y at the two points at infinity. Empty if there is one point.
    std::vector<Poly<F>> branches_;
};

extern template class HyperellipticJacobian<NTL::zz_p>;
extern template class HyperellipticJacobian<NTL::zz_pE>;
extern template class HyperellipticJacobian<NTL::ZZ_pE>;

} // namespace frobscope::curves
