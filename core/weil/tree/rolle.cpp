#include "core/weil/tree/rolle.h"

#include "core/weil/tree/precision.h"

#include <algorithm>

// Throughout, u is Precision::unit(), and S(x) is the sum of the absolute values of the terms of P at x. Verdicts come
// from require() and confirm() alone, with the errors of boundErrors(). All else only chooses points and precisions.
namespace frobscope::weil {

using std::fabs;
using std::floor;

namespace {

/// An operation that underflows errs by up to 2^-1074, whatever its operands. If |x| <= 1, Horner's rule does not
/// magnify that; otherwise S(x) >= |x|^k, and the relative bound swamps it. These are far above any sum of such errors,
/// and far too small to move a whole number. The second also keeps the square of a slope from underflowing.
constexpr double valueUnderflow = 1e-30;
constexpr double slopeUnderflow = 1e-100;

/// Covers the roundings in slope^2 / |bend|, which is computed in `Size`, and that of its use: under 20 times 2^-53.
constexpr double laguerreMargin = 1.001;

/// A stored point is within 2^-51 of its size, plus 2^-120 at an end, of the point that the signs were confirmed at.
/// So two that are this far apart, relatively and by its square absolutely, are in their true order.
constexpr double leastSeparation = 1e-14;

/// An error below this seldom hides a whole number, so more precision would not pay. It enters no verdict.
constexpr double smallError = 1e-3;

double toDouble(double x) {
    return x;
}
double toDouble(const NTL::RR& x) {
    return NTL::conv<double>(x);
}

} // namespace

/// P, P' and P'' at one point.
template <class Real>
struct Rolle<Real>::Values {
    using Size = typename Precision<Real>::Size;
    Real value;
    Size slope;
    Size bend;
    Size valueError = {};
    Size slopeError = {};
    Size bendError = {};
};

/// The limits on c that the points so far give. A value out of range is left out of `possible`, and spoils `certain`.
template <class Real>
struct Rolle<Real>::Bounds {
    using P = Precision<Real>;
    using Size = typename P::Size;

    /// Rounds the range outwards. Converting an end n and moving it err by a whole number of at most 2u|n|, which is
    /// therefore at most the floor of 8u|n|. An end that overflows is never stored.
    explicit Bounds(const IntegerRange& range) : least(P::of(range.least)), greatest(P::of(range.greatest)) {
        least = least - Real(floor(fabs(P::size(least)) * P::unit() * 8));
        greatest = greatest + Real(floor(fabs(P::size(greatest)) * P::unit() * 8));
        certainLeast = least - P::from(1);
        certainGreatest = greatest + P::from(1);
    }

    /// Imposes c >= -value - slack, or if not `below`, c <= -value + slack. `slack` covers the rounding of that sum.
    void require(bool below, const Real& value, const Size& slack) {
        if (!P::inRange(slack))
            return;
        if (const Real bound = below ? -value - Real(slack) : Real(slack) - value; below && least < bound)
            least = -floor(-bound);
        else if (!below && bound < greatest)
            greatest = floor(bound);
    }

    /// Whether this value leaves no whole c in doubt, when the extreme value may be `slack` further out.
    /// That is only a guess, which ends Newton's method.
    [[nodiscard]] bool decidedBy(bool positive, const Real& value, const Size& slack) const {
        const Real margin = positive ? value : -value;
        return (positive ? -least : greatest) < margin - P::from(smallError) ||
               (slack < 0.9 && margin + Real(slack) < floor(margin - P::from(smallError)) + P::from(1));
    }
    /// Keeps as certain the c for which P + c is strictly positive at this point, or if not `positive`, strictly
    /// negative. `error` covers the rounding of the difference, and of the step from it to the next whole number.
    void confirm(bool positive, const Real& value, const Size& error) {
        spoilt = spoilt || !P::inRange(error) || !P::inRange(P::size(value));
        rough = rough || (!(error < smallError) &&
                          !((positive ? -least : greatest) < (positive ? value : -value) - Real(error)));
        if (positive)
            certainLeast = std::max(certainLeast, Real(error) - value);
        else
            certainGreatest = std::min(certainGreatest, -value - Real(error));
    }

