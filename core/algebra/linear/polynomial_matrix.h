#pragma once

#include "core/algebra/arithmetic.h"
#include "core/base/progress.h"

#include <NTL/mat_ZZ_pE.h>
#include <NTL/mat_lzz_pE.h>

// Linear algebra over F_q[x], on rows. All of it needs an open FiniteField::Scope.
namespace frobscope {
inline namespace algebra {

template <FieldType F>
using PolyVector = std::vector<Poly<F>>;

template <FieldType F>
using PolyMatrix = std::vector<PolyVector<F>>;

/// target += factor * source. \pre `target` is at least as long.
template <class P>
void addMultiple(std::vector<P>& target, const std::vector<P>& source, const P& factor) {
    if (IsZero(factor) != 0)
        return;
    P product;
    for (std::size_t i = 0; i < source.size(); ++i)
        if (IsZero(source[i]) == 0) {
            mul(product, source[i], factor);
            target[i] += product;
        }
}

template <class P>
std::vector<P> times(const std::vector<P>& row, const std::vector<std::vector<P>>& matrix) {
    std::vector<P> product(matrix.front().size());
    for (std::size_t i = 0; i < row.size(); ++i)
        addMultiple(product, matrix[i], row[i]);
    return product;
}

template <class P>
std::vector<P> scaled(std::vector<P> row, const P& factor) {
    for (P& entry : row)
        entry *= factor;
    return row;
}

/// Modulo 0 nothing changes.
template <class P>
std::vector<P> reducedModulo(std::vector<P> row, const P& modulus) {
    for (P& entry : row)
        if (deg(entry) >= deg(modulus) && IsZero(modulus) == 0)
            entry %= modulus;
    return row;
}

template <class Entry>
std::vector<std::vector<Entry>> transposed(const std::vector<std::vector<Entry>>& matrix) {
    std::vector<std::vector<Entry>> columns(matrix.front().size());
    for (const auto& row : matrix)
        for (std::size_t j = 0; j < row.size(); ++j)
            columns[j].push_back(row[j]);
    return columns;
}

template <FieldType F>
struct PolynomialMatrices {
    using Vector = PolyVector<F>;
    using Matrix = PolyMatrix<F>;

    static Vector unit(std::size_t size, std::size_t position);

    static Poly<F> determinant(Matrix matrix, const Progress& progress);

    /// The relations between the rows modulo a prime. Entry i is empty if row i is independent of the rows that come
    /// before it in `sequence`. Else it is the relation that has 1 at i, and its other terms at such independent rows.
    static Matrix relationsModulo(const Matrix& rows, const Poly<F>& prime, const std::vector<long>& sequence,
                                  const Progress& progress);

    /// A basis of the linear relations between the rows over F_q itself.
    static NTL::Mat<F> constantRelations(const Matrix& rows);

    /// Row operations that bring the first `columns` columns to weak Popov form, where the degree of a combination of
    /// rows is the largest degree of its terms. Returns the degrees of the rows there. \pre They are independent.
    static std::vector<long> reduceRows(Matrix& rows, long columns, const Progress& progress);

    /// multiple * matrix^(-1) for a lower triangular matrix. \pre That has polynomial entries.
    static Matrix triangularInverse(const Matrix& matrix, const Poly<F>& multiple);
};

} // namespace algebra
} // namespace frobscope
