#include "core/weil/weil_roots.h"

#include "core/algebra/integers/integer_polynomials.h"
#include "core/base/errors.h"

#include <NTL/RR.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frobscope::weil {
namespace {

using NTL::RR;
using NTL::ZZX;

/// The sign of f at side * 2 sqrt(q), where side is 1 or -1.
long signAtEdge(const ZZX& f, const ZZ& q, long side) {
    ZZ whole; // The value is whole + surd sqrt(q).
    ZZ surd;
    for (long i = NTL::deg(f); i >= 0; --i) {
        const ZZ next = surd * q * (2 * side) + f[i];
        surd = whole * (2 * side);
        whole = next;
    }
    // x|x| rises with x, so comparing those of the two parts decides the sign in integers.
    return NTL::sign(whole * NTL::abs(whole) + surd * NTL::abs(surd) * q);
}

/// Calls visit() on each member of the Sturm chain of a squarefree h, and says whether all roots of h are real.
/// They are exactly if the degrees fall by one and the leading coefficients stay positive; the walk ends otherwise.
template <class Visit>
bool walkSturmChain(const ZZX& h, const Progress& progress, const Visit& visit) {
    ZZX upper = h;
    ZZX lower = NTL::diff(h);
    visit(upper);
    while (NTL::deg(upper) > 0) {
        progress.poll();
        if (NTL::deg(lower) != NTL::deg(upper) - 1 || NTL::LeadCoeff(lower) < 0)
            return false;
        visit(lower);
        // The division is exact: the members are subresultants, up to sign.
        upper =
            -NTL::PseudoRem(upper, lower) / (NTL::deg(upper) == NTL::deg(h) ? ZZ(1) : NTL::sqr(NTL::LeadCoeff(upper)));
        NTL::swap(upper, lower);
    }
    return true;
}

/// A symmetric tridiagonal matrix. Its eigenvalues are well conditioned, where the roots of a polynomial are not.
struct JacobiMatrix {
    std::vector<double> diagonal;
    std::vector<double> couplings; ///< The square of the entry that joins each row to the one before; 0 for the first.

