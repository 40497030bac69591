#pragma once

#include "core/algebra/adapters/multivariate.h"
#include "core/algebra/residues/residue_field.h"

namespace frobscope {

class BaseField;

/// The meaning of the variables of a Multivariate.
enum Variable : int { VariableU, VariableW, VariableE, VariableT };

/// Not always in lowest terms.
struct MultivariateFraction {
    Multivariate numerator;
    Multivariate denominator;
};

/// An element of a BaseField, which must outlive it. Arithmetic cancels nothing; reduced() does.
class Function {
public:
    [[nodiscard]] const BaseField& field() const { return *field_; }
    [[nodiscard]] const MultivariateFraction& fraction() const { return value_; }
    [[nodiscard]] bool isZero() const { return value_.numerator.isZero(); }
    [[nodiscard]] long height() const {
        return std::max(value_.numerator.largestDegree(), value_.denominator.largestDegree());
    }
    [[nodiscard]] Function reduced() const;
    /// \pre It is not zero.
    [[nodiscard]] Function inverse() const;
    [[nodiscard]] Function frobenius() const;
    /// At the point (u, w). Empty where the denominator vanishes.
    [[nodiscard]] std::optional<Residue> valueAt(const Residue& u, const Residue& w) const;

    friend Function operator+(const Function& x, const Function& y);
    friend Function operator-(const Function& x);
    friend Function operator-(const Function& x, const Function& y) { return x + -y; }
    friend Function operator*(const Function& x, const Function& y);
    friend bool operator==(const Function& x, const Function& y) { return (x - y).isZero(); }

private:
    friend class BaseField;
    Function(const BaseField* field, MultivariateFraction value) : field_(field), value_(std::move(value)) {}

    const BaseField* field_;
    MultivariateFraction value_;
};

/// F_q(u), F_q(u, w), or the field of a curve M(u, w) = 0. Then one of u and w is separable over the other, and
/// denominators are polynomials in that other.
class BaseField {
public:
    /// `progress` must outlive the field; its products poll it. \pre An equation is irreducible.
    BaseField(const Multivariate& ring, std::optional<Multivariate> equation, const Progress& progress);
    BaseField(const BaseField&) = delete;
    BaseField& operator=(const BaseField&) = delete;

    [[nodiscard]] const FiniteField& constants() const { return ring_.field(); }
    /// Zero, to make other polynomials from.
    [[nodiscard]] const Multivariate& ring() const { return ring_; }
    [[nodiscard]] const std::optional<Multivariate>& equation() const { return equation_; }
    [[nodiscard]] const Progress& progress() const { return progress_; }
    [[nodiscard]] Function zero() const { return {this, {ring_, one_}}; }
    [[nodiscard]] Function one() const { return {this, {one_, one_}}; }
    [[nodiscard]] Function of(Multivariate f) const { return normal(std::move(f), one_); }
    /// \throws InvalidInput if the denominator is zero in the field.
    [[nodiscard]] Function of(const MultivariateFraction& f) const;
    /// f(x).
    [[nodiscard]] Function valueOf(const FqPolynomial& f, const Function& x) const;

    /// The sum of the f_i e^i, over a common denominator.
    [[nodiscard]] MultivariateFraction joined(const std::vector<Function>& f) const;
    /// The distinct monic irreducible factors that are separable. Over a curve, one may be missed.
    [[nodiscard]] std::vector<std::vector<Function>> separableFactors(const std::vector<Function>& f) const;

private:
    friend class Function;
    friend Function operator*(const Function& x, const Function& y);
    /// Lowers the degree in the algebraic variable.
    [[nodiscard]] Function normal(Multivariate numerator, Multivariate denominator) const;
    [[nodiscard]] std::vector<Function> split(const Multivariate& f) const;

    Multivariate ring_;
    Multivariate one_;
    std::optional<Multivariate> equation_;
    int algebraic_ = VariableW;
    const Progress& progress_;
    mutable std::vector<Function> twistedPowers_; ///< Of the algebraic variable, raised to the power q.
};

Residue valueAt(const Multivariate& f, const Residue& u, const Residue& w);
/// f(x).
Residue valueAt(const FqPolynomial& f, const Residue& x);
/// \throws LimitExceeded if FLINT finds no method.
std::vector<Multivariate::Factor> factorsOf(const Multivariate& f);

} // namespace frobscope
