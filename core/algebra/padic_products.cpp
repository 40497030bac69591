#include "core/algebra/limb_modulus.h"
#include "core/algebra/padic_matrix.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"

#include <bit>

// Both products substitute a power of two for the generator (Kronecker), let GMP multiply, and reduce each entry once.
namespace frobscope {
namespace {

using Limbs = std::vector<mp_limb_t>;

/// An unreduced sum of products of entries: 2n - 1 coefficients, each in a slot of whole limbs.
class Slots {
public:
    /// Wide enough for a sum of `terms` products.
    Slots(const UnramifiedRing& ring, long terms)
        : n_(ring.degree()), slot_((2 * NTL::NumBits(ring.modulus()) +
                                    static_cast<long>(std::bit_width<mp_limb_t>((terms + 1) * n_)) + 63) /
                                   64),
          modulus_(ring.modulus(), slot_), carry_(modulus_.size()) {
        for (long k = 0; k < n_; ++k)
            if (const ZZ& c = ring.residueField().modulus()[k]; NTL::IsZero(c) == 0)
                relation_.emplace_back(k, NTL::conv<long>(c));
    }

    [[nodiscard]] long slot() const { return slot_; }
    /// Limbs of a whole sum, and of one spread entry.
    [[nodiscard]] long width() const { return (2 * n_ - 1) * slot_; }
    [[nodiscard]] long entryWidth() const { return (n_ - 1) * slot_ + modulus_.size(); }

    /// \pre `target` is zero.
    void spread(mp_limb_t* target, const mp_limb_t* entry) const {
        for (long k = 0; k < n_; ++k)
            for (long i = 0; i < modulus_.size(); ++i)
                target[k * slot_ + i] = entry[k * modulus_.size() + i];
    }

