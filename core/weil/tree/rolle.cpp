#include "core/weil/tree/rolle.h"

#include "core/weil/tree/precision.h"

#include <algorithm>
#include <numbers>

namespace frobscope::weil {

using std::fabs;
using std::floor;

namespace {

double toDouble(double x) {
    return x;
}
double toDouble(const NTL::RR& x) {
    return NTL::conv<double>(x);
}

} // namespace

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

/// Whole numbers. A bound that overflowed is left out of `possible`, and spoils `certain`.
template <class Real>
struct Rolle<Real>::Bounds {
    using P = Precision<Real>;
    using Size = typename P::Size;

    explicit Bounds(const IntegerRange& range) : least(P::of(range.least)), greatest(P::of(range.greatest)) {
        least = least - Real(floor(fabs(P::size(least)) * P::unit() * 8));
        greatest = greatest + Real(floor(fabs(P::size(greatest)) * P::unit() * 8));
        certainLeast = least - P::from(1);
        certainGreatest = greatest + P::from(1);
    }

    /// c >= -value - slack, or if not `below`, c <= -value + slack.
    void require(bool below, const Real& value, const Size& slack) {
        if (!P::finite(slack))
            return;
        if (const Real bound = below ? -value - Real(slack) : Real(slack) - value; below && least < bound)
            least = -floor(-bound);
        else if (!below && bound < greatest)
            greatest = floor(bound);
    }

    /// Whether this value leaves no whole c in doubt, when the extreme value may be `slack` further out.
    [[nodiscard]] bool decidedBy(bool positive, const Real& value, const Size& slack) const {
        const Real margin = positive ? value : -value;
        return (positive ? -least : greatest) < margin - P::from(1e-3) ||
               (slack < 0.9 && margin + Real(slack) < floor(margin - P::from(1e-3)) + P::from(1));
    }
    /// value + c is strictly positive, or if not `positive`, strictly negative.
    void confirm(bool positive, const Real& value, const Size& error) {
        spoilt = spoilt || !P::finite(error);
        rough =
            rough || (!(error < 1e-3) && !((positive ? -least : greatest) < (positive ? value : -value) - Real(error)));
        if (positive)
            certainLeast = std::max(certainLeast, Real(error) - value);
        else
            certainGreatest = std::min(certainGreatest, -value - Real(error));
    }

    Real least;
    Real greatest;
    Real certainLeast; ///< Excluded, and not whole.
    Real certainGreatest;
    bool spoilt = false;
    bool rough = false;
};

template <class Real>
Rolle<Real>::Rolle(const ZZ& q, const ZZ& shift, const std::vector<std::vector<ZZ>>& binomials)
    : c_(binomials.size()), terms_(binomials.size()), deadly_(binomials.size()) {
    using P = Precision<Real>;
    for (const std::vector<ZZ>& row : binomials) {
        binomials_.emplace_back();
        for (const ZZ& binomial : row)
            binomials_.back().push_back(P::of(binomial));
    }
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

/// Horner's rule on absolute values. The factor is twice what the roundings need, which covers those of its uses.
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
    values.valueError = factor * value + 2 * offset * slope + 1e-30;
    values.slopeError = factor * slope + 1e-100;
    values.bendError = 2 * factor * halfBend + 1e-100;
}

/// Newton's method on P', within the bracket that the level above gives, for as long as it matters. A point at which
/// the sign is right for every possible c is as good a bracket for the next level as the critical point itself.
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
        const long inner = deadly_[k] + turn - 2;
        const long j = turn < 2 ? turn * k : 1 + (inner < k - 1 ? inner : inner - (k - 1));
        const bool atEnd = j == 0 || j == k;
        const bool positive = (k - j) % 2 == 0;
        Real x = j == 0 ? low_ : high_;
        Values at = atEnd ? evaluate(k, x) : findCriticalPoint(k, j, above, bounds, x);
        boundErrors(k, x, atEnd, at);
        if (atEnd) {
            bounds.require(positive, at.value, at.valueError);
        } else if (fabs(at.bend) > 2 * at.bendError) {
            const auto slope = fabs(at.slope) + at.slopeError;
            bounds.require(at.bend < 0, at.value,
                           at.valueError + 1.001 * slope * slope / (fabs(at.bend) - at.bendError));
        }
        if (bounds.greatest < bounds.least) {
            deadly_[k] = atEnd ? deadly_[k] : j - 1;
            level.possible.greatest = level.possible.least - 1;
            return;
        }
        bounds.confirm(positive, at.value, at.valueError);
        level.points[j] = toDouble(P::size(x));
        level.values[j] = toDouble(P::size(at.value));
    }
    for (long j = 0; j < k; ++j)
        if (!(level.points[j + 1] - level.points[j] > 1e-14 * (std::abs(level.points[j]) + 1e-14))) {
            bounds.spoilt = true;
            level.points[j + 1] = level.points[j];
        }
    const auto store = [](ZZ& n, const Real& bound) {
        const bool finite = P::finite(P::size(bound));
        if (finite)
            P::toInteger(n, bound);
        return finite;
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
