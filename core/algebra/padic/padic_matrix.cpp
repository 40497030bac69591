#include "core/algebra/padic/padic_matrix.h"

#include "core/algebra/kernels/limb_modulus.h"
#include "core/base/errors.h"

namespace frobscope {
inline namespace algebra {

using NTL::ZZX;

PadicMatrix::PadicMatrix(const UnramifiedRing& ring, long rows, long columns)
    : ring_(ring), rows_(rows), columns_(columns), entryLimbs_(ring.degree() * ring.modulus().size()),
      limbs_(rows * columns * entryLimbs_) {}

PadicMatrix::PadicMatrix(const UnramifiedRing& ring, const std::vector<ZZX>& entries)
    : PadicMatrix(ring, 1, std::ssize(entries)) {
    for (long column = 0; column < columns_; ++column)
        set(0, column, entries[column]);
}

ZZX PadicMatrix::at(long row, long column) const {
    const long size = ring_.modulus().size();
    ZZX entry;
    entry.SetLength(ring_.degree());
    for (long k = 0; k < ring_.degree(); ++k)
        NTL::ZZ_limbs_set(entry[k], limbs(row, column) + k * size, size);
    entry.normalize();
    return entry;
}

void PadicMatrix::set(long row, long column, const ZZX& entry) {
    const long size = ring_.modulus().size();
    for (long k = 0; k < ring_.degree(); ++k)
        writeLimbs(limbs(row, column) + k * size, size, NTL::coeff(entry, k) % ring_.modulus());
}

bool PadicMatrix::isZero(long row, long column) const {
    return mpn_zero_p(limbs(row, column), entryLimbs_) != 0;
}

long PadicMatrix::valuation(long row, long column) const {
    long least = ring_.digits();
    const ZZX entry = at(row, column);
    for (long k = 0; k <= NTL::deg(entry) && least > 0; ++k)
        if (NTL::IsZero(entry[k]) == 0)
            least = std::min(least, algebra::valuation(entry[k], ring_.prime()));
    return least;
}

PadicMatrix PadicMatrix::block(long row, long column, long rows, long columns) const {
    PadicMatrix part(ring_, rows, columns);
    const long first = std::max(column, 0L);
    const long count = std::min(column + columns, columns_) - first;
    for (long i = std::max(row, 0L); count > 0 && i < std::min(row + rows, rows_); ++i)
        std::copy_n(limbs(i, first), count * entryLimbs_, part.limbs(i - row, first - column));
    return part;
}

void PadicMatrix::add(const PadicMatrix& other, long row, long column, const ZZ& factor) {
    ensure(row >= 0 && column >= 0 && row + other.rows_ <= rows_ && column + other.columns_ <= columns_ &&
               other.ring_.digits() == ring_.digits(),
           "a block fits its matrix");
    const long size = ring_.modulus().size();
    const LimbModulus& modulus = ring_.limbModulus();
    const bool plain = NTL::IsOne(factor) != 0;
    std::vector<mp_limb_t> scratch(plain ? 0 : 2 * size);
    mp_limb_t* const term = scratch.data();
    if (!plain)
        writeLimbs(term + size, size, factor % ring_.modulus());
    for (long i = 0; i < other.rows_; ++i) {
        mp_limb_t* const target = limbs(row + i, column);
        const mp_limb_t* const source = other.limbs(i, 0);
        for (long k = 0; k < other.columns_ * entryLimbs_; k += size) {
            if (!plain)
                modulus.multiply(term, source + k, term + size);
            modulus.add(target + k, plain ? source + k : term);
        }
    }
}

PadicMatrix& PadicMatrix::operator+=(const PadicMatrix& other) {
    const LimbModulus& modulus = ring_.limbModulus();
    for (std::size_t k = 0; k < limbs_.size(); k += modulus.size())
        modulus.add(&limbs_[k], &other.limbs_[k]);
    return *this;
}

PadicMatrix PadicMatrix::scaled(const ZZ& factor) const {
    PadicMatrix multiple(ring_, rows_, columns_);
    multiple.add(*this, 0, 0, factor);
    return multiple;
}

PadicMatrix PadicMatrix::transposed() const {
    PadicMatrix other(ring_, columns_, rows_);
    for (long i = 0; i < rows_; ++i)
        for (long j = 0; j < columns_; ++j)
            std::copy_n(limbs(i, j), entryLimbs_, other.limbs(j, i));
    return other;
}

void PadicMatrix::swapRowsAndColumns(long first, long second) {
    if (first == second)
        return;
    std::swap_ranges(limbs(first, 0), limbs(first, columns_), limbs(second, 0));
    for (long i = 0; i < rows_; ++i)
        std::swap_ranges(limbs(i, first), limbs(i, first + 1), limbs(i, second));
}

PadicMatrix PadicMatrix::in(const UnramifiedRing& ring, long shift) const {
    PadicMatrix other(ring, rows_, columns_);
    const ZZ factor = NTL::power(ring_.prime(), std::abs(shift));
    const mp_limb_t* const factorLimbs = NTL::ZZ_limbs_get(factor);
    const long size = ring_.modulus().size();
    const long wide = size + factor.size();
    const LimbModulus& modulus = ring.limbModulus();
    std::vector<mp_limb_t> value(wide);
    std::vector<mp_limb_t> remainder(wide);
    ensure(shift >= -ring_.digits(), "a division leaves some digits");
    mp_limb_t* target = other.limbs_.data();
    for (const mp_limb_t* source = limbs_.data(); source != limbs(rows_, 0); source += size, target += modulus.size()) {
        if (shift > 0 && size >= factor.size()) {
            mpn_mul(value.data(), source, size, factorLimbs, factor.size());
        } else if (shift > 0) {
            mpn_mul(value.data(), factorLimbs, factor.size(), source, size);
        } else if (shift < 0) {
            mpn_tdiv_qr(value.data(), remainder.data(), 0, source, size, factorLimbs, factor.size());
            ensure(mpn_zero_p(remainder.data(), factor.size()) != 0, "each division by p is exact");
        }
        modulus.reduce(target, shift == 0 ? source : value.data(), shift > 0 ? wide : size);
    }
    return other;
}

PadicMatrix PadicMatrix::reshaped(const UnramifiedRing& ring, long rows, long columns) const {
    PadicMatrix other(ring, rows, columns);
    ensure(other.limbs_.size() == limbs_.size(), "a new shape keeps the size");
    other.limbs_ = limbs_;
    return other;
}

RingAutomorphism::RingAutomorphism(const UnramifiedRing& ring, const ZZX& imageOfGenerator, const Progress& progress)
    : image_(ring, {imageOfGenerator}), powers_(ring, {ZZX(1)}) {
    const long n = ring.degree();
    PadicMatrix powers = powers_.block(0, 0, n, 1);
    for (long i = 1; i < n; ++i)
        powers.add(product(powers.block(i - 1, 0, 1, 1), image_, progress), i);
    powers_ = powers.reshaped(UnramifiedRing(FiniteField::ofKnownPrime(ring.prime()), ring.digits()), n, n);
}

RingAutomorphism RingAutomorphism::frobenius(const UnramifiedRing& ring, const Progress& progress) {
    return {ring, ring.frobeniusOfGenerator(progress), progress};
}

PadicMatrix RingAutomorphism::operator()(const PadicMatrix& matrix, const Progress& progress) const {
    const PadicMatrix coefficients = matrix.reshaped(powers_.ring(), matrix.rows() * matrix.columns(), powers_.rows());
    return product(coefficients, powers_, progress).reshaped(matrix.ring(), matrix.rows(), matrix.columns());
}

RingAutomorphism RingAutomorphism::after(const RingAutomorphism& first, const Progress& progress) const {
    return {image_.ring(), (*this)(first.image_, progress).at(0, 0), progress};
}

} // namespace algebra
} // namespace frobscope
