#pragma once

#include "core/weil/tree/double_double.h"

#include <NTL/RR.h>

namespace frobscope::weil {

/// What the tree needs of each of its three kinds of floating-point number.
///  - unit() is at least twice the relative error of a sum, of a product, and of of().
///  - A `Size` holds error bounds and steps. size() gives one with a relative error of at most 2^-53.
///  - inRange() is false for an overflow, for what is not a number, and for sizes so near an overflow that a few sums
///    might reach it. A verdict uses only numbers for which it is true.
template <class Real>
struct Precision;

template <>
struct Precision<double> {
    using Size = double;
    static double unit() { return 0x1p-52; }
    static double size(double x) { return x; }
    static double from(double x) { return x; }
    static double of(const NTL::ZZ& n) {
        return n.WideSinglePrecision() != 0 ? static_cast<double>(NTL::conv<long>(n)) : NTL::conv<double>(n);
    }
    /// \pre x is whole.
    static void toInteger(NTL::ZZ& n, double x) {
        if (std::abs(x) < 0x1p62)
            n = static_cast<long>(x);
        else
            NTL::conv(n, x);
    }
    static bool inRange(double x) { return std::abs(x) < 1e290; }
};

template <>
struct Precision<DoubleDouble> {
    using Size = double;
    static double unit() { return 0x1p-100; }
    static double size(const DoubleDouble& x) { return x.high; }
    static DoubleDouble from(double x) { return x; }
    /// The second part is the rounded remainder of the first, so the relative error is 2^-106. That must hold also
    /// out of range, since a term of that size can have an error bound which is in range.
    static DoubleDouble of(const NTL::ZZ& n) {
        const double high = Precision<double>::of(n);
        return std::abs(high) < 0x1p53 || !std::isfinite(high)
                   ? DoubleDouble(high)
                   : DoubleDouble::sum(high, Precision<double>::of(n - NTL::conv<NTL::ZZ>(high)));
    }
    static void toInteger(NTL::ZZ& n, const DoubleDouble& x) {
        Precision<double>::toInteger(n, x.high);
        if (x.low != 0)
            n += NTL::conv<NTL::ZZ>(x.low);
    }
    static bool inRange(double x) { return Precision<double>::inRange(x); }
};

template <>
struct Precision<NTL::RR> {
    using Size = NTL::RR;
    static NTL::RR unit() { return NTL::power2_RR(1 - NTL::RR::precision()); }
    static NTL::RR size(const NTL::RR& x) { return x; }
    static NTL::RR from(double x) { return NTL::conv<NTL::RR>(x); }
    static NTL::RR of(const NTL::ZZ& n) { return NTL::conv<NTL::RR>(n); }
    static void toInteger(NTL::ZZ& n, const NTL::RR& x) { NTL::conv(n, x); }
    static bool inRange(const NTL::RR&) { return true; }
};

} // namespace frobscope::weil
