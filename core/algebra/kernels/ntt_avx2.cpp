#include "core/algebra/kernels/ntt_loops.h"

// The only source that is compiled with -mavx2 -mfma.
#ifdef __AVX2__
#include <immintrin.h>

namespace frobscope {
inline namespace algebra {
namespace {

struct Avx2Lanes {
    using Vector = __m256d;

    explicit Avx2Lanes(const NttPrime& prime) : n(all(prime.n)), reciprocal(all(prime.reciprocal)) {}

    static Vector all(double value) { return _mm256_set1_pd(value); }
    static Vector load(const double* from) { return _mm256_loadu_pd(from); }
    static void store(double* to, Vector value) { _mm256_storeu_pd(to, value); }

    /// Every second of eight doubles.
    template <int First>
    static Vector alternate(const double* from) {
        const Vector mixed = First == 0 ? _mm256_unpacklo_pd(load(from), load(from + 4))
                                        : _mm256_unpackhi_pd(load(from), load(from + 4));
        return _mm256_permute4x64_pd(mixed, 0xd8);
    }

    static void transpose(Vector& a, Vector& b, Vector& c, Vector& d) {
        const Vector abEven = _mm256_unpacklo_pd(a, b);
        const Vector abOdd = _mm256_unpackhi_pd(a, b);
        const Vector cdEven = _mm256_unpacklo_pd(c, d);
        const Vector cdOdd = _mm256_unpackhi_pd(c, d);
        a = _mm256_permute2f128_pd(abEven, cdEven, 0x20);
        b = _mm256_permute2f128_pd(abOdd, cdOdd, 0x20);
        c = _mm256_permute2f128_pd(abEven, cdEven, 0x31);
        d = _mm256_permute2f128_pd(abOdd, cdOdd, 0x31);
    }

    [[nodiscard]] Vector reduce(Vector a) const {
        const Vector quotient = _mm256_round_pd(a * reciprocal, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
        return _mm256_fnmadd_pd(quotient, n, a);
    }
    /// The fused operation recovers exactly what the rounded product lacks.
    [[nodiscard]] Vector times(Vector a, Vector b) const {
        const Vector high = a * b;
        return reduce(high) + _mm256_fmsub_pd(a, b, high);
    }
    [[nodiscard]] Vector positive(Vector a) const { return a + _mm256_and_pd(n, _mm256_cmp_pd(a, all(0), _CMP_LT_OQ)); }

    Vector n;
    Vector reciprocal;
};

} // namespace

const NttKernels* avx2NttKernels() {
    static constexpr NttKernels kernels = NttLoops<Avx2Lanes>::kernels();
    return &kernels;
}

} // namespace algebra
} // namespace frobscope
#else
const frobscope::NttKernels* frobscope::avx2NttKernels() {
    return nullptr;
}
#endif
