#pragma once

#include <cmath>

namespace frobscope::weil {

/// An unevaluated sum of two doubles, with |low| <= e |high| for e = 2^-53. The error bounds hold short of overflow,
/// which leaves no finite `high`, and of underflow. Negation, comparison and floor() are exact.
struct DoubleDouble {
    static constexpr double sumError = 0x1p-104;       ///< Relative: 4e^2.
    static constexpr double productError = 0x1.2p-103; ///< Relative: 9e^2.

    double high = 0;
    double low = 0;

    DoubleDouble() = default;
    DoubleDouble(double value) : high(value) {}

    /// The exact sum, by Knuth's method.
    static DoubleDouble sum(double a, double b) {
        DoubleDouble s(a + b);
        const double fromB = s.high - a;
        s.low = (a - (s.high - fromB)) + (b - fromB);
        return s;
    }

    friend DoubleDouble operator-(DoubleDouble a) {
        a.high = -a.high;
        a.low = -a.low;
        return a;
    }
    /// Algorithm 6 of Joldes, Muller and Popescu (2017), who bound its relative error by 3e^2 and terms in e^3, also
    /// under cancellation. Only the two additions of low parts round.
    friend DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
        const DoubleDouble highs = sum(a.high, b.high);
        const DoubleDouble lows = sum(a.low, b.low);
        const DoubleDouble first = normalised(highs.high, highs.low + lows.high);
        return normalised(first.high, first.low + lows.low);
    }
    friend DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }
    /// The fused operation gives exactly what `product` lacks. In units of e^2 |product|, leaving out a.low b.low
    /// costs 1, rounding the two mixed products 1 each, their sum 2, and the last sum 3: that is 8, and terms in e^3.
    friend DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
        const double product = a.high * b.high;
        return normalised(product, std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
    }
    friend bool operator<(const DoubleDouble& a, const DoubleDouble& b) {
        return a.high < b.high || (a.high == b.high && a.low < b.low);
    }
    /// `low` is at most half of the last place of `high`, so it can only cross an integer that `high` lies on.
    friend DoubleDouble floor(const DoubleDouble& a) {
        const double whole = std::floor(a.high);
        return whole == a.high ? sum(whole, std::floor(a.low)) : DoubleDouble(whole);
    }

private:
    /// The exact sum, by Dekker's method. \pre The exponent of `large` is not the smaller, unless it is 0.
    static DoubleDouble normalised(double large, double small) {
        DoubleDouble s(large + small);
        s.low = small - (s.high - large);
        return s;
    }
};

} // namespace frobscope::weil
