#pragma once

#include "core/algebra/kernels/ntt_kernels.h"

namespace frobscope {
inline namespace algebra {

/// The kernels over a type `Lanes` of four doubles with the modular operations `times` and `reduce`.
///
/// Both subtract exactly a multiple of n, which floating point guesses with three roundings of 2^-53 < 1/(16n). Hence
/// times(a, b) has size at most n/2 + 3|ab|/(16n), and reduce(a) at most n/2 + 1; the roots have size at most n/2.
/// So one reduction in each radix-4 step keeps all values below 2n, and every sum on the way below 16n < 2^53.
template <class Lanes>
class NttLoops {
public:
    static constexpr NttKernels kernels() { return {combine, forward, dot, inverse}; }

private:
    using V = typename Lanes::Vector;
    /// Blocks up to this many doubles lie in the first-level cache, and are transformed level by level.
    static constexpr long cached = 2048;

    static void split(const Lanes& m, V& x0, V& x1, V& x2, V& x3, V w, V w0, V w1) {
        const V a = m.reduce(x0);
        const V c = m.times(x2, w);
        const V d = m.times(x3, w);
        const V low = m.times(x1 + d, w0);
        const V high = m.times(x1 - d, w1);
        x0 = a + c + low;
        x1 = a + c - low;
        x2 = a - c + high;
        x3 = a - c - high;
    }

    static void join(const Lanes& m, V& x0, V& x1, V& x2, V& x3, V w, V w0, V w1) {
        const V a = x0 + x1;
        const V b = m.times(x0 - x1, w0);
        const V c = x2 + x3;
        const V d = m.times(x2 - x3, w1);
        x0 = m.reduce(a + c);
        x1 = b + d;
        x2 = m.times(a - c, w);
        x3 = m.times(b - d, w);
    }

    /// Two levels on `count` consecutive blocks of that size, the first of them being number `block` of its level.
    template <bool Forward>
    static void step(const NttPrime& prime, double* data, long size, long block, long count) {
        const Lanes m(prime);
        const double* const roots = Forward ? prime.roots : prime.inverseRoots;
        const long quarter = size / 4;
        for (long j = block; j < block + count; ++j, data += size) {
            const V w = Lanes::all(roots[j]);
            const V w0 = Lanes::all(roots[2 * j]);
            const V w1 = Lanes::all(roots[2 * j + 1]);
            for (double* at = data; at != data + quarter; at += 4) {
                V x0 = Lanes::load(at);
                V x1 = Lanes::load(at + quarter);
                V x2 = Lanes::load(at + 2 * quarter);
                V x3 = Lanes::load(at + 3 * quarter);
                Forward ? split(m, x0, x1, x2, x3, w, w0, w1) : join(m, x0, x1, x2, x3, w, w0, w1);
                Lanes::store(at, x0);
                Lanes::store(at + quarter, x1);
                Lanes::store(at + 2 * quarter, x2);
                Lanes::store(at + 3 * quarter, x3);
            }
        }
    }

    /// step() for blocks of four, one in each lane. The spectrum stays transposed.
    template <bool Forward>
    static void lastStep(const NttPrime& prime, double* data, long block, long count) {
        const Lanes m(prime);
        const double* const roots = Forward ? prime.roots : prime.inverseRoots;
        for (long j = block; j < block + count; j += 4, data += 16) {
            const V w = Lanes::load(roots + j);
            const V w0 = Lanes::template alternate<0>(roots + 2 * j);
            const V w1 = Lanes::template alternate<1>(roots + 2 * j);
            V x0 = Lanes::load(data);
            V x1 = Lanes::load(data + 4);
            V x2 = Lanes::load(data + 8);
            V x3 = Lanes::load(data + 12);
            if constexpr (Forward) {
                Lanes::transpose(x0, x1, x2, x3);
                split(m, x0, x1, x2, x3, w, w0, w1);
            } else {
                join(m, x0, x1, x2, x3, w, w0, w1);
                Lanes::transpose(x0, x1, x2, x3);
            }
            Lanes::store(data, x0);
            Lanes::store(data + 4, x1);
            Lanes::store(data + 8, x2);
            Lanes::store(data + 12, x3);
        }
    }

    /// \pre The size is a power of four from 16 on.
    static void forwardBlock(const NttPrime& prime, double* data, long size, long block) {
        if (size > cached) {
            step<true>(prime, data, size, block, 1);
            for (long i = 0; i < 4; ++i)
                forwardBlock(prime, data + i * size / 4, size / 4, 4 * block + i);
            return;
        }
        for (long count = 1; size / count > 4; count *= 4)
            step<true>(prime, data, size / count, block * count, count);
        lastStep<true>(prime, data, block * size / 4, size / 4);
    }

    static void inverseBlock(const NttPrime& prime, double* data, long size, long block) {
        if (size > cached) {
            for (long i = 0; i < 4; ++i)
                inverseBlock(prime, data + i * size / 4, size / 4, 4 * block + i);
            step<false>(prime, data, size, block, 1);
            return;
        }
        lastStep<false>(prime, data, block * size / 4, size / 4);
        for (long part = 16; part <= size; part *= 4)
            step<false>(prime, data, part, block * (size / part), size / part);
    }

    static bool isPowerOfFour(long length) { return (length & 0x5555555555555555) != 0; }

    /// The top level, whose root is 1, in either direction.
    static void halve(double* data, long half) {
        for (double* at = data; at != data + half; at += 4) {
            const V a = Lanes::load(at);
            const V b = Lanes::load(at + half);
            Lanes::store(at, a + b);
            Lanes::store(at + half, a - b);
        }
    }

    static void forward(const NttPrime& prime, double* data, long length) {
        const long blocks = isPowerOfFour(length) ? 1 : 2;
        if (blocks == 2)
            halve(data, length / 2);
        for (long i = 0; i < blocks; ++i)
            forwardBlock(prime, data + i * length / 2, length / blocks, i);
    }

    static void inverse(const NttPrime& prime, double* data, long length, double factor) {
        const long blocks = isPowerOfFour(length) ? 1 : 2;
        for (long i = 0; i < blocks; ++i)
            inverseBlock(prime, data + i * length / 2, length / blocks, i);
        if (blocks == 2)
            halve(data, length / 2);
        const Lanes m(prime);
        for (double* at = data; at != data + length; at += 4)
            Lanes::store(at, m.positive(m.reduce(m.times(Lanes::load(at), Lanes::all(factor)))));
    }

    static void combine(const NttPrime& prime, double* target, const double* pieces, long count, long length) {
        const Lanes m(prime);
        const V radix = m.reduce(Lanes::all(0x1p48));
        for (long i = 0; i < length; i += 4) {
            V value = Lanes::load(pieces + (count - 1) * length + i);
            for (long k = count - 2; k >= 0; --k)
                value = m.times(value, radix) + Lanes::load(pieces + k * length + i);
            Lanes::store(target + i, count > 1 ? m.reduce(value) : value);
        }
    }

    static void dot(const NttPrime& prime, double* target, const double* a, long aStride, const double* b, long bStride,
                    long terms, long length) {
        const Lanes m(prime);
        for (long i = 0; i < length; i += 8) {
            V first = Lanes::all(0);
            V second = first;
            for (long k = 0; k < terms; ++k) {
                first = first + m.times(Lanes::load(a + k * aStride + i), Lanes::load(b + k * bStride + i));
                second = second + m.times(Lanes::load(a + k * aStride + i + 4), Lanes::load(b + k * bStride + i + 4));
                if (k % 8 == 7 || k == terms - 1) {
                    first = m.reduce(first);
                    second = m.reduce(second);
                }
            }
            Lanes::store(target + i, first);
            Lanes::store(target + i + 4, second);
        }
    }
};

} // namespace algebra
} // namespace frobscope
