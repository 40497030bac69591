#include "core/weil/tree/small_leaves.h"

#include <cmath>
#include <vector>

namespace frobscope::weil {
namespace {

constexpr double largestExact = 0x1p50;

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

/// 0 if rounding hides it.
int signAt(const std::vector<double>& f, double y) {
    double value = 0;
    double size = 0;
    for (const double c : f) {
        value = value * y + c;
        size = size * std::abs(y) + std::abs(c);
    }
    return !(std::abs(value) > size * 0x1p-44) ? 0 : value > 0 ? 1 : -1;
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
    thread_local std::vector<double> f;
    f.clear();
    for (const ZZ& coefficient : c) {
        if (NTL::NumBits(coefficient) >= 50)
            return false;
        f.push_back(static_cast<double>(NTL::conv<long>(coefficient)));
    }
    const auto s = static_cast<double>(NTL::conv<long>(shift));
    const auto square = static_cast<double>(4 * NTL::conv<long>(q));
    const auto inside = [&](double y) { return (y + s) * (y + s) * (1 + 1e-14) < square; };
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