    Real least; ///< Whole, and included.
    Real greatest;
    Real certainLeast; ///< Excluded, and need not be whole.
    Real certainGreatest;
    bool spoilt = false;
    bool rough = false;
};

template <class Real>
Rolle<Real>::Rolle(const ZZ& q, const ZZ& shift, const std::vector<std::vector<ZZ>>& binomials)
    : c_(binomials.size()), terms_(binomials.size()), lastFatal_(binomials.size()) {
    using P = Precision<Real>;
    for (const std::vector<ZZ>& row : binomials) {
        binomials_.emplace_back();
        for (const ZZ& binomial : row)
            binomials_.back().push_back(P::of(binomial));
    }
    // `radius` is 2 sqrt(q) 2^bits, rounded down. So an end is off by less than 2^-bits, and by two roundings.
    const long bits = std::same_as<Real, NTL::RR> ? NTL::RR::precision() : 120;
    const ZZ radius = NTL::SqrRoot(q << (2 * bits + 2));
    Real scale = P::from(1);
    for (long left = bits; left > 0; left -= 500)
        scale = scale * P::from(std::ldexp(1, -static_cast<int>(std::min(left, 500L))));
    low_ = P::of(-radius - (shift << bits)) * scale;
    high_ = P::of(radius - (shift << bits)) * scale;
    endError_ = scale;
}

template <class Real>
void Rolle<Real>::setCoefficient(long i, const ZZ& c) {
    c_[i] = Precision<Real>::of(c);
}

template <class Real>
auto Rolle<Real>::evaluate(long k, const Real& x) const -> Values {
    using P = Precision<Real>;
    Real value = terms_[0];
    Real slope = P::from(0);
    Real halfBend = slope;
    for (long i = 1; i <= k; ++i) {
        halfBend = halfBend * x + slope;
        slope = slope * x + value;
        value = value * x + terms_[i];
    }
    return {value, P::size(slope), 2 * P::size(halfBend)};
}

/// A term of P has three roundings: c_i, the binomial and their product. In evaluate() it meets at most k products and
/// k sums on its way into P, P' or P''. require() and confirm() add up to three more, on numbers the size of S(x). Each
/// errs by u/2, so the error is (2k + 6) S(x) u/2 to first order, and likewise with S' and S''. The factor (4k + 12)u
/// is four times that, which covers the higher orders and the roundings here, all of relative size about k 2^-52.
///
/// The true end of the interval is within `offset` of x, where by the mean value theorem P differs by at most
/// offset S'(|x| + offset). That is doubled for the same reason.
template <class Real>
void Rolle<Real>::boundErrors(long k, const Real& x, bool atEnd, Values& values) const {
    using P = Precision<Real>;
    using Size = typename P::Size;
    const Size offset = atEnd ? 4 * P::unit() * fabs(P::size(x)) + P::size(endError_) : Size();
    const Size reach = fabs(P::size(x)) + offset;
    Size value = fabs(P::size(terms_[0]));
    Size slope = Size();
    Size halfBend = Size();
    for (long i = 1; i <= k; ++i) {
        halfBend = halfBend * reach + slope;
        slope = slope * reach + value;
        value = value * reach + fabs(P::size(terms_[i]));
    }
    const Size factor = P::unit() * static_cast<double>(4 * k + 12);
    values.valueError = factor * value + 2 * offset * slope + valueUnderflow;
    values.slopeError = factor * slope + slopeUnderflow;
    values.bendError = 2 * factor * halfBend + slopeUnderflow;
}

/// Newton's method on P', within the bracket that the level above gives, for as long as it matters. A point at which
/// the sign is right for every possible c is as good a bracket for the next level as the critical point itself.
/// Any x gives sound verdicts, so the constants here affect only the speed.
template <class Real>
auto Rolle<Real>::findCriticalPoint(long k, long j, const RolleLevel& above, const Bounds& bounds, Real& x) const
    -> Values {
    using P = Precision<Real>;
    using Size = typename P::Size;
    const double left = above.points[j - 1];
    const double right = above.points[j];
    // P' is flat at both ends of an inner bracket, and so is much like a half wave.
    const double constant = toDouble(P::size(c_[k - 1]));
    const double fall = 2 * (above.values[j - 1] + constant) / (above.values[j - 1] - above.values[j]) - 1;
    const double lean = std::abs(fall) <= 1 ? fall * (0.3 + 0.15 * fall * fall) : 0;
    const bool outer = k > 2 && (j == 1 || j == k - 1);
    const double neighbour = !outer ? 0 : j == 1 ? above.points[2] - right : left - above.points[j - 2];
    const double step = std::min(0.6 * (right - left), 0.5 * neighbour + 1e-3);
    x = P::from(!outer ? left + (right - left) * (0.5 + lean) : j == 1 ? right - step : left + step);
    Real low = P::from(left);
    Real high = P::from(right);
    const bool rising = (k - j) % 2 == 1;
    constexpr int mostSteps = std::same_as<Real, NTL::RR> ? 400 : 60;
    for (int steps = 0;; ++steps) {
        Values values = evaluate(k, x);
        const Size width = P::size(high - low);
        const Size move = values.bend == 0 ? width : values.slope / values.bend;
        const Size slack = 1.01 * fabs(move * values.slope);
        if ((values.bend > 0) == rising && fabs(move) < 0.2 * (right - left) &&
            (bounds.decidedBy(!rising, values.value, slack) || (slack < 1e-6 && fabs(move) < 1e-4 * (right - left))))
            return values;
        if (steps == mostSteps || !(std::min(width, fabs(move)) > 16 * P::unit() * fabs(P::size(x))))
            return values;
        ((values.slope > 0) == rising ? high : low) = x;
        const Real next = x - Real(move);
        x = low < next && next < high ? next : (low + high) * P::from(0.5);
    }
}

template <class Real>
void Rolle<Real>::narrow(long k, const RolleLevel& above, RolleLevel& level) {
    using P = Precision<Real>;
    for (long i = 0; i < k; ++i)
        terms_[i] = c_[i] * binomials_[k][i];
    terms_[k] = P::from(0);
    level.points.resize(k + 1);
    level.values.resize(k + 1);
    Bounds bounds(level.possible);
    for (long turn = 0; turn <= k; ++turn) {
        // Point j is the left end for j = 0, the right end for j = k, and near a critical point in between.
        const long inner = lastFatal_[k] + turn - 2;
        const long j = turn < 2 ? turn * k : 1 + (inner < k - 1 ? inner : inner - (k - 1));
        const bool atEnd = j == 0 || j == k;
        const bool positive = (k - j) % 2 == 0;
        Real x = j == 0 ? low_ : high_;
        Values at = atEnd ? evaluate(k, x) : findCriticalPoint(k, j, above, bounds, x);
        boundErrors(k, x, atEnd, at);
        if (atEnd) {
            // No root lies beyond an end, so P + c is zero there or has the sign that it has at infinity.
            bounds.require(positive, at.value, at.valueError);
        } else if (fabs(at.bend) > 2 * at.bendError) {
            // If f = P + c has the real roots r_i, then (f'^2 - f f'')/f^2 is the sum of the 1/(x - r_i)^2. So where
            // P'' > 0, c <= -P + P'^2/|P''|; and where P'' < 0, c >= -P - P'^2/|P''|. The sign of P'' is certain here.
            const auto slope = fabs(at.slope) + at.slopeError;
            bounds.require(at.bend < 0, at.value,
                           at.valueError + laguerreMargin * slope * slope / (fabs(at.bend) - at.bendError));
        }
        if (bounds.greatest < bounds.least) {
            lastFatal_[k] = atEnd ? lastFatal_[k] : j - 1;
            level.possible.greatest = level.possible.least - 1;
            return;
        }
        bounds.confirm(positive, at.value, at.valueError);
        level.points[j] = toDouble(P::size(x));
        level.values[j] = toDouble(P::size(at.value));
    }
    // Alternating signs prove k distinct roots in the interval only if the k + 1 points ascend.
    for (long j = 0; j < k; ++j)
        if (!(level.points[j + 1] - level.points[j] >
              leastSeparation * (std::abs(level.points[j]) + leastSeparation))) {
            bounds.spoilt = true;
            level.points[j + 1] = level.points[j];
        }
    const auto store = [](ZZ& n, const Real& bound) {
        const bool inRange = P::inRange(P::size(bound));
        if (inRange)
            P::toInteger(n, bound);
        return inRange;
    };
    level.rough = bounds.rough || bounds.spoilt;
    IntegerRange& certain = level.certain;
    if (store(certain.least, bounds.least) && certain.least > level.possible.least)
        level.possible.least = certain.least;
    if (store(certain.greatest, bounds.greatest) && certain.greatest < level.possible.greatest)
        level.possible.greatest = certain.greatest;
    if (bounds.spoilt || !store(certain.least, floor(bounds.certainLeast) + P::from(1)) ||
        !store(certain.greatest, -floor(-bounds.certainGreatest) - P::from(1)))
        certain.least = certain.greatest + 1;
}

template class Rolle<double>;
template class Rolle<DoubleDouble>;
template class Rolle<NTL::RR>;

} // namespace frobscope::weil
