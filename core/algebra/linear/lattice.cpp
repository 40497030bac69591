#include "core/algebra/linear/lattice.h"

#include "core/base/errors.h"

#include <array>

namespace frobscope {
inline namespace algebra {
namespace {

/// Brings the entries of a row before the column `end` below the diagonal, where that is not 0.
void reduceByDiagonal(NTL::vec_ZZ& row, const NTL::mat_ZZ& hermite, long end) {
    for (long j = end - 1; j >= 0; --j)
        if (const ZZ quotient = hermite[j][j] == 0 ? ZZ() : row[j] / hermite[j][j]; quotient != 0)
            for (long k = 0; k <= j; ++k)
                NTL::MulSubFrom(row[k], quotient, hermite[j][k]);
}

// Euclid's algorithm on the last entry of each new row. Reducing after each step keeps the entries small.
NTL::mat_ZZ hermiteFormOf(const NTL::mat_ZZ& generators, const Progress& progress) {
    const long n = generators.NumCols();
    NTL::mat_ZZ hermite(NTL::INIT_SIZE, n, n);
    for (long i = 0; i < generators.NumRows(); ++i) {
        NTL::vec_ZZ row = generators[i];
        for (long j = n - 1; j >= 0; --j) {
            if (row[j] == 0)
                continue;
            progress.poll();
            reduceByDiagonal(row, hermite, j + 1);
            if (row[j] == 0)
                continue;
            ZZ common;
            ZZ s;
            ZZ t;
            NTL::XGCD(common, s, t, hermite[j][j], row[j]);
            const NTL::vec_ZZ pivot = s * hermite[j] + t * row;
            row = hermite[j][j] / common * row - row[j] / common * hermite[j];
            hermite[j] = pivot;
            reduceByDiagonal(hermite[j], hermite, j);
        }
    }
    for (long i = 0; i < n; ++i) {
        progress.poll();
        ensure(hermite[i][i] > 0, "a lattice has full rank");
        reduceByDiagonal(hermite[i], hermite, i);
    }
    return hermite;
}

// Forward substitution, over a common denominator that grows only as it must.
RationalMatrix inverseOfTriangular(const RationalMatrix& matrix, const Progress& progress) {
    const NTL::mat_ZZ& rows = matrix.numerators();
    NTL::mat_ZZ inverse(NTL::INIT_SIZE, matrix.rows(), matrix.rows());
    ZZ denominator(1);
    for (long i = 0; i < matrix.rows(); ++i) {
        progress.poll();
        NTL::vec_ZZ row = -(rows[i] * inverse);
        row[i] = denominator * matrix.denominator();
        ZZ common = rows[i][i];
        for (long j = 0; j <= i; ++j)
            common = NTL::GCD(common, row[j]);
        if (const ZZ scale = rows[i][i] / common; scale != 1) {
            inverse *= scale;
            denominator *= scale;
        }
        for (long j = 0; j <= i; ++j)
            inverse[i][j] = row[j] / common;
    }
    return {std::move(inverse), denominator};
}

} // namespace

Lattice::Lattice(const RationalMatrix& generators, const Progress& progress)
    : basis_(hermiteFormOf(generators.numerators(), progress), generators.denominator()),
      inverse_(inverseOfTriangular(basis_, progress)) {}

Lattice Lattice::with(const RationalMatrix& vectors, const Progress& progress) const {
    return contains(vectors) ? *this : Lattice(RationalMatrix::stacked(std::array{basis_, vectors}), progress);
}

// The dual of the sum of the duals.
Lattice Lattice::intersection(const Lattice& other, const Progress& progress) const {
    const Lattice sum(RationalMatrix::stacked(std::array{inverse_.transposed(), other.inverse_.transposed()}),
                      progress);
    return Lattice(sum.inverse_.transposed(), progress);
}

ZZ Lattice::indexOf(const Lattice& sublattice) const {
    ZZ index(1);
    for (long i = 0; i < rank(); ++i) {
        ZZ ratio;
        ensure(NTL::divide(ratio, sublattice.basis_.numerators()[i][i] * basis_.denominator(),
                           basis_.numerators()[i][i] * sublattice.basis_.denominator()) != 0,
               "an index is whole");
        index *= ratio;
    }
    return index;
}

} // namespace algebra
} // namespace frobscope
