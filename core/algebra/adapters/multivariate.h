#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

#include <array>
#include <memory>

namespace frobscope {
inline namespace algebra {

/// A sparse polynomial in four variables over F_q, held by FLINT; long ones in a single variable are multiplied and
/// divided by NTL. It knows its field, needs no Scope, and may cross threads.
class Multivariate {
public:
    static constexpr int variables = 4;
    using Exponents = std::array<long, variables>;
    struct Term {
        Exponents exponents{};
        FieldElement coefficient;
    };
    struct Factor;

    /// Zero. \pre The characteristic is below 2^60.
    explicit Multivariate(const FiniteField& field);
    Multivariate(const Multivariate& other);
    Multivariate(Multivariate&& other) noexcept;
    Multivariate& operator=(Multivariate other) noexcept;
    ~Multivariate();

    // Other polynomials over the same field.
    [[nodiscard]] Multivariate with(const std::vector<Term>& terms) const;
    [[nodiscard]] Multivariate constant(const FieldElement& c) const { return with({{{}, c}}); }
    [[nodiscard]] Multivariate monomial(int variable, long exponent = 1) const;
    [[nodiscard]] Multivariate polynomial(const FqPolynomial& f, int variable) const;

    [[nodiscard]] const FiniteField& field() const;
    /// In descending lexicographic order.
    [[nodiscard]] std::vector<Term> terms() const;
    /// \pre It is not zero.
    [[nodiscard]] Term leadingTerm() const;
    [[nodiscard]] long length() const;
    [[nodiscard]] bool isZero() const { return length() == 0; }
    [[nodiscard]] bool isOne() const;
    /// -1 for zero.
    [[nodiscard]] long degree(int variable) const;
    [[nodiscard]] long largestDegree() const;
    [[nodiscard]] Multivariate coefficient(int variable, long exponent) const;
    /// \pre No other variable occurs.
    [[nodiscard]] FqPolynomial inVariable(int variable) const;
    /// The q-th power. This and the products throw LimitExceeded if an estimate says that they would be too large.
    [[nodiscard]] Multivariate frobenius() const;

    friend bool operator==(const Multivariate& f, const Multivariate& g);
    friend Multivariate operator+(const Multivariate& f, const Multivariate& g);
    friend Multivariate operator-(const Multivariate& f, const Multivariate& g);
    friend Multivariate operator*(const Multivariate& f, const Multivariate& g);
    /// \throws InternalError if it leaves a remainder.
    friend Multivariate operator/(const Multivariate& f, const Multivariate& g);
    /// Monic.
    friend Multivariate gcd(const Multivariate& f, const Multivariate& g);
    friend Multivariate resultant(const Multivariate& f, const Multivariate& g, int variable);
    /// The monic irreducible factors. Empty if FLINT finds no method. Cannot be cancelled.
    [[nodiscard]] std::optional<std::vector<Factor>> factors() const;

private:
    struct Ring;
    struct Data;
    struct Dense;
    explicit Multivariate(std::shared_ptr<const Ring> ring);

    std::unique_ptr<Data> data_;
};

struct Multivariate::Factor {
    Multivariate prime;
    long multiplicity = 1;
};

} // namespace algebra
} // namespace frobscope
