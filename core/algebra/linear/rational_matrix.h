#pragma once

#include "core/algebra/integers/integers.h"

#include <NTL/ZZX.h>
#include <NTL/mat_ZZ.h>
#include <span>
#include <vector>

namespace frobscope {
inline namespace algebra {

/// A matrix over Q: integers over one positive denominator, in lowest terms. A vector is a matrix of one row.
class RationalMatrix {
public:
    RationalMatrix() = default;
    /// \pre denominator != 0
    RationalMatrix(NTL::mat_ZZ numerators, ZZ denominator = ZZ(1));
    static RationalMatrix zero(long rows, long columns);
    static RationalMatrix identity(long size);
    /// One row with the coefficients of f, constant term first.
    static RationalMatrix rowOf(const NTL::ZZX& f, long length);
    /// One below the other. \pre There is at least one.
    static RationalMatrix stacked(std::span<const RationalMatrix> parts);

    [[nodiscard]] const NTL::mat_ZZ& numerators() const { return numerators_; }
    [[nodiscard]] const ZZ& denominator() const { return denominator_; }
    [[nodiscard]] long rows() const { return numerators_.NumRows(); }
    [[nodiscard]] long columns() const { return numerators_.NumCols(); }
    [[nodiscard]] bool isIntegral() const { return NTL::IsOne(denominator_) != 0; }
    [[nodiscard]] bool isZero() const { return NTL::IsZero(numerators_) != 0; }
    [[nodiscard]] RationalMatrix row(long i) const;
    /// The numerators of a row.
    [[nodiscard]] std::span<const ZZ> numeratorsAt(long i) const {
        return {numerators_[i].begin(), numerators_[i].end()};
    }
    /// The only entry. \throws InternalError unless it is whole.
    [[nodiscard]] const ZZ& integer() const;
    [[nodiscard]] RationalMatrix transposed() const { return {NTL::transpose(numerators_), denominator_}; }
    [[nodiscard]] RationalMatrix scaled(const ZZ& numerator, const ZZ& denominator = ZZ(1)) const;
    /// \throws InternalError if it is singular.
    [[nodiscard]] RationalMatrix inverse() const;
    /// The absolute value of the determinant. \throws InternalError unless it is whole.
    [[nodiscard]] ZZ volume() const;
    /// The combination of the rows that gives `vector`, if there is one. \pre The rows are independent.
    [[nodiscard]] std::optional<RationalMatrix> combinationFor(const RationalMatrix& vector) const;

    friend RationalMatrix operator*(const RationalMatrix& a, const RationalMatrix& b) {
        return {a.numerators_ * b.numerators_, a.denominator_ * b.denominator_};
    }
    friend RationalMatrix operator+(const RationalMatrix& a, const RationalMatrix& b) {
        return {a.numerators_ * b.denominator_ + b.numerators_ * a.denominator_, a.denominator_ * b.denominator_};
    }
    friend RationalMatrix operator-(const RationalMatrix& a, const RationalMatrix& b) { return a + b.scaled(ZZ(-1)); }
    friend bool operator==(const RationalMatrix& a, const RationalMatrix& b) {
        return a.denominator_ == b.denominator_ && a.numerators_ == b.numerators_;
    }

private:
    NTL::mat_ZZ numerators_;
    ZZ denominator_ = ZZ(1);
};

/// The integer vectors that satisfy linear congruences: `particular` plus the span of `homogeneous`.
struct Congruences {
    explicit Congruences(long unknowns);
    /// Requires the sum of x_i matrices[i] to be `target` modulo a prime power; 0 if the target is empty.
    /// \throws InternalError if there is no solution then.
    void impose(const std::vector<NTL::mat_ZZ>& matrices, const NTL::mat_ZZ& target, const ZZ& modulus);

    NTL::mat_ZZ homogeneous;
    NTL::vec_ZZ particular;

private:
    void imposeOne(const NTL::vec_ZZ& form, const ZZ& value, const ZZ& modulus);
};

NTL::mat_ZZ reducedModulo(NTL::mat_ZZ matrix, const ZZ& modulus);
RationalMatrix nearestIntegers(const RationalMatrix& matrix);

} // namespace algebra
} // namespace frobscope
