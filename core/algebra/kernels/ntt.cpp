#include "core/algebra/kernels/ntt.h"

#include "core/algebra/kernels/limb_modulus.h"
#include "core/base/errors.h"

#include <bit>
#include <mutex>

namespace frobscope {
inline namespace algebra {
namespace {

constexpr long longestLength = 1L << 28;

double centred(long residue, long n) {
    return static_cast<double>(residue - (n & (n / 2 - residue) >> 63));
}

/// The first `count` entries of NttPrime::roots, from a root of unity of order longestLength.
LargeVector<double> rootTable(long root, long n, long count) {
    LargeVector<double> roots(count);
    roots[0] = 1;
    for (long known = 1; known < count; known *= 2) {
        const long step = NTL::PowerMod(root, longestLength / 4 / known, n);
        const NTL::mulmod_precon_t prepared = NTL::PrepMulModPrecon(step, n);
        for (long j = 0; j < known; ++j) {
            const auto earlier = static_cast<long>(roots[j]);
            roots[known + j] = centred(NTL::MulModPrecon(earlier + (n & earlier >> 63), step, n, prepared), n);
        }
    }
    return roots;
}

/// The roots of each order, backwards and negated, are their inverses.
LargeVector<double> inverseTable(const LargeVector<double>& roots) {
    LargeVector<double> inverses(roots.size());
    inverses[0] = 1;
    for (std::size_t known = 1; known < roots.size(); known *= 2)
        for (std::size_t j = 0; j < known; ++j)
            inverses[known + j] = -roots[2 * known - 1 - j];
    return inverses;
}

} // namespace

struct Ntt::Tables {
    long n = 0;
    LargeVector<double> roots;
    LargeVector<double> inverseRoots;
    NttPrime prime;
};

/// The primes are the largest below 2^49 that are 1 modulo longestLength. Their tables are kept, and grow on demand.
std::shared_ptr<const Ntt::Tables> Ntt::tables(long prime, long length) {
    static std::mutex mutex;
    static std::vector<std::shared_ptr<const Tables>> known;
    const std::scoped_lock lock(mutex);
    while (std::ssize(known) <= prime) {
        long n = known.empty() ? (1L << 49) + 1 : known.back()->n;
        while (!isPrime(ZZ(n -= longestLength))) {
        }
        known.push_back(std::make_shared<const Tables>(Tables{n, {}, {}, {}}));
    }
    if (std::ssize(known[prime]->roots) < length / 2) {
        const long n = known[prime]->n;
        // The order of a non-square has all the factors 2 of n - 1.
        long nonSquare = 2;
        while (NTL::PowerMod(nonSquare, (n - 1) / 2, n) == 1)
            ++nonSquare;
        const long root = NTL::PowerMod(nonSquare, (n - 1) / longestLength, n);
        auto grown = std::make_shared<Tables>(Tables{n, rootTable(root, n, length / 2), {}, {}});
        grown->inverseRoots = inverseTable(grown->roots);
        grown->prime = {static_cast<double>(n), 1 / static_cast<double>(n), grown->roots.data(),
                        grown->inverseRoots.data()};
        known[prime] = std::move(grown);
    }
    return known[prime];
}

const NttKernels& Ntt::bestKernels() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return *avx2NttKernels();
#endif
    return plainNttKernels();
}

long Ntt::lengthFor(long coefficients) {
    return static_cast<long>(std::bit_ceil<unsigned long>(std::max(16L, coefficients)));
}

Ntt Ntt::polling(long coefficients, long bits, const Progress& progress) {
    constexpr long leastSlow = 1 << 16;
    for (long i = 0; coefficients >= leastSlow && i < primesFor(bits); ++i, progress.poll())
        tables(i, lengthFor(coefficients));
    return {coefficients, bits};
}

Ntt::Ntt(long coefficients, long bits, const NttKernels& kernels)
    : kernels_(&kernels), length_(lengthFor(coefficients)) {
    constexpr long mostPrimes = 2000; // all of these have more than 48.9 bits
    ensure(length_ <= longestLength && primesFor(bits) <= mostPrimes, "a product fits the transform");
    for (long i = 0; i < primesFor(bits); ++i)
        primes_.push_back(tables(i, length_));
    for (const auto& prime : primes_) {
        long product = length_;
        for (const auto& other : primes_)
            product = other == prime ? product : NTL::MulMod(product, other->n % prime->n, prime->n);
        factors_.push_back(centred(NTL::InvMod(product, prime->n), prime->n));
    }
}

Ntt::Input::Input(const Ntt& ntt, long bits, const Progress* progress)
    : length_(ntt.length()), pieces_((bits + 47) / 48), buffer_(length_ * pieces_) {
    constexpr long step = 1 << 20;
    for (long done = 0; done < length_ * pieces_; done += step) {
        if (done > 0 && progress != nullptr)
            progress->poll();
        std::fill_n(buffer_.data() + done, std::min(step, length_ * pieces_ - done), 0);
    }
}

void Ntt::Input::clear() {
    std::fill_n(buffer_.data(), length_ * pieces_, 0);
}

void Ntt::forward(long prime, double* spectrum, const Input& input) const {
    double* const part = spectrum + prime * length_;
    kernels_->combine(primes_[prime]->prime, part, input.buffer_.data(), input.pieces_, length_);
    kernels_->forward(primes_[prime]->prime, part, length_);
}

void Ntt::dot(long prime, double* target, const double* a, long aStride, const double* b, long bStride,
              long terms) const {
    const long at = prime * length_;
    kernels_->dot(primes_[prime]->prime, target + at, a + at, aStride, b + at, bStride, terms, length_);
}

void Ntt::inverse(long prime, double* spectrum) const {
    kernels_->inverse(primes_[prime]->prime, spectrum + prime * length_, length_, factors_[prime]);
}

Ntt::Recombination::Recombination(const Ntt& ntt, const ZZ& modulus)
    : length_(ntt.length()), limbs_(modulus.size()), weights_((ntt.primes() + 1) * limbs_) {
    ZZ product(1);
    for (const auto& prime : ntt.primes_) {
        product *= prime->n;
        reciprocals_.push_back(prime->prime.reciprocal);
    }
    for (long i = 0; i <= ntt.primes(); ++i)
        writeLimbs(&weights_[i * limbs_], limbs_,
                   (i < ntt.primes() ? product / ntt.primes_[i]->n : -product) % modulus);
}

} // namespace algebra
} // namespace frobscope
