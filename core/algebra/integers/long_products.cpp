#include "core/algebra/integers/long_products.h"

#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/kernels/limb_modulus.h"
#include "core/algebra/kernels/ntt.h"
#include "core/base/parallel.h"

namespace frobscope {
inline namespace algebra {
namespace {

using NTL::mat_ZZ;

long longestEntry(const mat_ZZ& matrix) {
    long limbs = 0;
    for (long i = 0; i < matrix.NumRows(); ++i)
        for (const ZZ& entry : matrix[i])
            limbs = std::max(limbs, entry.size());
    return limbs;
}

/// An integer is the value at 2^64 of the polynomial of its limbs.
class LimbTransform {
public:
    LimbTransform(long limbs, long terms)
        : limbs_(limbs), ntt_(limbs, 128 + NTL::NumBits(limbs * terms)), recombination_(ntt_, NTL::power2_ZZ(191)) {}

    [[nodiscard]] const Ntt& ntt() const { return ntt_; }

    void forward(double* spectrum, const ZZ& value) const {
        Ntt::Input input(ntt_, 64);
        for (long k = 0; k < value.size(); ++k)
            input.set(k, NTL::ZZ_limbs_get(value) + k, 1);
        for (long prime = 0; prime < ntt_.primes(); ++prime)
            ntt_.forward(prime, spectrum, input);
        if (value < 0)
            std::transform(spectrum, spectrum + ntt_.size(), spectrum, std::negate());
    }

    /// The coefficients have either sign, and are read from their residues modulo 2^191.
    [[nodiscard]] ZZ value(const double* inverted) const {
        std::vector<mp_limb_t> limbs(limbs_ + 2);
        __int128_t carry = 0;
        for (long k = 0; k < limbs_; ++k) {
            __uint128_t sums[3] = {};
            recombination_.addTo(sums, inverted, k);
            const __uint128_t low =
                static_cast<__uint128_t>(static_cast<mp_limb_t>(sums[0])) + static_cast<mp_limb_t>(carry);
            const __uint128_t high = (sums[0] >> 64) + sums[1] + (sums[2] << 64);
            limbs[k] = static_cast<mp_limb_t>(low);
            carry = (carry >> 64) + static_cast<__int128_t>(low >> 64) + (static_cast<__int128_t>(high << 1) >> 1);
        }
        limbs[limbs_] = static_cast<mp_limb_t>(carry);
        limbs[limbs_ + 1] = static_cast<mp_limb_t>(carry >> 64);
        if (carry < 0)
            mpn_neg(limbs.data(), limbs.data(), limbs_ + 2);
        ZZ result;
        NTL::ZZ_limbs_set(result, limbs.data(), limbs_ + 2);
        return carry < 0 ? -result : result;
    }

private:
    long limbs_;
    Ntt ntt_;
    Ntt::Recombination recombination_;
};

} // namespace

mat_ZZ longProduct(const mat_ZZ& a, const mat_ZZ& b, const Progress& progress) {
    constexpr long leastTransformed = 48;
    constexpr long mostTransformed = 1L << 26; // doubles in the spectra of b, beyond which GMP's thrift wins
    const long terms = a.NumCols();
    const long columns = b.NumCols();
    const long limbs = longestEntry(a) + longestEntry(b);
    const long shorter = std::min(longestEntry(a), longestEntry(b));
    const Progress shared(progress, shorter > 1000 ? progress.threads() : 1);
    mat_ZZ product(NTL::INIT_SIZE, a.NumRows(), columns);
    if (shorter < leastTransformed && limbs < longestPiece) {
        NTL::mul(product, a, b);
    } else if (terms < 3 || shorter < leastTransformed ||
               3 * Ntt::lengthFor(limbs) * terms * columns > mostTransformed) {
        const long piece = std::max(longestPiece, 3 * shorter);
        parallelFor(shared, a.NumRows() * columns, [&](long k) {
            for (long t = 0; t < terms; ++t)
                product[k / columns][k % columns] +=
                    productInPieces(a[k / columns][t], b[t][k % columns], piece, progress);
        });
    } else {
        const LimbTransform transform(limbs, terms);
        const Ntt& ntt = transform.ntt();
        const NttBuffer right(terms * columns * ntt.size());
        const NttBuffer left(terms * ntt.size());
        parallelFor(shared, terms * columns,
                    [&](long k) { transform.forward(right.data() + k * ntt.size(), b[k % terms][k / terms]); });
        for (long i = 0; i < a.NumRows(); ++i) {
            parallelFor(shared, terms, [&](long t) { transform.forward(left.data() + t * ntt.size(), a[i][t]); });
            parallelFor(shared, columns, [&](long j) {
                const NttBuffer sum(ntt.size());
                for (long prime = 0; prime < ntt.primes(); ++prime) {
                    ntt.dot(prime, sum.data(), left.data(), ntt.size(), right.data() + j * terms * ntt.size(),
                            ntt.size(), terms);
                    ntt.inverse(prime, sum.data());
                }
                product[i][j] = transform.value(sum.data());
            });
        }
    }
    return product;
}

ZZ productInPieces(const ZZ& a, const ZZ& b, long limbs, const Progress& progress) {
    progress.poll();
    if (std::min(a.size(), b.size()) > longestPiece / 2)
        return productByPari(a, b, progress);
    if (std::max(a.size(), b.size()) <= limbs)
        return a * b;
    const long total = a.size() + b.size();
    std::vector<mp_limb_t> sum(total);
    std::vector<mp_limb_t> part(std::min(total, 2 * limbs));
    for (long i = 0; i < a.size(); i += limbs)
        for (long j = 0; j < b.size(); j += limbs, progress.poll()) {
            std::span first(NTL::ZZ_limbs_get(a) + i, std::min(limbs, a.size() - i));
            std::span second(NTL::ZZ_limbs_get(b) + j, std::min(limbs, b.size() - j));
            if (first.size() < second.size())
                std::swap(first, second);
            mpn_mul(part.data(), first.data(), std::ssize(first), second.data(), std::ssize(second));
            mpn_add(&sum[i + j], &sum[i + j], total - i - j, part.data(), std::ssize(first) + std::ssize(second));
        }
    ZZ product;
    NTL::ZZ_limbs_set(product, sum.data(), total);
    if (NTL::sign(a) != NTL::sign(b))
        NTL::negate(product, product);
    return product;
}

void longDivRem(ZZ& quotient, ZZ& remainder, const ZZ& a, const ZZ& b, const Progress& progress, long limbs) {
    const long excess = a.size() - b.size();
    if (std::min(b.size(), excess) > longestPiece / 8 && b > 0) {
        std::tie(quotient, remainder) = divisionByPari(a, b, progress);
        return;
    }
    const bool shortDivisor = excess > 4 * b.size();
    if (a.size() <= limbs || excess <= 0 || (!shortDivisor && b.size() <= 3 * excess))
        return NTL::DivRem(quotient, remainder, a, b);
    progress.poll();
    ZZ rough;
    ZZ rest;
    if (shortDivisor) {
        // Long division, with the two halves of the quotient as its digits.
        const long bits = 64 * (excess / 2);
        const ZZ high = a >> bits;
        longDivRem(rough, rest, high, b, progress, limbs);
        rough <<= bits;
        longDivRem(quotient, remainder, a - ((high - rest) << bits), b, progress, limbs);
    } else {
        // The leading limbs give the quotient but for a unit or two.
        const long dropped = 64 * (b.size() - excess - 2);
        rough = (a >> dropped) / (b >> dropped);
        rest = a - productInPieces(rough, b, std::max(limbs, 3 * excess), progress);
        NTL::DivRem(quotient, remainder, rest, b);
    }
    quotient += rough;
}

ZZ productOf(std::span<const long> factors, const Progress& progress) {
    if (factors.size() <= 1)
        return ZZ(factors.empty() ? 1 : factors[0]);
    return productInPieces(productOf(factors.first(factors.size() / 2), progress),
                           productOf(factors.subspan(factors.size() / 2), progress), longestPiece, progress);
}

std::vector<long> primesBetween(long first, long last) {
    first = std::max(first, 2L);
    std::vector<long> primes;
    if (first > last)
        return primes;
    std::vector<char> composite(last - first + 1);
    for (const long p : primesBetween(2, NTL::SqrRoot(last)))
        for (long multiple = std::max(p, (first + p - 1) / p) * p; multiple <= last; multiple += p)
            composite[multiple - first] = 1;
    for (long n = first; n <= last; ++n)
        if (composite[n - first] == 0)
            primes.push_back(n);
    return primes;
}

} // namespace algebra
} // namespace frobscope
