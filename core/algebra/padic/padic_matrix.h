#pragma once

#include "core/algebra/padic/unramified_ring.h"
#include "core/base/large_memory.h"

#include <gmp.h>
#include <vector>

namespace frobscope {
inline namespace algebra {

/// A matrix over Z_q modulo p^digits in one flat array of limbs: row by row, each entry n coefficients, each
/// coefficient reduced and as long as the modulus. Also serves as a polynomial in two variables; see convolve().
class PadicMatrix {
public:
    /// Zero.
    PadicMatrix(const UnramifiedRing& ring, long rows, long columns);
    /// A single row.
    PadicMatrix(const UnramifiedRing& ring, const std::vector<NTL::ZZX>& entries);

    [[nodiscard]] const UnramifiedRing& ring() const { return ring_; }
    [[nodiscard]] long rows() const { return rows_; }
    [[nodiscard]] long columns() const { return columns_; }

    [[nodiscard]] NTL::ZZX at(long row, long column) const;
    /// \pre The degree is below n; the coefficients are any integers.
    void set(long row, long column, const NTL::ZZX& entry);
    [[nodiscard]] bool isZero(long row, long column) const;
    /// ring().digits() for 0.
    [[nodiscard]] long valuation(long row, long column) const;

    /// What reaches outside the matrix is zero.
    [[nodiscard]] PadicMatrix block(long row, long column, long rows, long columns) const;
    /// Adds factor * other with its corner at (row, column). \pre It fits, and the rings are equal.
    void add(const PadicMatrix& other, long row = 0, long column = 0, const ZZ& factor = ZZ(1));
    /// \pre The shapes and the rings are equal.
    PadicMatrix& operator+=(const PadicMatrix& other);
    [[nodiscard]] PadicMatrix scaled(const ZZ& factor) const;
    [[nodiscard]] PadicMatrix transposed() const;
    void swapRowsAndColumns(long first, long second);

    /// The same integers, times p^shift, in a ring of another precision.
    /// \throws InternalError if the shift is negative and the division is not exact.
    [[nodiscard]] PadicMatrix in(const UnramifiedRing& ring, long shift = 0) const;
    /// The same limbs as a matrix of another shape, or over Z_p: each entry then becomes n.
    [[nodiscard]] PadicMatrix reshaped(const UnramifiedRing& ring, long rows, long columns) const;

    /// The limbs of an entry.
    [[nodiscard]] const mp_limb_t* limbs(long row, long column) const { return limbs_.data() + offset(row, column); }
    mp_limb_t* limbs(long row, long column) { return limbs_.data() + offset(row, column); }

    friend bool operator==(const PadicMatrix& a, const PadicMatrix& b) {
        return a.columns_ == b.columns_ && a.limbs_ == b.limbs_;
    }

private:
    [[nodiscard]] long offset(long row, long column) const { return (row * columns_ + column) * entryLimbs_; }

    UnramifiedRing ring_;
    long rows_;
    long columns_;
    long entryLimbs_;
    LargeVector<mp_limb_t> limbs_;
};

/// The matrix product, on progress.threads() threads if it is large.
PadicMatrix product(const PadicMatrix& a, const PadicMatrix& b, const Progress& progress);

/// The same without allocation. \pre `result` has the right shape, and is neither a nor b.
void productInto(PadicMatrix& result, const PadicMatrix& a, const PadicMatrix& b, const Progress& progress);

/// The first `rows` rows of the product of a and b as polynomials, entry (i, j) being the coefficient of s^i t^j.
/// \pre Neither is empty.
PadicMatrix convolve(const PadicMatrix& a, const PadicMatrix& b, long rows, const Progress& progress);

/// The endomorphism of the ring that sends the generator to a given root of the modulus: a power of Frobenius.
class RingAutomorphism {
public:
    RingAutomorphism(const UnramifiedRing& ring, const NTL::ZZX& imageOfGenerator, const Progress& progress);
    static RingAutomorphism frobenius(const UnramifiedRing& ring, const Progress& progress);

    /// Entry by entry.
    [[nodiscard]] PadicMatrix operator()(const PadicMatrix& matrix, const Progress& progress) const;
    /// This one applied after `first`.
    [[nodiscard]] RingAutomorphism after(const RingAutomorphism& first, const Progress& progress) const;

private:
    PadicMatrix image_;
    PadicMatrix powers_; ///< Over Z_p: row i holds the coefficients of the image of a^i.
};

} // namespace algebra
} // namespace frobscope
