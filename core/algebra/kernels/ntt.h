#pragma once

#include "core/algebra/integers/integers.h"
#include "core/algebra/kernels/ntt_kernels.h"
#include "core/base/large_memory.h"
#include "core/base/progress.h"

#include <gmp.h>
#include <memory>
#include <vector>

namespace frobscope {
inline namespace algebra {

/// Uninitialised doubles that start on a cache line.
class NttBuffer {
public:
    explicit NttBuffer(long size) : data_(new (std::align_val_t(64)) double[size]) {
        preferHugePages(data(), size * sizeof(double));
    }
    [[nodiscard]] double* data() const { return data_.get(); }

private:
    struct Free {
        void operator()(double* data) const { ::operator delete[](data, std::align_val_t(64)); }
    };
    std::unique_ptr<double, Free> data_;
};

/// Exact cyclic convolutions of sequences of integers, by transforms modulo several primes of 49 bits.
///
/// A *spectrum* is size() doubles: length() for each prime. Sums of products of spectra cost one inverse transform,
/// so a factor that occurs often is transformed once. All members may be called from several threads.
class Ntt {
public:
    /// The vector kernels if this processor has them, else the plain ones.
    static const NttKernels& bestKernels();
    static long lengthFor(long coefficients);
    /// Each has over 48.9 bits. Two spare bits keep a result below a quarter of their product, for Recombination.
    static long primesFor(long bits) { return (bits + 2) * 10 / 489 + 1; }

    /// For at least that many coefficients, whose results are not negative and have at most that many bits.
    Ntt(long coefficients, long bits, const NttKernels& kernels = bestKernels());
    /// The same, with polls while the tables for a long transform grow.
    static Ntt polling(long coefficients, long bits, const Progress& progress);

    [[nodiscard]] long length() const { return length_; }
    [[nodiscard]] long primes() const { return std::ssize(primes_); }
    [[nodiscard]] long size() const { return length_ * primes(); }

    /// A sequence on its way in: each integer cut into pieces of 48 bits.
    class Input {
    public:
        /// All zero. Polls if it is long, since the first touch of so much memory takes time.
        Input(const Ntt& ntt, long bits, const Progress* progress = nullptr);
        void clear();
        void set(long index, const mp_limb_t* limbs, long count) {
            for (long k = 0; k < pieces_; ++k) {
                const long limb = 48 * k / 64;
                const long shift = 48 * k % 64;
                const mp_limb_t above = shift > 16 && limb + 1 < count ? limbs[limb + 1] << (64 - shift) : 0;
                const mp_limb_t piece = limb < count ? (limbs[limb] >> shift | above) & ((1UL << 48) - 1) : 0;
                buffer_.data()[k * length_ + index] = static_cast<double>(static_cast<long>(piece));
            }
        }

    private:
        friend class Ntt;
        long length_;
        long pieces_;
        NttBuffer buffer_;
    };

    // Each acts on the part of the spectra that belongs to one prime.
    void forward(long prime, double* spectrum, const Input& input) const;
    /// target = the sum of a[k * aStride ...] times b[k * bStride ...] over k < terms. It may be a or b.
    void dot(long prime, double* target, const double* a, long aStride, const double* b, long bStride,
             long terms) const;
    /// Leaves the coefficients in the form that Recombination reads.
    void inverse(long prime, double* spectrum) const;

    /// Takes coefficients from an inverted spectrum to their residues modulo a given number, by the explicit Chinese
    /// remainder theorem: with y_i as inverse() leaves it, the integer is the sum of y_i M/p_i less a multiple of
    /// M, the product of the primes, and that multiple is the sum of y_i/p_i, rounded.
    class Recombination {
    public:
        Recombination(const Ntt& ntt, const ZZ& modulus);

        /// Adds an integer congruent to the coefficient to the sum of sums[k] 2^(64k), k below the modulus's limbs.
        void addTo(__uint128_t* sums, const double* spectrum, long index) const {
            // The true fraction lies between 0 and 1/4, and 2000 terms below 1 err by less than 2^-30 together.
            double multiple = 0.25;
            const mp_limb_t* weight = weights_.data();
            for (std::size_t i = 0; i < reciprocals_.size(); ++i, weight += limbs_) {
                const double y = spectrum[static_cast<long>(i) * length_ + index];
                multiple += y * reciprocals_[i];
                add(sums, weight, y);
            }
            add(sums, weight, multiple);
        }

    private:
        void add(__uint128_t* sums, const mp_limb_t* weight, double times) const {
            for (long k = 0; k < limbs_; ++k)
                sums[k] += static_cast<__uint128_t>(weight[k]) * static_cast<mp_limb_t>(static_cast<long>(times));
        }

        long length_;
        long limbs_;
        std::vector<double> reciprocals_;
        std::vector<mp_limb_t> weights_; ///< The M/p_i and then -M, each modulo the modulus.
    };

private:
    struct Tables;
    static std::shared_ptr<const Tables> tables(long prime, long length);

    const NttKernels* kernels_;
    long length_;
    std::vector<std::shared_ptr<const Tables>> primes_;
    std::vector<double> factors_; ///< 1/(length M/p_i) modulo p_i.
};

} // namespace algebra
} // namespace frobscope
