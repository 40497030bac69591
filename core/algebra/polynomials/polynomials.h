#pragma once

#include "core/algebra/integers/integers.h"

#include <compare>
#include <vector>

// Plain values over F_q. They hold integers only, so they cross threads and outlive any NTL modulus; whoever holds
// one also holds its FiniteField. Arithmetic happens on NTL's types: see arithmetic.h.
namespace frobscope {
inline namespace algebra {

/// An element of F_q as the integer whose base-p digits are its coefficients in the generator.
/// Elements compare in that *standard order*.
struct FieldElement {
    ZZ code;

    [[nodiscard]] bool isZero() const { return NTL::IsZero(code) != 0; }
    [[nodiscard]] bool isOne() const { return NTL::IsOne(code) != 0; }
    friend bool operator==(const FieldElement& a, const FieldElement& b) { return NTL::compare(a.code, b.code) == 0; }
    friend std::strong_ordering operator<=>(const FieldElement& a, const FieldElement& b) {
        return NTL::compare(a.code, b.code) <=> 0;
    }
};

/// A dense polynomial with no leading zero, constant term first.
template <class Coefficient>
class DensePolynomial {
public:
    DensePolynomial() = default;
    explicit DensePolynomial(std::vector<Coefficient> coefficients) : coefficients_(std::move(coefficients)) {
        while (!coefficients_.empty() && coefficients_.back().isZero())
            coefficients_.pop_back();
    }

    /// -1 for the zero polynomial.
    [[nodiscard]] long degree() const { return static_cast<long>(coefficients_.size()) - 1; }
    [[nodiscard]] bool isZero() const { return coefficients_.empty(); }
    [[nodiscard]] bool isOne() const { return degree() == 0 && coefficients_[0].isOne(); }
    [[nodiscard]] const std::vector<Coefficient>& coefficients() const { return coefficients_; }
    /// Zero outside 0 ... degree().
    const Coefficient& operator[](long i) const {
        static const Coefficient zero{};
        return i >= 0 && i <= degree() ? coefficients_[i] : zero;
    }
    [[nodiscard]] const Coefficient& leading() const { return (*this)[degree()]; }

    friend bool operator==(const DensePolynomial&, const DensePolynomial&) = default;
    /// Standard order: by degree, then by coefficients from the top.
    friend std::strong_ordering operator<=>(const DensePolynomial& f, const DensePolynomial& g) {
        std::strong_ordering order = f.degree() <=> g.degree();
        for (long i = f.degree(); i >= 0 && std::is_eq(order); --i)
            order = f[i] <=> g[i];
        return order;
    }

private:
    std::vector<Coefficient> coefficients_;
};

/// A polynomial in one variable over F_q.
class FqPolynomial : public DensePolynomial<FieldElement> {
public:
    using DensePolynomial::DensePolynomial;

    /// From the codes of the coefficients, constant term first.
    static FqPolynomial fromCodes(const std::vector<long>& codes);
    /// The polynomial whose coefficients are the base-q digits of `index`: number `index` in standard order.
    static FqPolynomial atIndex(ZZ index, const ZZ& q);
    [[nodiscard]] ZZ index(const ZZ& q) const;
};

/// A polynomial in x and y over F_q: f[j] is the coefficient of y^j, so f[j][i] is that of x^i y^j.
class BivariatePolynomial : public DensePolynomial<FqPolynomial> {
public:
    using DensePolynomial::DensePolynomial;

    [[nodiscard]] long degreeInY() const { return degree(); }
    [[nodiscard]] long degreeInX() const;
    [[nodiscard]] long totalDegree() const;
    /// With x and y exchanged.
    [[nodiscard]] BivariatePolynomial swapped() const;
};

/// In lowest terms, with a monic denominator.
struct RationalFunction {
    FqPolynomial numerator;
    FqPolynomial denominator = FqPolynomial::fromCodes({1});

    [[nodiscard]] bool isZero() const { return numerator.isZero(); }
    friend bool operator==(const RationalFunction&, const RationalFunction&) = default;
};

} // namespace algebra
} // namespace frobscope
