#pragma once

#include "core/algebra/polynomials/field_polynomials.h"

namespace frobscope {
inline namespace algebra {

/// The q-th power of each entry.
template <class C>
std::vector<C> twisted(std::vector<C> entries) {
    for (C& c : entries)
        if (!c.isZero())
            c = c.frobenius();
    return entries;
}

/// The sum of c_i tau^i over a field that holds F_q, with the coefficients on the left and tau c = c^q tau. It acts as
/// the F_q-linear map x -> sum of c_i x^(q^i), and the product is composition.
/// To be stored, a coefficient needs only isZero(). The arithmetic asks what field_polynomials.h does, and frobenius().
template <class C>
class SkewPolynomial {
public:
    SkewPolynomial() = default;
    /// From the coefficients of 1, tau, tau^2, ...
    explicit SkewPolynomial(std::vector<C> coefficients) : coefficients_(trimmed(std::move(coefficients))) {}

    /// c tau^degree.
    static SkewPolynomial monomial(const C& c, long degree) {
        std::vector<C> coefficients(degree, c.field().zero());
        coefficients.push_back(c);
        return SkewPolynomial(std::move(coefficients));
    }

    /// In tau; -1 for zero.
    [[nodiscard]] long degree() const { return std::ssize(coefficients_) - 1; }
    [[nodiscard]] bool isZero() const { return coefficients_.empty(); }
    /// The last one is not zero.
    [[nodiscard]] const std::vector<C>& coefficients() const { return coefficients_; }
    /// \pre 0 <= i <= degree()
    const C& operator[](long i) const { return coefficients_[i]; }
    /// \pre It is not zero.
    [[nodiscard]] const C& leading() const { return coefficients_.back(); }

    /// The g with tau f = g tau.
    [[nodiscard]] SkewPolynomial twisted() const { return SkewPolynomial(algebra::twisted(coefficients_)); }

    friend bool operator==(const SkewPolynomial& f, const SkewPolynomial& g) {
        return f.coefficients_ == g.coefficients_;
    }

    friend SkewPolynomial operator+(SkewPolynomial f, const SkewPolynomial& g) {
        if (!g.isZero())
            addShifted(f.coefficients_, g.leading().field().one(), g.coefficients_);
        return SkewPolynomial(std::move(f.coefficients_));
    }

    /// c tau^i g is c times the i-th twist of g, shifted by i.
    friend SkewPolynomial operator*(const SkewPolynomial& f, const SkewPolynomial& g) {
        std::vector<C> product;
        std::vector<C> twist = g.coefficients_;
        for (long i = 0; i <= f.degree(); ++i) {
            if (i > 0)
                twist = algebra::twisted(std::move(twist));
            addShifted(product, f[i], twist, i);
        }
        return SkewPolynomial(std::move(product));
    }

private:
    std::vector<C> coefficients_;
};

template <class C>
struct SkewDivision {
    SkewPolynomial<C> quotient;
    SkewPolynomial<C> remainder;
};

/// f = quotient g + remainder, with a remainder of lower degree than g. Division on the other side would need q-th
/// roots. \pre g != 0
template <class C>
SkewDivision<C> divideOnRight(const SkewPolynomial<C>& f, const SkewPolynomial<C>& g) {
    std::vector<std::vector<C>> twists{g.coefficients()};
    while (std::ssize(twists) <= f.degree() - g.degree())
        twists.push_back(twisted(twists.back()));
    std::vector<C> rest = f.coefficients();
    std::vector<C> quotient = longDivision(
        rest, [&](std::size_t shift) -> const auto& { return twists[shift]; });
    return {SkewPolynomial<C>(std::move(quotient)), SkewPolynomial<C>(std::move(rest))};
}

/// The greatest common right divisor, monic or zero. Its roots are the common roots of f and g.
template <class C>
SkewPolynomial<C> rightGcd(SkewPolynomial<C> f, SkewPolynomial<C> g) {
    for (; !g.isZero(); std::swap(f, g)) {
        g = SkewPolynomial<C>(madeMonic(g.coefficients()));
        f = divideOnRight(f, g).remainder;
    }
    return f.isZero() ? f : SkewPolynomial<C>(madeMonic(f.coefficients()));
}

} // namespace algebra
} // namespace frobscope