    /// By Sylvester's law of inertia, the negative pivots of the matrix less x. A zero pivot is nudged.
    [[nodiscard]] long eigenvaluesBelow(double x) const {
        long count = 0;
        double pivot = 1;
        for (std::size_t i = 0; i < diagonal.size(); ++i) {
            pivot = diagonal[i] - x - couplings[i] / pivot;
            if (std::abs(pivot) < 1e-200)
                pivot = -1e-200;
            count += pivot < 0 ? 1 : 0;
        }
        return count;
    }
};

/// The matrix whose eigenvalues are the roots of h over 2 sqrt(q). Made monic, the members of the Sturm chain obey
/// P_d = (x - a) P_(d-1) - b P_(d-2), and their top three coefficients give a and b.
JacobiMatrix jacobiMatrix(const ZZX& h, const ZZ& q) {
    const RR radius = 2 * NTL::sqrt(NTL::conv<RR>(q));
    std::vector<RR> second(NTL::deg(h) + 1);
    std::vector<RR> third(NTL::deg(h) + 1);
    const bool real = walkSturmChain(h, Progress(), [&](const ZZX& member) {
        const long d = NTL::deg(member);
        const RR scale = NTL::conv<RR>(member[d]) * radius;
        second[d] = NTL::conv<RR>(NTL::coeff(member, d - 1)) / scale;
        third[d] = NTL::conv<RR>(NTL::coeff(member, d - 2)) / (scale * radius);
    });
    ensure(real, "the real Weil polynomial has real roots");
    JacobiMatrix matrix;
    for (long d = 1; d <= NTL::deg(h); ++d) {
        const RR a = second[d - 1] - second[d];
        matrix.diagonal.push_back(NTL::conv<double>(a));
        matrix.couplings.push_back(std::max(0.0, NTL::conv<double>(third[d - 1] - a * second[d - 1] - third[d])));
    }
    return matrix;
}

/// t^d h(1/t + qt), by Horner's rule.
ZZX lift(const ZZX& h, const ZZ& q) {
    ZZX lifted;
    lifted.SetLength(2 * NTL::deg(h) + 1);
    for (long d = 0; d <= NTL::deg(h); ++d) {
        for (long i = 2 * d; i >= 2; --i)
            NTL::MulAddTo(lifted[i], lifted[i - 2], q);
        lifted[d] += h[NTL::deg(h) - d];
    }
    return lifted;
}

/// The factor of L that belongs to an irreducible factor h of the real Weil polynomial.
WeilFactor liftFactor(const ZZX& h, long multiplicity, const ZZ& q) {
    const bool atRight = signAtEdge(h, q, 1) == 0;
    const bool atLeft = signAtEdge(h, q, -1) == 0;
    if (atRight && atLeft)
        return {{ZZ(1), ZZ(0), -q}, 2 * multiplicity, {0, std::numbers::pi}, true};
    if (atRight || atLeft)
        return {{ZZ(1), h[0] / 2}, 2 * multiplicity, {atRight ? 0 : std::numbers::pi}, true};
    const ZZX lifted = lift(h, q);
    return {{lifted.rep.begin(), lifted.rep.end()}, multiplicity, anglesOf(h, q), false};
}

/// One entry for each real root and each conjugate pair, by ascending angle of the n-th power.
std::vector<Eigenvalue> unmergedPowers(const std::vector<WeilFactor>& factors, long n) {
    std::vector<Eigenvalue> powers;
    for (std::size_t i = 0; i < factors.size(); ++i)
        for (std::size_t j = 0; j < factors[i].angles.size(); ++j) {
            const double angle = std::remainder(factors[i].angles[j] * static_cast<double>(n), 2 * std::numbers::pi);
            const Eigenvalue::Source source{i, j, angle < 0 && !factors[i].real};
            powers.push_back({std::abs(angle), factors[i].real, factors[i].multiplicity, {source}});
        }
    std::ranges::stable_sort(powers, {}, &Eigenvalue::angle);
    return powers;
}

} // namespace

ZZX realWeilPolynomial(const LPolynomial& l) {
    // With x = t + q/t, the t^k + (q/t)^k are polynomials D_k in x: D_(k+1) = x D_k - q D_(k-1).
    const long g = l.genus();
    ZZX h(NTL::INIT_MONO, 0, l.coefficients()[g]);
    ZZX previous(NTL::INIT_MONO, 0, 2);
    ZZX current(NTL::INIT_MONO, 1);
    for (long k = 1; k <= g; ++k) {
        h += current * l.coefficients()[g - k];
        previous = (current << 1) - previous * l.q();
        NTL::swap(previous, current);
    }
    return h;
}

LPolynomial fromRealWeilPolynomial(const ZZX& h, const PrimePower& q) {
    const ZZX lifted = lift(h, NTL::power(q.prime, q.exponent));
    return LPolynomial::fromLowerHalf(q, {lifted.rep.begin(), lifted.rep.begin() + NTL::deg(h) + 1});
}

std::optional<std::vector<ZZ>> leadingRealCoefficients(const PrimePower& q, long genus, std::span<const ZZ> counts) {
    const std::optional<LPolynomial> l = LPolynomial::fromPointCounts(q, counts, genus);
    if (!l)
        return std::nullopt;
    // b_k depends on a_1, ..., a_k alone, so the coefficients that the counts leave open do not matter.
    const ZZX h = NTL::reverse(realWeilPolynomial(*l));
    std::vector<ZZ> leading;
    for (long k = 1; k <= std::ssize(counts); ++k)
        leading.push_back(NTL::coeff(h, k));
    return leading;
}

