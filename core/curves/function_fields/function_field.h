#pragma once

#include "core/curves/function_fields/general_curve.h"
#include "core/curves/function_fields/ideal.h"

namespace frobscope::curves {

/// The places, divisors and Riemann-Roch spaces of a GeneralCurve. Every member needs an open Scope.
template <FieldType F>
class FunctionField {
public:
    /// The functions that vanish at least as the divisor says: over F_q[x], and over the local ring at t = 1/x.
    struct Divisor {
        Ideal<F> finite;
        Ideal<F> infinite;

        [[nodiscard]] long degree() const { return finite.degree() + infinite.degree(); }
        friend bool operator==(const Divisor&, const Divisor&) = default;
    };

    /// Functions with a common denominator.
    struct Space {
        PolyMatrix<F> numerators;
        Poly<F> denominator;
    };

    /// `progress` must outlive the field.
    FunctionField(const GeneralCurve& curve, const Progress& progress);

    [[nodiscard]] long genus() const { return genus_; }
    [[nodiscard]] const Order<F>& order() const { return finite_; }

    [[nodiscard]] std::vector<Divisor> placesOver(const Poly<F>& prime) const;
    [[nodiscard]] std::vector<Divisor> placesAtInfinity() const;
    /// A place of degree 1. Over a field of more than 64 elements the search is a random one, and may miss it.
    [[nodiscard]] std::optional<Divisor> rationalPlace() const;
    /// Some of the zeros of a random function: an effective divisor, perhaps 0.
    [[nodiscard]] Divisor randomDivisor(Random& random) const;

    [[nodiscard]] Divisor zero() const { return {Ideal<F>::unit(finite_.rank()), Ideal<F>::unit(finite_.rank())}; }
    [[nodiscard]] Divisor add(const Divisor& a, const Divisor& b) const;
    [[nodiscard]] Divisor negate(const Divisor& a) const;
    [[nodiscard]] Divisor multiple(const Divisor& a, long n) const;
    /// That of dx.
    [[nodiscard]] Divisor canonicalDivisor() const;
    /// a plus the divisor of a function that is not 0.
    [[nodiscard]] Divisor moved(const Divisor& a, const PolyVector<F>& numerator, const Poly<F>& denominator) const;

    /// A basis of L(a), the functions whose divisor is at least -a.
    [[nodiscard]] Space riemannRoch(const Divisor& a) const;

private:
    using Matrices = PolynomialMatrices<F>;

    long genus_;
    std::vector<long> weights_;
    Order<F> finite_;
    Order<F> infinite_;
    const Progress& progress_;
};

} // namespace frobscope::curves