    /// Destroys `sum`.
    void gather(mp_limb_t* entry, mp_limb_t* sum) {
        const long size = modulus_.size();
        for (long top = 2 * n_ - 2; top >= n_; --top) {
            modulus_.reduce(carry_.data(), sum + top * slot_, slot_);
            mpn_sub_n(carry_.data(), modulus_.limbs(), carry_.data(), size);
            for (const auto& [k, coefficient] : relation_) {
                mp_limb_t* const target = sum + (top - n_ + k) * slot_;
                __uint128_t carry = 0;
                for (long i = 0; i < slot_; ++i, carry >>= 64) {
                    carry += (i < size ? static_cast<__uint128_t>(carry_[i]) * coefficient : 0) + target[i];
                    target[i] = static_cast<mp_limb_t>(carry);
                }
            }
        }
        for (long k = 0; k < n_; ++k)
            modulus_.reduce(entry + k * size, sum + k * slot_, slot_);
    }

private:
    long n_;
    long slot_;
    LimbModulus modulus_;
    Limbs carry_;
    std::vector<std::pair<long, mp_limb_t>> relation_; ///< The lower terms of the field's modulus.
};

/// Entry (i, j) starts at limb i * rowStride + j * columnStride.
Limbs spreadAll(const Slots& slots, const PadicMatrix& matrix, long rowStride, long columnStride) {
    Limbs spread((matrix.rows() - 1) * rowStride + (matrix.columns() - 1) * columnStride + slots.entryWidth());
    for (long i = 0; i < matrix.rows(); ++i)
        for (long j = 0; j < matrix.columns(); ++j)
            slots.spread(&spread[i * rowStride + j * columnStride], matrix.limbs(i, j));
    return spread;
}

long significant(const mp_limb_t* limbs, long count) {
    while (count > 0 && limbs[count - 1] == 0)
        --count;
    return count;
}

/// sum += a * b. \pre The sum has room.
void addProduct(Limbs& sum, const mp_limb_t* a, long aSize, const mp_limb_t* b, long bSize, Limbs& scratch) {
    aSize = significant(a, aSize);
    bSize = significant(b, bSize);
    if (aSize == 0 || bSize == 0)
        return;
    if (aSize < bSize) {
        std::swap(a, b);
        std::swap(aSize, bSize);
    }
    mpn_mul(scratch.data(), a, aSize, b, bSize);
    mpn_add(sum.data(), sum.data(), std::ssize(sum), scratch.data(), aSize + bSize);
}

/// Runs body(first, last) over rows in pieces of about 10 ms, on several threads if there are several pieces.
void forRows(long rows, double limbProductsPerRow, const Progress& progress,
             const std::function<void(long, long)>& body) {
    constexpr double limbProductsPerPiece = 1e7;
    const long step = std::max(1L, static_cast<long>(limbProductsPerPiece / (limbProductsPerRow + 1)));
    parallelFor(progress, (rows + step - 1) / step,
                [&](long piece) { body(piece * step, std::min(rows, (piece + 1) * step)); });
}

/// For coefficients of one limb and slots of at most two, where the schoolbook method spares the padding.
void multiplyWords(PadicMatrix& result, const PadicMatrix& a, const PadicMatrix& bTransposed, long first, long last) {
    const long n = a.ring().degree();
    const long length = a.columns() * n;
    Slots slots(a.ring(), a.columns());
    Limbs sum(slots.width() + 1);
    for (long i = first; i < last; ++i)
        for (long j = 0; j < result.columns(); ++j) {
            const mp_limb_t* const left = a.limbs(i, 0);
            const mp_limb_t* const right = bTransposed.limbs(j, 0);
            for (long k = 0; k <= 2 * n - 2; ++k) {
                __uint128_t total = 0;
                for (long s = std::max(0L, k - n + 1); s <= std::min(k, n - 1); ++s)
                    for (long t = 0; t < length; t += n)
                        total += static_cast<__uint128_t>(left[t + s]) * right[t + k - s];
                sum[k * slots.slot()] = static_cast<mp_limb_t>(total);
                sum[k * slots.slot() + 1] = static_cast<mp_limb_t>(total >> 64);
            }
            slots.gather(result.limbs(i, j), sum.data());
        }
}

PadicMatrix convolveAtOnce(const PadicMatrix& a, const PadicMatrix& b, long rows, bool square,
                           const Progress& progress) {
    PadicMatrix result(a.ring(), rows, a.columns() + b.columns() - 1);
    const Slots slots(a.ring(), std::min(a.rows(), b.rows()) * std::min(a.columns(), b.columns()));
    const long stride = result.columns() * slots.width();
    Limbs left = spreadAll(slots, a, stride, slots.width());
    Limbs right = square ? Limbs() : spreadAll(slots, b, stride, slots.width());
    if (left.size() < right.size())
        left.swap(right);
    Limbs whole((a.rows() + b.rows()) * stride + slots.width());
    if (square)
        mpn_sqr(whole.data(), left.data(), std::ssize(left));
    else
        mpn_mul(whole.data(), left.data(), std::ssize(left), right.data(), std::ssize(right));
    constexpr double limbProductsPerLimb = 30;
    forRows(rows, limbProductsPerLimb * static_cast<double>(stride), progress, [&](long first, long last) {
        Slots own = slots;
        for (long i = first; i < last; ++i)
            for (long j = 0; j < result.columns(); ++j)
                own.gather(result.limbs(i, j), &whole[i * stride + j * slots.width()]);
    });
    return result;
}

} // namespace

PadicMatrix product(const PadicMatrix& a, const PadicMatrix& b, const Progress& progress) {
    ensure(a.columns() == b.rows() && a.ring().digits() == b.ring().digits(), "matrices fit for a product");
    PadicMatrix result(a.ring(), a.rows(), b.columns());
    if (a.rows() == 0 || a.columns() == 0 || b.columns() == 0)
        return result;
    const Slots slots(a.ring(), a.columns());
    const long width = slots.entryWidth();
    const auto workPerRow = static_cast<double>(b.rows() * b.columns() * (width + 3) * std::min(width, 100L));
    // From about this degree on, GMP's Toom-Cook on padded words beats the schoolbook method on bare ones.
    constexpr long schoolbookDegree = 48;
    if (slots.slot() <= 2 && a.ring().degree() <= schoolbookDegree) {
        const PadicMatrix columns = b.transposed();
        forRows(a.rows(), workPerRow, progress,
                [&](long first, long last) { multiplyWords(result, a, columns, first, last); });
        return result;
    }
    const Limbs right = spreadAll(slots, b, width, b.rows() * width);
    forRows(a.rows(), workPerRow, progress, [&](long first, long last) {
        Slots own = slots;
        Limbs sum(slots.width() + slots.slot());
        Limbs scratch(2 * width);
        for (long i = first; i < last; ++i) {
            const Limbs left = spreadAll(slots, a.block(i, 0, 1, a.columns()), 0, width);
            for (long j = 0; j < b.columns(); ++j) {
                progress.poll();
                std::ranges::fill(sum, 0);
                for (long k = 0; k < a.columns(); ++k)
                    addProduct(sum, &left[k * width], width, &right[(j * b.rows() + k) * width], width, scratch);
                own.gather(result.limbs(i, j), sum.data());
            }
        }
    });
    return result;
}

PadicMatrix convolve(const PadicMatrix& a, const PadicMatrix& b, long rows, const Progress& progress) {
    rows = std::min(rows, a.rows() + b.rows() - 1);
    const long columns = a.columns() + b.columns() - 1;
    // GMP cannot be interrupted, and takes about 0.15 s for a product of two integers of this many limbs.
    constexpr long longestOperand = 600'000;
    const long stride = columns * Slots(a.ring(), a.rows() * a.columns()).width();
    const long longest = std::max(a.rows(), b.rows());
    long step = std::max(1L, longestOperand / stride);
    if (progress.threads() > 1 && longest * stride > longestOperand / 8)
        step = std::min(step, (longest + 1) / 2);
    if (longest <= step)
        return convolveAtOnce(a, b, rows, &a == &b, progress);

    const long pieces = (longest + step - 1) / step;
    step = (longest + pieces - 1) / pieces;
    PadicMatrix result(a.ring(), rows, columns);
    std::mutex mutex;
    parallelFor(progress, pieces * pieces, [&](long index) {
        const long i = index / pieces * step;
        const long j = index % pieces * step;
        if (i >= a.rows() || j >= b.rows() || i + j >= rows || (&a == &b && i > j))
            return;
        const PadicMatrix left = a.block(i, 0, std::min(step, a.rows() - i), a.columns());
        const PadicMatrix right = b.block(j, 0, std::min(step, b.rows() - j), b.columns());
        const PadicMatrix part = convolveAtOnce(left, right, std::min(rows - i - j, left.rows() + right.rows() - 1),
                                                &a == &b && i == j, Progress(progress, 1));
        const std::scoped_lock lock(mutex);
        result.add(part, i + j, 0, ZZ(&a == &b && i < j ? 2 : 1));
    });
    return result;
}

} // namespace frobscope
