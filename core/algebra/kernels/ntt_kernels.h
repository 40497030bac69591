#pragma once

// The inner loops of the number-theoretic transform, once in plain C++ and once in vector instructions. This header
// includes nothing, so that no inline function of a library is compiled with instructions that the machine may lack.
namespace frobscope {
inline namespace algebra {

/// A prime n below 2^49. Residues are integers held in doubles, of either sign and a few times n at most.
struct NttPrime {
    double n = 0;
    double reciprocal = 0;
    /// Entry j splits block j of each level; it is the square root of entry j/2 for even j, and of minus that for odd.
    const double* roots = nullptr;
    const double* inverseRoots = nullptr;
};

/// Every length is a power of two from 16 on. A spectrum is in an order of the kernel's own.
struct NttKernels {
    /// target = the sum of pieces[k * length ...] * 2^(48k) over k < count. \pre The pieces lie below 2^48.
    void (*combine)(const NttPrime& prime, double* target, const double* pieces, long count, long length);
    void (*forward)(const NttPrime& prime, double* data, long length);
    /// target = the sum of the products of a[k * aStride ...] and b[k * bStride ...] over k < terms.
    void (*dot)(const NttPrime& prime, double* target, const double* a, long aStride, const double* b, long bStride,
                long terms, long length);
    /// Gives length * factor times the coefficients, from 0 to n - 1.
    void (*inverse)(const NttPrime& prime, double* data, long length, double factor);
};

const NttKernels& plainNttKernels();
/// Null unless this is an x86-64 build. \pre The processor has AVX2 and FMA.
const NttKernels* avx2NttKernels();

} // namespace algebra
} // namespace frobscope
