#pragma once

#include <cmath>

namespace frobscope::weil {

/// An unevaluated sum of two doubles. Each operation has a relative error below 2^-101.
struct DoubleDouble {
    double high = 0;
    double low = 0;

    DoubleDouble() = default;
    DoubleDouble(double value) : high(value) {}

    /// The exact sum.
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
    friend DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
        const DoubleDouble highs = sum(a.high, b.high);
        const DoubleDouble lows = sum(a.low, b.low);
        const DoubleDouble first = normalised(highs.high, highs.low + lows.high);
        return normalised(first.high, first.low + lows.low);
    }
    friend DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }
    friend DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
        const double product = a.high * b.high;
        return normalised(product, std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
    }
    friend bool operator<(const DoubleDouble& a, const DoubleDouble& b) {
        return a.high < b.high || (a.high == b.high && a.low < b.low);
    }
    friend DoubleDouble floor(const DoubleDouble& a) {
        const double whole = std::floor(a.high);
        return whole == a.high ? sum(whole, std::floor(a.low)) : DoubleDouble(whole);
    }

private:
    static DoubleDouble normalised(double large, double small) {
        DoubleDouble s(large + small);
        s.low = small - (s.high - large);
        return s;
    }
};

} // namespace frobscope::weil
