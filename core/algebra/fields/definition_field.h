#pragma once

#include "core/algebra/adapters/multivariate.h"
#include "core/algebra/residues/residue_field.h"

namespace frobscope {
inline namespace algebra {

class DefinitionField;

/// The meaning of the variables of a Multivariate: u and w generate the field, e is the variable of polynomials over
/// it, and T that of F_q[T].
enum Variable : int { VariableU, VariableW, VariableE, VariableT };

/// Not always in lowest terms.
struct MultivariateFraction {
    Multivariate numerator;
    Multivariate denominator;

    [[nodiscard]] bool isZero() const { return numerator.isZero(); }
};

/// An element of a DefinitionField, which must outlive it. Arithmetic cancels nothing; reduced() does.
class AlgebraicFunction {
public:
    [[nodiscard]] const DefinitionField& field() const { return *field_; }
    [[nodiscard]] const MultivariateFraction& fraction() const { return value_; }
    [[nodiscard]] bool isZero() const { return value_.numerator.isZero(); }
    /// The largest degree of the numerator or the denominator in any one variable.
    [[nodiscard]] long height() const {
        return std::max(value_.numerator.largestDegree(), value_.denominator.largestDegree());
    }
    [[nodiscard]] AlgebraicFunction reduced() const;
    /// \pre It is not zero.
    [[nodiscard]] AlgebraicFunction inverse() const;
    /// The q-th power.
    [[nodiscard]] AlgebraicFunction frobenius() const;
    /// At the point (u, w). Empty where the denominator vanishes.
    [[nodiscard]] std::optional<Residue> valueAt(const Residue& u, const Residue& w) const;

    friend AlgebraicFunction operator+(const AlgebraicFunction& x, const AlgebraicFunction& y);
    friend AlgebraicFunction operator-(const AlgebraicFunction& x);
    friend AlgebraicFunction operator-(const AlgebraicFunction& x, const AlgebraicFunction& y) { return x + -y; }
    friend AlgebraicFunction operator*(const AlgebraicFunction& x, const AlgebraicFunction& y);
    friend bool operator==(const AlgebraicFunction& x, const AlgebraicFunction& y) { return (x - y).isZero(); }

private:
    friend class DefinitionField;
    AlgebraicFunction(const DefinitionField* field, MultivariateFraction value)
        : field_(field), value_(std::move(value)) {}

    const DefinitionField* field_;
    MultivariateFraction value_;
};

/// A field over which Drinfeld modules are defined: F_q(u), F_q(u, w), or the field of a curve M(u, w) = 0. On a curve
/// one of u and w, the algebraic variable, is separable over the other, and denominators are polynomials in that other.
class DefinitionField {
public:
    /// `progress` must outlive the field; its products poll it. \pre An equation is irreducible.
    DefinitionField(const Multivariate& ring, std::optional<Multivariate> equation, const Progress& progress);
    DefinitionField(const DefinitionField&) = delete;
    DefinitionField& operator=(const DefinitionField&) = delete;

    [[nodiscard]] const FiniteField& constants() const { return ring_.field(); }
    /// Zero, to make other polynomials from.
    [[nodiscard]] const Multivariate& ring() const { return ring_; }
    [[nodiscard]] const std::optional<Multivariate>& equation() const { return equation_; }
    [[nodiscard]] const Progress& progress() const { return progress_; }
    [[nodiscard]] AlgebraicFunction zero() const { return {this, {ring_, one_}}; }
    [[nodiscard]] AlgebraicFunction one() const { return {this, {one_, one_}}; }
    [[nodiscard]] AlgebraicFunction of(Multivariate f) const { return normal(std::move(f), one_); }
    /// \throws InvalidInput if the denominator is zero in the field.
    [[nodiscard]] AlgebraicFunction of(const MultivariateFraction& f) const;
    /// f(x).
    [[nodiscard]] AlgebraicFunction valueOf(const FqPolynomial& f, const AlgebraicFunction& x) const;

    /// The sum of the f_i e^i, over a common denominator.
    [[nodiscard]] MultivariateFraction joined(const std::vector<AlgebraicFunction>& f) const;
    /// The distinct monic irreducible factors that are separable. Over a curve, one may be missed.
    [[nodiscard]] std::vector<std::vector<AlgebraicFunction>>
    separableFactors(const std::vector<AlgebraicFunction>& f) const;

private:
    friend class AlgebraicFunction;
    friend AlgebraicFunction operator*(const AlgebraicFunction& x, const AlgebraicFunction& y);
    /// Lowers the degree in the algebraic variable.
    [[nodiscard]] AlgebraicFunction normal(Multivariate numerator, Multivariate denominator) const;
    /// The coefficients of 1, e, e^2, ...
    [[nodiscard]] std::vector<AlgebraicFunction> split(const Multivariate& f) const;

    Multivariate ring_;
    Multivariate one_;
    std::optional<Multivariate> equation_;
    int algebraic_ = VariableW;
    const Progress& progress_;
    mutable std::vector<AlgebraicFunction> twistedPowers_; ///< Of the algebraic variable, raised to the power q.
};

Residue valueAt(const Multivariate& f, const Residue& u, const Residue& w);
/// f(x).
Residue valueAt(const FqPolynomial& f, const Residue& x);
/// \throws LimitExceeded if FLINT finds no method.
std::vector<Multivariate::Factor> factorsOf(const Multivariate& f);

} // namespace algebra
} // namespace frobscope
