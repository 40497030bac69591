#include "core/weil/tree/small_leaves.h"

#include <cmath>
#include <limits>
#include <vector>

namespace frobscope::weil {
namespace {

/// Whole numbers are exact in doubles up to 2^53. In divide() a coefficient of at most this size receives two products
/// of at most this size, so nothing rounds.
constexpr long exactBits = 50;
constexpr double largestExact = 1L << exactBits;

/// (y + shift)^2 times this has five roundings of 2^-53 in all, so if that is below 4q, then y is inside.
constexpr double insideMargin = 1 + 1e-14;

/// Divides f by y^2 + linear y + constant, or by y + linear if there is no constant, if that leaves no remainder.
/// Coefficients are whole, from the top, and below `largestExact`.
bool divide(std::vector<double>& f, double linear, std::optional<double> constant) {
    const std::size_t degree = constant ? 2 : 1;
    if (f.size() <= degree)
        return false;
    thread_local std::vector<double> rest;
    rest = f;
    for (std::size_t i = 0; i + degree < f.size(); ++i) {
        if (std::abs(rest[i]) * (1 + std::abs(linear) + std::abs(constant.value_or(0))) > largestExact)
            return false;
        rest[i + 1] -= rest[i] * linear;
        if (constant)
            rest[i + 2] -= rest[i] * *constant;
    }
    if (rest.back() != 0 || rest[f.size() - degree] != 0)
        return false;
    f.assign(rest.begin(), rest.end() - static_cast<long>(degree));
    return true;
}

/// 0 if rounding hides it. In degree k, Horner's rule errs by 2k times 2^-53 of `size` to first order; the bound is
/// over four times that, and the least normal number covers any underflow.
int signAt(const std::vector<double>& f, double y) {
    double value = 0;
    double size = 0;
    for (const double c : f) {
        value = value * y + c;
        size = size * std::abs(y) + std::abs(c);
    }
    const double error = size * static_cast<double>(f.size()) * 0x1p-50 + std::numeric_limits<double>::min();
    return !(std::abs(value) > error) ? 0 : value > 0 ? 1 : -1;
}

} // namespace

std::optional<long> repeatedIntegerRoot(const NTL::ZZX& f, std::span<const double> points) {
    std::optional<long> tried;
    for (const double point : points.subspan(1, points.size() - 2)) {
        const long root = std::lround(point);
        if (!(std::abs(point - static_cast<double>(root)) < 0.01) || tried == root)
            continue;
        tried = root;
        ZZ value;
        ZZ slope;
        for (long i = NTL::deg(f); i >= 0; --i) {
            slope *= root;
            slope += value;
            value *= root;
            value += f[i];
        }
        if (value == 0 && slope == 0)
            return root;
    }
    return std::nullopt;
}

bool isSmallLeaf(std::span<const ZZ> c, const ZZ& shift, const ZZ& q, std::span<const double> points) {
    if (2 * NTL::NumBits(shift) >= exactBits || NTL::NumBits(q) + 2 >= exactBits)
        return false;
    thread_local std::vector<double> f;
    f.clear();
    for (const ZZ& coefficient : c) {
        if (NTL::NumBits(coefficient) >= exactBits)
            return false;
        f.push_back(static_cast<double>(NTL::conv<long>(coefficient)));
    }
    const auto s = static_cast<double>(NTL::conv<long>(shift));
    const auto square = static_cast<double>(4 * NTL::conv<long>(q));
    const auto inside = [&](double y) { return (y + s) * (y + s) * insideMargin < square; };
    // Divide out, exactly, the pair of roots at the ends and any whole roots. The points only suggest where they are.
    for (bool more = true; more;)
        more = divide(f, 2 * s, s * s - square);
    for (const double point : points)
        if (const double root = std::round(point); std::abs(root - point) < 0.3)
            for (bool more = (root + s) * (root + s) <= square; more;)
                more = divide(f, -root, std::nullopt);
    // What is left has all its roots inside if it changes sign there as often as its degree says.
    std::size_t changes = 0;
    int last = 0;
    double before = -HUGE_VAL;
    for (const double point : points) {
        const double y = inside(point) ? point : (point + s) * (1 - 1e-12) - s;
        if (const int sign = inside(y) && y > before ? signAt(f, y) : 0; sign != 0) {
            changes += last == -sign ? 1 : 0;
            last = sign;
            before = y;
        }
    }
    return changes + 1 == f.size();
}

} // namespace frobscope::weil
