#include "core/zeta/padic/padic_determinant.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/power.h"
#include "core/base/errors.h"

#include <utility>

namespace frobscope::zeta {
namespace {

using NTL::ZZX;

struct Pivot {
    long row = 0;
    long column = 0;
    long valuation = 0;
};

/// An entry of least valuation from `firstRow` down, in the given columns.
Pivot leastEntry(const PadicMatrix& matrix, long firstRow, long firstColumn, long columns) {
    Pivot best{firstRow, firstColumn, matrix.ring().digits()};
    for (long j = firstColumn; j < firstColumn + columns; ++j)
        for (long i = firstRow; i < matrix.rows() && best.valuation > 0; ++i)
            if (const long valuation = matrix.valuation(i, j); valuation < best.valuation)
                best = {i, j, valuation};
    return best;
}

/// The pivot's column from `firstRow` down, divided by the pivot.
PadicMatrix dividedColumn(const PadicMatrix& matrix, const Pivot& pivot, long firstRow, const Progress& progress) {
    const UnramifiedRing& ring = matrix.ring();
    const PadicMatrix column =
        matrix.block(firstRow, pivot.column, matrix.rows() - firstRow, 1).in(ring, -pivot.valuation);
    return product(column, PadicMatrix(ring, {ring.inverse(column.at(pivot.row - firstRow, 0))}), progress);
}

/// Conjugates by unimodular matrices, so no digit is lost. Dividing by a pivot of valuation v leaves the top v digits
/// of a multiplier open, but any choice of them clears the column.
void toHessenberg(PadicMatrix& matrix, const Progress& progress) {
    const long size = matrix.rows();
    for (long k = 0; k + 2 < size; ++k) {
        Pivot pivot = leastEntry(matrix, k + 1, k, 1);
        if (pivot.valuation == matrix.ring().digits())
            continue;
        matrix.swapRowsAndColumns(std::exchange(pivot.row, k + 1), k + 1);
        const long below = size - k - 2;
        const PadicMatrix multipliers = dividedColumn(matrix, pivot, k + 1, progress).block(1, 0, below, 1);
        matrix.add(product(multipliers.scaled(ZZ(-1)), matrix.block(k + 1, k, 1, size - k), progress), k + 2, k);
        matrix.add(product(matrix.block(0, k + 2, size, below), multipliers, progress), 0, k + 1);
    }
}

/// Replaces basis vector r by w / p, where w_r = 1: the matrix becomes B^(-1) matrix B^sigma.
void enlargeLattice(PadicMatrix& matrix, const PadicMatrix& w, const PadicMatrix& conjugate, long r,
                    const Progress& progress) {
    const long size = matrix.rows();
    const PadicMatrix image = product(matrix, conjugate, progress).in(matrix.ring(), -1);
    matrix.add(matrix.block(0, r, size, 1), 0, r, ZZ(-1));
    matrix.add(image, 0, r);
    const PadicMatrix row = matrix.block(r, 0, 1, size);
    matrix.add(product(w, row, progress), 0, 0, ZZ(-1));
    matrix.add(row, r, 0, matrix.ring().prime());
}

/// M on a lattice that it keeps, modulo p^digits; empty if the error in `scaled` could reach those digits.
std::optional<PadicMatrix> onStableLattice(const PadicMatrix& scaled, long scale, long digits,
                                           const Progress& progress) {
    const long size = scaled.rows();
    const UnramifiedRing result = scaled.ring().withDigits(digits);
    const long spare = scaled.ring().digits() - scale - digits;
    if (spare < 0)
        return std::nullopt;
    if (leastEntry(scaled, 0, 0, size).valuation >= scale)
        return scaled.in(result, -scale);

    // With B the new basis, B^(-1) is integral and so is p^spare B, or we give up. So an error E in M, and any
    // rounding on the way, grows to B^(-1) E B^sigma: by at most `spare` digits. `room` makes each division exact.
    const long room = spare + 1;
    const UnramifiedRing ring = scaled.ring().withDigits(scaled.ring().digits() + room + 1);
    const RingAutomorphism sigma = RingAutomorphism::frobenius(ring, progress);
    PadicMatrix matrix = scaled.in(ring, room);
    PadicMatrix basis(ring, size, size); // p^spare B
    for (long i = 0; i < size; ++i)
        basis.set(i, i, ZZX(NTL::power(ring.prime(), spare)));
    for (Pivot pivot; (pivot = leastEntry(matrix, 0, 0, size)).valuation < scale + room;) {
        const PadicMatrix w = dividedColumn(matrix, pivot, 0, progress);
        const PadicMatrix vector = product(basis, w, progress);
        if (leastEntry(vector, 0, 0, 1).valuation == 0)
            return std::nullopt;
        basis.add(basis.block(0, pivot.row, size, 1), 0, pivot.row, ZZ(-1));
        basis.add(vector.in(ring, -1), 0, pivot.row);
        enlargeLattice(matrix, w, sigma(w, progress), pivot.row, progress);
    }
    return matrix.in(result, -scale - room);
}

} // namespace

PadicMatrix reverseCharacteristicPolynomial(PadicMatrix matrix, const Progress& progress) {
    toHessenberg(matrix, progress);
    const UnramifiedRing& ring = matrix.ring();
    const long size = matrix.rows();
    // Row k of `minors` is the characteristic polynomial of the leading k by k block. Entry i of `chain` is the
    // product of the subdiagonal entries in the rows i + 1 to k.
    PadicMatrix minors(ring, size + 1, size + 1);
    minors.set(0, 0, ZZX(1));
    PadicMatrix chain(ring, 0, 1);
    for (long k = 0; k < size; ++k) {
        chain = product(chain, matrix.block(k, k - 1, 1, 1), progress).block(0, 0, k + 1, 1);
        chain.set(k, 0, ZZX(1));
        PadicMatrix weights(ring, 1, k + 1);
        for (long i = 0; i <= k; ++i)
            weights.add(product(chain.block(i, 0, 1, 1), matrix.block(i, k, 1, 1), progress), 0, i);
        minors.add(minors.block(k, 0, 1, k + 1), k + 1, 1);
        minors.add(product(weights, minors.block(0, 0, k + 1, k + 1), progress), k + 1, 0, ZZ(-1));
    }
    PadicMatrix reversed(ring, 1, size + 1);
    for (long i = 0; i <= size; ++i)
        reversed.add(minors.block(size, size - i, 1, 1), 0, i);
    return reversed;
}

PadicMatrix frobeniusNorm(const PadicMatrix& matrix, const Progress& progress) {
    const long n = matrix.ring().degree();
    if (n == 1)
        return matrix;
    const RingAutomorphism sigma = RingAutomorphism::frobenius(matrix.ring(), progress);
    // With N_k the product of k factors, N_2k = N_k sigma^k(N_k) and N_(k+1) = M sigma(N_k).
    struct Partial {
        long k;
        PadicMatrix norm;
        RingAutomorphism shift; ///< sigma^k, as long as another doubling is to come.
    };
    const auto join = [&](const Partial& a, const Partial& b) {
        const long k = a.k + b.k;
        return Partial{k, product(a.norm, a.shift(b.norm, progress), progress),
                       2 * k <= n ? a.shift.after(b.shift, progress) : a.shift};
    };
    const Partial first{1, matrix, sigma};
    return binaryPower(
               first, ZZ(n), [&](const Partial& a) { return join(a, a); },
               [&](const Partial& a) { return join(first, a); })
        .norm;
}

std::optional<PadicFrobenius> zetaResidues(const PadicMatrix& scaled, long scale, long genus, const ZZX& spurious,
                                           const Progress& progress) {
    const UnramifiedRing& ring = scaled.ring();
    PadicFrobenius found;
    found.precision = zetaPrecision(ring.residueField(), genus);
    const std::optional<PadicMatrix> integral = onStableLattice(scaled, scale, found.precision, progress);
    if (!integral)
        return std::nullopt;
    const PadicMatrix determinant = reverseCharacteristicPolynomial(frobeniusNorm(*integral, progress), progress);
    // U starts with 1, so dividing by it as a power series loses no digit.
    for (long k = 0; k <= genus; ++k) {
        const ZZX coefficient = determinant.at(0, k);
        ensure(NTL::deg(coefficient) <= 0, "the determinant of Frobenius has its coefficients in Z_p");
        ZZ residue = NTL::ConstTerm(coefficient);
        for (long i = 1; i <= k; ++i)
            residue -= NTL::coeff(spurious, i) * found.residues[k - i];
        found.residues.push_back(residue % integral->ring().modulus());
    }
    found.matrix.resize(scaled.rows());
    for (long i = 0; i < scaled.rows(); ++i)
        for (long j = 0; j < scaled.columns(); ++j)
            found.matrix[i].push_back(scaled.at(i, j));
    found.scale = scale;
    found.matrixPrecision = found.workingPrecision = ring.digits();
    found.liftedModulus = ring.residueField().modulus();
    return found;
}

ZZX factorAtInfinity(const curves::SuperellipticCurve& curve) {
    // The places at infinity are the factors of X^gcd(m, deg f) - lc(f), and Frobenius permutes their points.
    const FiniteField::Scope scope(curve.field);
    const NTL::ZZ_pEX points =
        NTL::ZZ_pEX(NTL::INIT_MONO, std::gcd(curve.m, curve.f.degree())) - load<NTL::ZZ_pE>(curve.f.leading());
    ZZX factor(1);
    for (const PolynomialFactor& place : factorise(curve.field, store(points)))
        factor *= 1 - ZZX(NTL::INIT_MONO, place.prime.degree());
    return factor / (1 - ZZX(NTL::INIT_MONO, 1));
}

} // namespace frobscope::zeta
