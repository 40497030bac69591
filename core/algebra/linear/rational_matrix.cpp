#include "core/algebra/linear/rational_matrix.h"

#include "core/base/errors.h"

#include <NTL/HNF.h>
#include <NTL/LLL.h>
#include <array>

namespace frobscope {
inline namespace algebra {

using NTL::mat_ZZ;

RationalMatrix::RationalMatrix(mat_ZZ numerators, ZZ denominator)
    : numerators_(std::move(numerators)), denominator_(std::move(denominator)) {
    ZZ common = NTL::abs(denominator_);
    for (long i = 0; i < rows(); ++i)
        for (long j = 0; j < columns() && common != 1; ++j)
            common = NTL::GCD(common, numerators_[i][j]);
    common *= NTL::sign(denominator_);
    if (common == 1)
        return;
    denominator_ /= common;
    for (long i = 0; i < rows(); ++i)
        for (ZZ& entry : numerators_[i])
            entry /= common;
}

RationalMatrix RationalMatrix::zero(long rows, long columns) {
    return mat_ZZ(NTL::INIT_SIZE, rows, columns);
}

RationalMatrix RationalMatrix::identity(long size) {
    return NTL::ident_mat_ZZ(size);
}

RationalMatrix RationalMatrix::rowOf(const NTL::ZZX& f, long length) {
    mat_ZZ row(NTL::INIT_SIZE, 1, length);
    row[0] = NTL::VectorCopy(f, length);
    return row;
}

RationalMatrix RationalMatrix::stacked(std::span<const RationalMatrix> parts) {
    ZZ denominator(1);
    long rows = 0;
    for (const RationalMatrix& part : parts) {
        denominator *= part.denominator_ / NTL::GCD(denominator, part.denominator_);
        rows += part.rows();
    }
    mat_ZZ all(NTL::INIT_SIZE, rows, parts[0].columns());
    rows = 0;
    for (const RationalMatrix& part : parts)
        for (long i = 0; i < part.rows(); ++i)
            all[rows++] = part.numerators_[i] * (denominator / part.denominator_);
    return {std::move(all), denominator};
}

RationalMatrix RationalMatrix::row(long i) const {
    mat_ZZ one(NTL::INIT_SIZE, 1, columns());
    one[0] = numerators_[i];
    return {std::move(one), denominator_};
}

const ZZ& RationalMatrix::integer() const {
    ensure(isIntegral(), "a trace or a pairing of endomorphisms is whole");
    return numerators_[0][0];
}

RationalMatrix RationalMatrix::scaled(const ZZ& numerator, const ZZ& denominator) const {
    return {numerators_ * numerator, denominator_ * denominator};
}

RationalMatrix RationalMatrix::inverse() const {
    ZZ determinant;
    mat_ZZ adjugate;
    NTL::inv(determinant, adjugate, numerators_, 1);
    ensure(determinant != 0, "a matrix is invertible");
    return {adjugate * denominator_, determinant};
}

ZZ RationalMatrix::volume() const {
    ZZ volume;
    ensure(NTL::divide(volume, NTL::determinant(numerators_, 1), NTL::power(denominator_, rows())) != 0,
           "an index or a discriminant is whole");
    return NTL::abs(volume);
}

std::optional<RationalMatrix> RationalMatrix::combinationFor(const RationalMatrix& vector) const {
    // The normal equations give the orthogonal projection on the span.
    RationalMatrix combination = vector * transposed() * (*this * transposed()).inverse();
    return combination * *this == vector ? std::optional(std::move(combination)) : std::nullopt;
}

Congruences::Congruences(long unknowns)
    : homogeneous(NTL::ident_mat_ZZ(unknowns)), particular(NTL::INIT_SIZE, unknowns) {}

// Modulo a prime power, the value with the least valuation divides all others. Its generator clears them, mends the
// particular solution, and is then multiplied by the order of its value.
void Congruences::imposeOne(const NTL::vec_ZZ& form, const ZZ& value, const ZZ& modulus) {
    const NTL::vec_ZZ values = homogeneous * form;
    long pivot = 0;
    ZZ common = modulus;
    for (long i = 0; i < values.length(); ++i)
        if (ZZ own = NTL::GCD(values[i], modulus); own < common) {
            common = std::move(own);
            pivot = i;
        }
    const ZZ lacking = value - particular * form;
    ensure(lacking % common == 0, "a correspondence acts as some endomorphism does");
    if (common == modulus)
        return;
    const ZZ period = modulus / common;
    const ZZ scale = NTL::InvMod(values[pivot] / common % period, period);
    particular += homogeneous[pivot] * (lacking / common * scale % period);
    for (long i = 0; i < values.length(); ++i)
        if (i != pivot)
            homogeneous[i] -= homogeneous[pivot] * (values[i] / common * scale % period);
    homogeneous[pivot] *= period;
}

void Congruences::impose(const std::vector<mat_ZZ>& matrices, const mat_ZZ& target, const ZZ& modulus) {
    NTL::vec_ZZ form(NTL::INIT_SIZE, std::ssize(matrices));
    for (long i = 0; i < matrices[0].NumRows(); ++i)
        for (long j = 0; j < matrices[0].NumCols(); ++j) {
            for (long k = 0; k < form.length(); ++k)
                form[k] = matrices[k][i][j];
            imposeOne(form, target.NumRows() == 0 ? ZZ(0) : target[i][j], modulus);
        }
    ZZ square;
    NTL::LLL(square, homogeneous);
}

RationalMatrix nearestIntegers(const RationalMatrix& matrix) {
    mat_ZZ rounded = matrix.numerators();
    for (long i = 0; i < rounded.NumRows(); ++i)
        for (ZZ& entry : rounded[i])
            entry = (2 * entry + matrix.denominator()) / (2 * matrix.denominator());
    return rounded;
}

mat_ZZ reducedModulo(mat_ZZ matrix, const ZZ& modulus) {
    for (long i = 0; i < matrix.NumRows(); ++i)
        for (ZZ& entry : matrix[i])
            entry %= modulus;
    return matrix;
}

} // namespace algebra
} // namespace frobscope
