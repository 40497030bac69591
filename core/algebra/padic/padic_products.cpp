#include "core/algebra/kernels/limb_modulus.h"
#include "core/algebra/kernels/ntt.h"
#include "core/algebra/padic/padic_matrix.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"

#include <bit>
#include <cmath>
#include <utility>

namespace frobscope {
inline namespace algebra {
namespace {

long bitsOf(long n) {
    return static_cast<long>(std::bit_width<unsigned long>(n));
}

/// Bits of a coefficient in a sum of that many products of entries.
long sumBits(const UnramifiedRing& ring, long terms) {
    return 2 * NTL::NumBits(ring.modulus()) + bitsOf(terms * ring.degree());
}

/// A sum of products of entries before its reduction: 2n - 1 coefficients, each of `width` limbs whose carries are
/// put off until the end.
class Accumulator {
public:
    Accumulator(const UnramifiedRing& ring, long width)
        : n_(ring.degree()), width_(width), modulus_(ring.limbModulus()), sums_((2 * n_ - 1) * width),
          limbs_(width + 2) {
        for (long k = 0; k < n_; ++k)
            if (const ZZ& c = ring.residueField().modulus()[k]; NTL::IsZero(c) == 0)
                relation_.emplace_back(k * width, NTL::conv<long>(c));
    }

    __uint128_t* coefficient(long k) { return &sums_[k * width_]; }

    /// Adds the 2n - 1 coefficients from `index` on of an inverted spectrum.
    void add(const Ntt::Recombination& recombination, const double* spectrum, long index) {
        for (long k = 0; k < 2 * n_ - 1; ++k)
            recombination.addTo(coefficient(k), spectrum, index + k);
    }

    /// Writes the reduced entry, and starts again from zero. From the top down, a^n becomes minus the lower terms
    /// of the field's modulus.
    void flush(mp_limb_t* entry) {
        const long size = modulus_.size();
        for (long top = 2 * n_ - 2; top >= n_; --top) {
            take(limbs_.data(), top);
            mpn_sub_n(limbs_.data(), modulus_.limbs(), limbs_.data(), size);
            for (long i = 0; i < size; ++i) {
                __uint128_t* const target = coefficient(top - n_) + i;
                const __uint128_t limb = limbs_[i];
                for (const auto& [offset, factor] : relation_)
                    target[offset] += limb * factor;
            }
        }
        for (long k = 0; k < n_; ++k)
            take(entry + k * size, k);
    }

private:
    void take(mp_limb_t* target, long k) {
        __uint128_t carry = 0;
        for (long i = 0; i < width_ + 1; ++i, carry >>= 64) {
            carry += i < width_ ? std::exchange(coefficient(k)[i], 0) : 0;
            limbs_[i] = static_cast<mp_limb_t>(carry);
        }
        modulus_.reduce(target, limbs_.data(), width_ + 1);
    }

    long n_;
    long width_;
    const LimbModulus& modulus_;
    std::vector<__uint128_t> sums_;
    std::vector<mp_limb_t> limbs_;
    std::vector<std::pair<long, mp_limb_t>> relation_; ///< The lower terms of the field's modulus.
};

/// Runs body(first, last) over rows in pieces of about 5 ms, on several threads if there are several pieces.
void forRows(long rows, long nanosecondsPerRow, const Progress& progress, const std::function<void(long, long)>& body) {
    const long step = std::max(1L, 5'000'000 / (nanosecondsPerRow + 1));
    parallelFor(progress, (rows + step - 1) / step,
                [&](long piece) { body(piece * step, std::min(rows, (piece + 1) * step)); });
}

/// The sum of left[t] * right[t] over t = 0, stride, ... below `end`, added to a sum whose top part counts overflows.
inline void addDot(__uint128_t* sums, const mp_limb_t* left, const mp_limb_t* right, long stride, long end,
                   bool mayOverflow) {
    __uint128_t total = 0;
    mp_limb_t overflows = 0;
    if (mayOverflow) {
        for (long t = 0; t < end; t += stride)
            overflows += __builtin_add_overflow(total, static_cast<__uint128_t>(left[t]) * right[t], &total) ? 1 : 0;
    } else {
        for (long t = 0; t < end; t += stride)
            total += static_cast<__uint128_t>(left[t]) * right[t];
    }
    sums[0] += static_cast<mp_limb_t>(total);
    sums[1] += total >> 64 | static_cast<__uint128_t>(overflows) << 64;
}

/// Over Z_p with one limb. \pre The sums fit 128 bits.
void multiplyWords(PadicMatrix& result, const PadicMatrix& a, const PadicMatrix& b, long first, long last) {
    const LimbModulus& modulus = a.ring().limbModulus();
    const long terms = a.columns();
    const long width = b.columns();
    const bool low = 64 - __builtin_clzl(modulus.limbs()[0]) + bitsOf(terms) <= 64;
    const auto finish = [&](mp_limb_t* target, __uint128_t sum) {
        const mp_limb_t limbs[] = {static_cast<mp_limb_t>(sum), static_cast<mp_limb_t>(sum >> 64)};
        if (low)
            *target = modulus.remainder(sum);
        else
            modulus.reduce(target, limbs, 2);
    };
    for (long i = first; i < last; ++i) {
        const mp_limb_t* const left = a.limbs(i, 0);
        mp_limb_t* const target = result.limbs(i, 0);
        for (long j = 0; j < width; j += 2) {
            const long second = j + 1 < width ? 1 : 0;
            const mp_limb_t* right = b.limbs(0, 0) + j;
            __uint128_t sum = 0;
            __uint128_t other = 0;
            for (long t = 0; t < terms; ++t, right += width) {
                sum += static_cast<__uint128_t>(left[t]) * right[0];
                other += static_cast<__uint128_t>(left[t]) * right[second];
            }
            finish(target + j, sum);
            finish(target + j + second, other);
        }
    }
}

/// Over Z_p with two limbs. \pre The sums of the products of a low and a high limb fit 127 bits.
void multiplyDoubleWords(PadicMatrix& result, const PadicMatrix& a, const PadicMatrix& b, long first, long last) {
    const long stride = 2 * b.columns();
    for (long i = first; i < last; ++i)
        for (long j = 0; j < b.columns(); ++j) {
            __uint128_t low = 0;
            __uint128_t middle = 0;
            __uint128_t high = 0;
            mp_limb_t overflows = 0;
            const mp_limb_t* right = b.limbs(0, j);
            for (const mp_limb_t *left = a.limbs(i, 0), *end = a.limbs(i + 1, 0); left != end;
                 left += 2, right += stride) {
                overflows += __builtin_add_overflow(low, static_cast<__uint128_t>(left[0]) * right[0], &low) ? 1 : 0;
                middle += static_cast<__uint128_t>(left[0]) * right[1] + static_cast<__uint128_t>(left[1]) * right[0];
                high += static_cast<__uint128_t>(left[1]) * right[1];
            }
            middle += low >> 64;
            high += (middle >> 64) + overflows;
            const mp_limb_t limbs[] = {static_cast<mp_limb_t>(low), static_cast<mp_limb_t>(middle),
                                       static_cast<mp_limb_t>(high), static_cast<mp_limb_t>(high >> 64)};
            a.ring().limbModulus().reduce(result.limbs(i, j), limbs, 4);
        }
}

/// Limb by limb, for small n.
void multiplyDirectly(PadicMatrix& result, const PadicMatrix& a, const PadicMatrix& b, const Progress& progress) {
    const long n = a.ring().degree();
    const long size = a.ring().modulus().size();
    const long stride = n * size;
    const bool mayOverflow = sumBits(a.ring(), a.columns()) > 128;
    const PadicMatrix columns = b.transposed();
    forRows(a.rows(), b.columns() * stride * (30 + stride * (b.rows() + 3)), progress, [&](long first, long last) {
        Accumulator sum(a.ring(), 2 * size);
        for (long i = first; i < last; ++i)
            for (long j = 0; j < b.columns(); ++j) {
                for (long s = 0; s < n; ++s)
                    for (long t = 0; t < n; ++t)
                        for (long u = 0; u < size; ++u)
                            for (long v = 0; v < size; ++v)
                                addDot(sum.coefficient(s + t) + u + v, a.limbs(i, 0) + s * size + u,
                                       columns.limbs(j, 0) + t * size + v, stride, a.columns() * stride, mayOverflow);
                sum.flush(result.limbs(i, j));
            }
    });
}

void setEntry(Ntt::Input& input, long index, const PadicMatrix& matrix, long row, long column) {
    const long size = matrix.ring().modulus().size();
    for (long k = 0; k < matrix.ring().degree(); ++k)
        input.set(index + k, matrix.limbs(row, column) + k * size, size);
}

/// The spectra of the entries of a row, one after another.
void transformRow(const Ntt& ntt, double* spectra, const PadicMatrix& matrix, long row) {
    Ntt::Input input(ntt, NTL::NumBits(matrix.ring().modulus()));
    for (long j = 0; j < matrix.columns(); ++j) {
        setEntry(input, 0, matrix, row, j);
        for (long prime = 0; prime < ntt.primes(); ++prime)
            ntt.forward(prime, spectra + j * ntt.size(), input);
    }
}

/// Transforms each entry once, so that only the cheap pointwise products are cubic in the size.
void multiplyTransformed(PadicMatrix& result, const PadicMatrix& a, const PadicMatrix& b, const Progress& progress) {
    const UnramifiedRing& ring = a.ring();
    const Ntt ntt(2 * ring.degree() - 1, sumBits(ring, a.columns()));
    const Ntt::Recombination recombination(ntt, ring.modulus());
    const long rowSize = a.columns() * ntt.size();
    const PadicMatrix columns = b.transposed();
    const NttBuffer right(b.columns() * rowSize);
    forRows(b.columns(), 3 * rowSize, progress, [&](long first, long last) {
        for (long j = first; j < last; ++j)
            transformRow(ntt, right.data() + j * rowSize, columns, j);
    });
    forRows(a.rows(), b.columns() * (rowSize / 2 + 15 * ntt.size()), progress, [&](long first, long last) {
        Accumulator sum(ring, ring.modulus().size());
        const NttBuffer left(rowSize + ntt.size());
        double* const entry = left.data() + rowSize;
        for (long i = first; i < last; ++i) {
            transformRow(ntt, left.data(), a, i);
            for (long j = 0; j < b.columns(); ++j) {
                progress.poll();
                for (long prime = 0; prime < ntt.primes(); ++prime) {
                    ntt.dot(prime, entry, left.data(), ntt.size(), right.data() + j * rowSize, ntt.size(), a.columns());
                    ntt.inverse(prime, entry);
                }
                sum.add(recombination, entry, 0);
                sum.flush(result.limbs(i, j));
            }
        }
    });
}

/// The transform length for a product of `longer` rows, cut into pieces, with `shorter` rows that stay whole.
long cheapestLength(long longer, long shorter, long stride) {
    long best = 0;
    double leastCost = 0;
    for (long length = Ntt::lengthFor(shorter * stride);; length *= 2) {
        const long step = length / stride - shorter + 1;
        const long pieces = (longer + step - 1) / step;
        // Recombining a coefficient costs about as much as 100 of its butterflies.
        const long butterflies = (1 + 2 * pieces) * length * bitsOf(length) / 2;
        const auto cost = static_cast<double>(butterflies + 100 * (longer + pieces * (shorter + 8)) * stride);
        if (best == 0 || cost < leastCost) {
            best = length;
            leastCost = cost;
        }
        if (pieces == 1)
            return best;
    }
}

} // namespace

PadicMatrix product(const PadicMatrix& a, const PadicMatrix& b, const Progress& progress) {
    ensure(a.columns() == b.rows() && a.ring().digits() == b.ring().digits(), "matrices fit for a product");
    PadicMatrix result(a.ring(), a.rows(), b.columns());
    if (a.rows() > 0 && a.columns() > 0 && b.columns() > 0)
        productInto(result, a, b, progress);
    return result;
}

void productInto(PadicMatrix& result, const PadicMatrix& a, const PadicMatrix& b, const Progress& progress) {
    const long n = a.ring().degree();
    const LimbModulus& modulus = a.ring().limbModulus();
    const long topBits = 64 - __builtin_clzl(modulus.limbs()[modulus.size() - 1]);
    const bool word = modulus.size() == 1 && 2 * topBits + bitsOf(a.columns()) <= 128;
    if (n == 1 && (word || (modulus.size() == 2 && topBits + bitsOf(a.columns()) <= 62))) {
        const auto kernel = word ? multiplyWords : multiplyDoubleWords;
        const long work = b.columns() * (b.rows() + 5) * (word ? 1 : 3);
        if (a.rows() * work < 1'000'000)
            return kernel(result, a, b, 0, a.rows());
        return forRows(a.rows(), work, progress, [&](long first, long last) { kernel(result, a, b, first, last); });
    }
    constexpr long transformedLimbs = 9; // in an entry, from which transforms win
    const bool transformed = n > 2 && n * modulus.size() >= transformedLimbs;
    (transformed ? multiplyTransformed : multiplyDirectly)(result, a, b, progress);
}

// By Kronecker's substitution: both variables and the generator become powers of one.
PadicMatrix convolve(const PadicMatrix& a, const PadicMatrix& b, long rows, const Progress& progress) {
    if (a.rows() < b.rows())
        return convolve(b, a, rows, progress);
    const UnramifiedRing& ring = a.ring();
    PadicMatrix result(ring, std::min(rows, a.rows() + b.rows() - 1), a.columns() + b.columns() - 1);
    const long aRows = std::min(a.rows(), rows);
    const long bRows = std::min(b.rows(), rows);
    const long width = 2 * ring.degree() - 1;
    const long stride = result.columns() * width;
    const Ntt ntt = Ntt::polling(cheapestLength(aRows, bRows, stride),
                                 sumBits(ring, bRows * std::min(a.columns(), b.columns())), progress);
    const Ntt::Recombination recombination(ntt, ring.modulus());
    // Starting a thread costs as much as a transform of about this length.
    const Progress primes(progress, ntt.length() >= 1 << 15 ? progress.threads() : 1);

    Ntt::Input input(ntt, NTL::NumBits(ring.modulus()), &progress);
    const auto load = [&](const PadicMatrix& matrix, long first, long count) {
        forRows(count, 4 * stride, progress, [&](long from, long to) {
            for (long i = from; i < to; ++i)
                for (long j = 0; j < matrix.columns(); ++j)
                    setEntry(input, i * stride + j * width, matrix, first + i, j);
        });
    };
    const long step = ntt.length() / stride - bRows + 1;
    const bool square = &a == &b && step >= aRows;
    const NttBuffer fixed(ntt.size());
    const NttBuffer piece(square ? 0 : ntt.size());
    double* const spectrum = square ? fixed.data() : piece.data();
    load(b, 0, bRows);
    parallelFor(primes, ntt.primes(), [&](long prime) { ntt.forward(prime, fixed.data(), input); });
    for (long first = 0; first < aRows; first += step) {
        const long count = std::min(step, aRows - first);
        if (!square) {
            input.clear();
            load(a, first, count);
        }
        parallelFor(primes, ntt.primes(), [&](long prime) {
            if (!square)
                ntt.forward(prime, spectrum, input);
            progress.poll();
            ntt.dot(prime, spectrum, spectrum, 0, fixed.data(), 0, 1);
            ntt.inverse(prime, spectrum);
        });
        const long size = ring.modulus().size();
        forRows(std::min(count + bRows - 1, result.rows() - first), 30 * size * stride, progress,
                [&](long from, long to) {
                    Accumulator sum(ring, size);
                    for (long i = from; i < to; ++i)
                        for (long j = 0; j < result.columns(); ++j) {
                            mp_limb_t* const entry = result.limbs(first + i, j);
                            for (long k = 0; first > 0 && i < bRows && k < ring.degree() * size; ++k)
                                sum.coefficient(0)[k] = entry[k]; // what the pieces before left here
                            sum.add(recombination, spectrum, i * stride + j * width);
                            sum.flush(entry);
                        }
                });
    }
    return result;
}

} // namespace algebra
} // namespace frobscope
