#include "core/weil/l_polynomial.h"

#include "core/algebra/fields/finite_field.h"
#include "core/base/errors.h"
#include "core/base/limits.h"

#include <algorithm>
#include <numeric>

namespace frobscope::weil {
namespace {

// Newton's identities, with s_k the k-th trace: k a_k + s_k + (the sum of s_i a_(k-i) over 0 < i < k) = 0.

/// The sum in the identity for k = traces.size() + 1. Coefficients past the end of `a` are 0.
ZZ mixedTerms(const std::vector<ZZ>& traces, const std::vector<ZZ>& a) {
    ZZ sum;
    for (std::size_t j = 1; j < a.size() && j <= traces.size(); ++j)
        NTL::MulAddTo(sum, a[j], traces[traces.size() - j]);
    return sum;
}

/// The L with a_0, ..., a_last from the traces, and zeros up to a_g; nextTrace(k, mixed terms) gives s_k. Empty if some
/// s_k breaks the Weil bound 2g q^(k/2), or some a_k is a fraction.
template <class NextTrace>
std::optional<LPolynomial> solveNewton(const PrimePower& q, long genus, long last, const NextTrace& nextTrace) {
    const ZZ size = NTL::power(q.prime, q.exponent);
    std::vector<ZZ> half{ZZ(1)};
    std::vector<ZZ> traces;
    ZZ squareBound(4 * genus * genus);
    for (long k = 1; k <= last; ++k) {
        const ZZ mixed = mixedTerms(traces, half);
        traces.push_back(nextTrace(k, mixed));
        squareBound *= size;
        if (NTL::sqr(traces.back()) > squareBound || NTL::divide(half.emplace_back(), -(mixed + traces.back()), k) == 0)
            return std::nullopt;
    }
    half.resize(genus + 1);
    return LPolynomial::fromLowerHalf(q, std::move(half));
}

std::string base26(const ZZ& n) {
    std::string letters;
    ZZ rest = NTL::abs(n);
    do
        letters += static_cast<char>('a' + NTL::DivRem(rest, rest, 26));
    while (rest > 0);
    if (n < 0)
        letters += 'a';
    return {letters.rbegin(), letters.rend()};
}

} // namespace

LPolynomial LPolynomial::fromLowerHalf(const PrimePower& q, std::vector<ZZ> half) {
    LPolynomial l;
    l.power_ = q;
    l.q_ = NTL::power(q.prime, q.exponent);
    // The functional equation: a_(2g-k) = q^(g-k) a_k.
    ZZ scale(1);
    for (long k = static_cast<long>(half.size()) - 2; k >= 0; --k) {
        scale *= l.q_;
        half.push_back(half[k] * scale);
    }
    l.coefficients_ = std::move(half);
    return l;
}

std::optional<LPolynomial> LPolynomial::fromPointCounts(const PrimePower& q, std::span<const ZZ> counts,
                                                        std::optional<long> genus) {
    return solveNewton(q, genus.value_or(std::ssize(counts)), std::ssize(counts),
                       [&](long k, const ZZ&) { return NTL::power(q.prime, q.exponent * k) + 1 - counts[k - 1]; });
}

std::optional<LPolynomial> LPolynomial::fromResidues(const PrimePower& q, std::span<const ZZ> residues,
                                                     long precision) {
    const ZZ modulus = NTL::power(q.prime, precision);
    return solveNewton(q, std::ssize(residues) - 1, std::ssize(residues) - 1, [&](long k, const ZZ& mixed) {
        // s_k is known modulo k p^N, which is more than twice its bound.
        const ZZ period = modulus * k;
        const ZZ trace = -(residues[k] * k + mixed) % period;
        return 2 * trace > period ? trace - period : trace;
    });
}

std::vector<ZZ> LPolynomial::traces(long count, const Progress& progress) const {
    std::vector<ZZ> traces;
    traces.reserve(count);
    for (long k = 1; k <= count; ++k) {
        progress.poll();
        traces.push_back(-mixedTerms(traces, coefficients_) - (k <= 2 * genus() ? coefficients_[k] * k : ZZ(0)));
    }
    return traces;
}

LPolynomial LPolynomial::extended(long n, const Progress& progress) const {
    if (n == 1)
        return *this;
    const std::vector<ZZ> all = traces(n * genus(), progress);
    const PrimePower q{power_.prime, power_.exponent * n};
    std::optional<LPolynomial> l = solveNewton(q, genus(), genus(), [&](long k, const ZZ&) {
        progress.poll();
        return all[n * k - 1];
    });
    ensure(l.has_value(), "the powers of the inverse roots keep the Weil bound");
    return std::move(l).value();
}

std::vector<ZZ> LPolynomial::pointCounts(long count, const Progress& progress) const {
    std::vector<ZZ> counts = traces(count, progress);
    ZZ size(1);
    for (ZZ& entry : counts) {
        size *= q_;
        entry = size + 1 - entry;
    }
    return counts;
}

ZZ LPolynomial::jacobianOrder() const {
    return std::accumulate(coefficients_.begin(), coefficients_.end(), ZZ(0));
}

long LPolynomial::pRank() const {
    long rank = genus();
    while (NTL::divide(coefficients_[rank], power_.prime) != 0)
        --rank;
    return rank;
}

std::vector<NewtonSide> LPolynomial::newtonPolygon() const {
    struct Corner {
        long x;
        long y;
    };
    // The lower convex hull of the points (k, v_p(a_k)); the functional equation gives those past the middle.
    const long g = genus();
    std::vector<long> heights(g + 1);
    std::vector<Corner> hull;
    for (long k = 0; k <= 2 * g; ++k) {
        if (NTL::IsZero(coefficients_[k]) != 0)
            continue;
        if (k <= g)
            heights[k] = valuation(coefficients_[k], power_.prime);
        const Corner next{k, k <= g ? heights[k] : heights[2 * g - k] + (k - g) * power_.exponent};
        while (hull.size() > 1) {
            const Corner& before = hull[hull.size() - 2];
            if ((hull.back().y - before.y) * (next.x - before.x) < (next.y - before.y) * (hull.back().x - before.x))
                break;
            hull.pop_back();
        }
        hull.push_back(next);
    }
    std::vector<NewtonSide> sides;
    for (std::size_t i = 1; i < hull.size(); ++i) {
        const long length = hull[i].x - hull[i - 1].x;
        const long rise = hull[i].y - hull[i - 1].y;
        const long common = std::gcd(rise, length * power_.exponent);
        sides.push_back({rise / common, length * power_.exponent / common, length});
    }
    return sides;
}

bool LPolynomial::isSupersingular() const {
    return newtonPolygon().size() == 1;
}

std::optional<LPolynomial> LPolynomial::fromLmfdbLabel(std::string_view label) {
    constexpr std::size_t longest = 100'000;
    const std::size_t first = label.find('.');
    const std::size_t second = label.rfind('.');
    const std::string_view size = first < second ? label.substr(first + 1, second - first - 1) : "";
    if (size.empty() || size.find_first_not_of("0123456789") != std::string_view::npos || label.size() > longest)
        return std::nullopt;
    std::vector<ZZ> half{ZZ(1)};
    for (std::size_t at = second + 1, end = 0; end < label.size(); at = end + 1) {
        end = std::min(label.find('_', at), label.size());
        ZZ& c = half.emplace_back();
        for (const char letter : label.substr(at, end - at))
            c = 26 * c + (letter - 'a');
        if (end - at > 1 && label[at] == 'a')
            c = -c;
    }
    if (std::to_string(half.size() - 1) != label.substr(0, first) || half.size() > limits::curveDegree)
        return std::nullopt;
    LPolynomial l = fromLowerHalf(FiniteField::factorSize(fromDecimal(size)), std::move(half));
    return l.lmfdbLabel() == label ? std::optional(std::move(l)) : std::nullopt;
}

std::optional<std::string> LPolynomial::lmfdbLabel() const {
    if (genus() == 0)
        return std::nullopt;
    std::string label = std::to_string(genus()).append(".").append(decimal(q_));
    for (long k = 1; k <= genus(); ++k)
        label.append(k == 1 ? "." : "_").append(base26(coefficients_[k]));
    return label;
}

} // namespace frobscope::weil
