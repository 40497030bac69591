#include "core/algebra/residues/residue_arithmetic.h"

#include <NTL/GF2X.h>
#include <algorithm>
#include <span>

#ifdef __x86_64__
#include <wmmintrin.h>
#endif

// F_2[x]/(P) on packed bits. Distributions build NTL without the processor's carry-less product, so we call it here.
namespace frobscope {
inline namespace algebra {
namespace {

using Word = std::uint64_t;
using Words = std::vector<Word>; ///< With no leading zero word, once trimmed.
using View = std::span<const Word>;
constexpr long wordBits = NTL_BITS_PER_LONG;

NTL::GF2X toNtl(View words) {
    NTL::GF2X f;
    f.xrep.SetLength(std::ssize(words));
    std::ranges::copy(words, f.xrep.elts());
    f.normalize();
    return f;
}

Words fromNtl(const NTL::GF2X& f) {
    return {f.xrep.elts(), f.xrep.elts() + f.xrep.length()};
}

NTL::GF2X toNtl(const FqPolynomial& f) {
    NTL::GF2X bits;
    for (long i = f.degree(); i >= 0; --i)
        if (!f[i].isZero())
            NTL::SetCoeff(bits, i);
    return bits;
}

void trim(Words& words) {
    while (!words.empty() && words.back() == 0)
        words.pop_back();
}

#ifdef __x86_64__
__attribute__((target("pclmul"))) void addProductByProcessor(Word* sum, View x, View y, long from, long to) {
    const auto one = [](const Word* word) { return _mm_loadl_epi64(reinterpret_cast<const __m128i*>(word)); };
    const auto two = [](const Word* word) { return _mm_loadu_si128(reinterpret_cast<const __m128i*>(word)); };
    const bool square = x.data() == y.data();
    for (long k = from; k < std::min(to, std::ssize(x) + std::ssize(y) - 1); ++k) {
        // In a square all terms but the middle one cancel in pairs.
        long i = square ? (k + 1) / 2 : std::max(0L, k - std::ssize(y) + 1);
        const long last = square ? k / 2 : std::min(k, std::ssize(x) - 1);
        __m128i column = _mm_setzero_si128();
        for (; i < last; i += 2) {
            const __m128i left = two(&x[i]);
            const __m128i right = two(&y[k - i - 1]);
            column ^= _mm_clmulepi64_si128(left, right, 0x10) ^ _mm_clmulepi64_si128(left, right, 0x01);
        }
        if (i == last)
            column ^= _mm_clmulepi64_si128(one(&x[i]), one(&y[k - i]), 0);
        sum[k] ^= column[0];
        sum[k + 1] ^= column[1];
    }
}
#endif

/// Adds x * y to `sum`, which has room for it. Only the words from + 1 ... to - 1 are sure to be right, and word 0
/// if from = 0.
void addProduct(Word* sum, View x, View y, [[maybe_unused]] long from, [[maybe_unused]] long to) {
#ifdef __x86_64__
    static const bool available = __builtin_cpu_supports("pclmul");
    if (available)
        return addProductByProcessor(sum, x, y, from, to);
#endif
    const NTL::GF2X product = toNtl(x) * toNtl(y);
    for (long i = 0; i < product.xrep.length(); ++i)
        sum[i] ^= product.xrep[i];
}

class Binary {
public:
    using Element = Words;

    explicit Binary(const FqPolynomial& modulus)
        : modulus_(toNtl(modulus)), degree_(modulus.degree()), length_((degree_ + wordBits - 1) / wordBits),
          tail_(fromNtl(NTL::trunc(modulus_, degree_))),
          reciprocal_(fromNtl(NTL::trunc(NTL::GF2X(NTL::INIT_MONO, 2 * degree_) / modulus_, degree_))) {}

    [[nodiscard]] Words reduce(const FqPolynomial& f) const { return fromNtl(toNtl(f) % modulus_); }
    static FqPolynomial lift(const Words& x) {
        const NTL::GF2X bits = toNtl(x);
        std::vector<FieldElement> coefficients(NTL::deg(bits) + 1);
        for (long i = 0; i <= NTL::deg(bits); ++i)
            if (NTL::IsOne(bits[i]))
                coefficients[i].code = 1;
        return FqPolynomial(std::move(coefficients));
    }
    static bool isZero(const Words& x) { return x.empty(); }
    static Words add(const Words& x, const Words& y) {
        if (x.size() < y.size())
            return add(y, x);
        Words sum = x;
        for (std::size_t i = 0; i < y.size(); ++i)
            sum[i] ^= y[i];
        trim(sum);
        return sum;
    }
    static Words subtract(const Words& x, const Words& y) { return add(x, y); }

    /// Barrett's reduction, which for polynomials needs no correction: with d = deg P, the quotient of a product c by P
    /// is that of (c div x^d)(x^(2d) div P) by x^d.
    [[nodiscard]] Words multiply(const Words& x, const Words& y) const {
        const long wide = 2 * length_ + 1;
        Words space(2 * wide + length_);
        Word* product = space.data();
        Word* estimate = product + wide;
        Word* quotient = estimate + wide;
        addProduct(product, x, y, 0, wide);
        if (std::ssize(x) + std::ssize(y) > degree_ / wordBits) {
            addHighPart(quotient, product);
            addProduct(estimate, View(quotient, length_), reciprocal_, std::max(0L, degree_ / wordBits - 1), wide);
            addHighPart(quotient, estimate);
            addProduct(product, View(quotient, length_), tail_, 0, length_);
        }
        space.resize(length_);
        if (degree_ % wordBits != 0)
            space.back() &= (Word{1} << degree_ % wordBits) - 1;
        trim(space);
        return space;
    }
    [[nodiscard]] Words inverse(const Words& x) const { return fromNtl(NTL::InvMod(toNtl(x), modulus_)); }
    [[nodiscard]] Words frobenius(const Words& x) const { return multiply(x, x); }
    static FieldElement norm(const Words& x) { return {ZZ(x.empty() ? 0 : 1)}; }

private:
    /// Adds the quotient of `wide` by x^degree to `sum`.
    void addHighPart(Word* sum, const Word* wide) const {
        const Word* high = wide + degree_ / wordBits;
        const long shift = degree_ % wordBits;
        for (long i = 0; i < length_; ++i)
            sum[i] ^= shift == 0 ? high[i] : high[i] >> shift | high[i + 1] << (wordBits - shift);
    }

    NTL::GF2X modulus_;
    long degree_;
    long length_;      ///< Words of an element.
    Words tail_;       ///< P without its leading term.
    Words reciprocal_; ///< The quotient of x^(2 degree) by P, likewise.
};

} // namespace

std::unique_ptr<ResidueArithmetic> binaryArithmetic(const FqPolynomial& modulus) {
    return std::make_unique<ArithmeticOf<Binary>>(modulus);
}

} // namespace algebra
} // namespace frobscope
