#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

namespace frobscope {
inline namespace algebra {

/// Arithmetic in F_q[x] on plain values. Each call converts to NTL and back: convenient, but not for inner loops.
class PolynomialRing {
public:
    struct Division {
        FqPolynomial quotient;
        FqPolynomial remainder;
    };
    /// f = prime^exponent * rest.
    struct Valuation {
        long exponent = 0;
        FqPolynomial rest;
    };

    /// `progress` must outlive the ring; every call polls it.
    PolynomialRing(FiniteField field, const Progress& progress) : field_(std::move(field)), progress_(progress) {}

    /// Up to this degree NTL's own gcd, which cannot be cancelled, takes some milliseconds.
    static long quickDegree(const FiniteField& field);

    [[nodiscard]] FqPolynomial integer(long n) const { return constant({ZZ(n) % field_.characteristic()}); }
    static FqPolynomial constant(const FieldElement& c) { return FqPolynomial(std::vector{c}); }

    [[nodiscard]] FqPolynomial add(const FqPolynomial& f, const FqPolynomial& g) const;
    [[nodiscard]] FqPolynomial multiply(const FqPolynomial& f, const FqPolynomial& g) const;
    /// \pre exponent >= 0
    [[nodiscard]] FqPolynomial power(const FqPolynomial& f, const ZZ& exponent) const;
    /// \pre g != 0
    [[nodiscard]] Division divide(const FqPolynomial& f, const FqPolynomial& g) const;
    /// Monic.
    [[nodiscard]] FqPolynomial gcd(const FqPolynomial& f, const FqPolynomial& g) const;
    /// \pre f != 0, and `prime` is not constant.
    [[nodiscard]] Valuation valuation(const FqPolynomial& f, const FqPolynomial& prime) const;

private:
    FiniteField field_;
    const Progress& progress_;
};

} // namespace algebra
} // namespace frobscope