bool isRealWeilPolynomial(const ZZX& h, const ZZ& q, const Progress& progress) {
    // The roots lie in the interval exactly if the chain has no change of sign at its right end, and all at its left.
    bool inside = true;
    const bool real = walkSturmChain(radical(h), progress, [&](const ZZX& member) {
        const long parity = NTL::deg(member) % 2 == 0 ? 1 : -1;
        inside = inside && signAtEdge(member, q, 1) >= 0 && parity * signAtEdge(member, q, -1) >= 0;
    });
    return real && inside;
}

std::vector<double> anglesOf(const ZZX& h, const ZZ& q) {
    constexpr int halvings = 60;
    const JacobiMatrix matrix = jacobiMatrix(h, q);
    std::vector<double> angles;
    for (long below = NTL::deg(h) - 1; below >= 0; --below) {
        double low = -1;
        double high = 1;
        for (int i = 0; i < halvings; ++i) {
            const double middle = (low + high) / 2;
            (matrix.eigenvaluesBelow(middle) > below ? high : low) = middle;
        }
        angles.push_back(std::acos(low));
    }
    return angles;
}

bool rootsLieOnCircle(const LPolynomial& l, const Progress& progress) {
    return isRealWeilPolynomial(realWeilPolynomial(l), l.q(), progress);
}

std::vector<WeilFactor> weilFactors(const LPolynomial& l) {
    std::vector<WeilFactor> factors;
    for (const IntegerFactor& factor : factorise(realWeilPolynomial(l)))
        factors.push_back(liftFactor(factor.prime, factor.multiplicity, l.q()));
    std::ranges::sort(factors, [](const WeilFactor& a, const WeilFactor& b) {
        if (a.coefficients.size() != b.coefficients.size())
            return a.coefficients.size() < b.coefficients.size();
        return std::lexicographical_compare(a.coefficients.begin(), a.coefficients.end(), b.coefficients.begin(),
                                            b.coefficients.end());
    });
    return factors;
}

std::vector<Eigenvalue> eigenvaluePowers(const LPolynomial& l, const std::vector<WeilFactor>& factors, long n) {
    const LPolynomial extended = l.extended(n);
    const ZZX distinct = radical(realWeilPolynomial(extended));
    std::vector<Eigenvalue> powers = unmergedPowers(factors, n);
    // The multiplicity of a real power counts both members of a conjugate pair.
    std::vector<long> weights;
    weights.reserve(powers.size());
    for (const Eigenvalue& power : powers)
        weights.push_back(power.real ? power.multiplicity : 2 * power.multiplicity);
    // The number of distinct powers is exact. Which ones coincide is read from the angles, and only draws.
    while (std::ssize(powers) > NTL::deg(distinct)) {
        long nearest = 1;
        for (long i = 2; i < std::ssize(powers); ++i)
            if (powers[i].angle - powers[i - 1].angle < powers[nearest].angle - powers[nearest - 1].angle)
                nearest = i;
        auto& sources = powers[nearest - 1].sources;
        sources.insert(sources.end(), powers[nearest].sources.begin(), powers[nearest].sources.end());
        weights[nearest - 1] += weights[nearest];
        powers.erase(powers.begin() + nearest);
        weights.erase(weights.begin() + nearest);
    }
    for (std::size_t i = 0; i < powers.size(); ++i) {
        Eigenvalue& power = powers[i];
        const bool atRight = i == 0 && signAtEdge(distinct, extended.q(), 1) == 0;
        const bool atLeft = i + 1 == powers.size() && signAtEdge(distinct, extended.q(), -1) == 0;
        power.real = atRight || atLeft;
        if (power.real)
            power.angle = atRight ? 0 : std::numbers::pi;
        power.multiplicity = power.real ? weights[i] : weights[i] / 2;
        std::ranges::sort(power.sources, {}, [](const auto& source) { return std::pair(source.factor, source.index); });
    }
    return powers;
}

} // namespace frobscope::weil
