#include "core/weil/tree/tree_path.h"

#include "core/algebra/integers/integer_polynomials.h"
#include "core/weil/tree/precision.h"
#include "core/weil/tree/small_leaves.h"
#include "core/weil/weil_roots.h"

namespace frobscope::weil {

using NTL::ZZX;

namespace {

/// The Toeplitz bounds serve while q^(k/2) is below this. The integers that they meet exceed it by binomials and
/// powers of small numbers only, and so stay far from the overflow of a double.
constexpr double largestScale = 1e100;

std::vector<std::vector<ZZ>> binomialsOf(long g) {
    std::vector<std::vector<ZZ>> rows(g + 1);
    for (long k = 0; k <= g; ++k) {
        rows[k].resize(k + 1, ZZ(1));
        for (long i = k - 1; i >= 0; --i)
            rows[k][i] = rows[k][i + 1] * (g - i) / (k - i);
    }
    return rows;
}

/// Whether greater precision would settle some value.
bool isBlurred(const RolleLevel& level) {
    return level.rough && !level.possible.empty() &&
           !(level.certain.holds(level.possible.least) && level.certain.holds(level.possible.greatest));
}

} // namespace

TreePath::TreePath(const WeilFamily& family, const ZZ& b1, const Progress& progress)
    : family_(family), progress_(progress), g_(family.genus), shift_((g_ - 2 * b1) / (2 * g_)),
      binomials_(binomialsOf(g_)), c_(g_ + 1), levels_(g_ + 1), toeplitz_(g_), quick_(family.q, shift_, binomials_) {
    // No root in y exceeds `reach`, and c_k is a sum of binom(g, k) products of k roots.
    const ZZ reach = 2 * NTL::SqrRoot(family.q) + 2 + NTL::abs(shift_);
    // With x = z + q/z, the z^k + (q/z)^k are polynomials T_k in x: T_(k+1) = x T_k - q T_(k-1).
    const ZZX x = ZZX(NTL::INIT_MONO, 1) + shift_;
    ZZX previous = x;
    ZZX current(NTL::INIT_MONO, 0, 2);
    ZZ size(1);
    for (long k = 0; k <= g_; ++k, size *= family.q) {
        largest_.push_back(binomials_[k][0] * NTL::power(reach, k));
        if (!family.places)
            continue;
        traceForms_.emplace_back(current.rep.begin(), current.rep.end());
        previous = k == 0 ? x : x * current - previous * family.q;
        NTL::swap(previous, current);
        countOfNothing_.push_back(k == 0 || family.fixedTraces.empty() ? size + 1
                                                                       : size + 1 - family.fixedTraces[k - 1]);
        scales_.push_back(std::sqrt(NTL::conv<double>(size)));
    }
    c_[0] = 1;
    quick_.setCoefficient(0, c_[0]);
    levels_[0].powerSum = g_;
}

/// b_k is the constant term of the derivative in x, which is D_k at y = -shift.
ZZ TreePath::offset(long k) const {
    ZZ sum;
    for (long i = 0; i < k; ++i) {
        NTL::MulAddTo(sum, c_[i], binomials_[k][i]);
        sum *= shift_;
        NTL::negate(sum, sum);
    }
    return sum;
}

ZZX TreePath::derivative(long k) const {
    ZZX f;
    f.SetLength(k + 1);
    for (long i = 0; i <= k; ++i)
        NTL::mul(f[k - i], c_[i], binomials_[k][i]);
    return f;
}

bool TreePath::hasRootsInside(const ZZX& f) const {
    return isRealWeilPolynomial(translated(f, -shift_), family_.q, progress_);
}

/// The bounds that need no root: a_k >= 0, and the Toeplitz matrix.
void TreePath::lookAhead(long k) {
    Level& level = levels_[k];
    IntegerRange& range = level.possible;
    // By Newton's identity, c_k lowers the k-th power sum by k c_k, and so the trace too; N_k rises by as much.
    level.openPowerSum = 0;
    level.openTrace = 0;
    for (long i = 1; i < k; ++i)
        NTL::MulSubFrom(level.openPowerSum, c_[i], levels_[k - i].powerSum);
    for (long i = 0; i < k; ++i)
        NTL::MulAddTo(level.openTrace, traceForms_[k][i], levels_[i].powerSum);
    level.openTrace += level.openPowerSum;
    NTL::sub(level.openPlaces, countOfNothing_[k], level.openTrace);
    // N_k is the sum of the d a_d over the divisors d of k. Each a_d is whole, so the division below is exact.
    for (long d = 1; 2 * d <= k; ++d)
        if (k % d == 0)
            level.openPlaces -= levels_[d].weightedPlaces;
    NTL::div(scratch_, level.openPlaces, -k);
    if (scratch_ > range.least)
        range.least = scratch_;
    if (range.empty() || !(scales_[k] < largestScale))
        return;
    using P = Precision<double>;
    const ToeplitzBounds::Interval traces = toeplitz_.next(k);
    const double open = P::of(level.openTrace);
    // c_k = (open - t_k q^(k/2)) / k, with |t_k| <= 2g. A scale errs by 1.5 times 2^-53, from a conversion and a root.
    // Converting `open`, the product, two sums and the division each add at most 2^-53 times the bracket below: under
    // 7 times in all.
    constexpr double margin = 32 * 0x1p-53;
    const double error = margin * (std::abs(open) + 2 * static_cast<double>(g_) * scales_[k]);
    P::toInteger(scratch_, std::ceil((open - traces.greatest * scales_[k] - error) / static_cast<double>(k)));
    if (scratch_ > range.least)
        range.least = scratch_;
    P::toInteger(scratch_, std::floor((open - traces.least * scales_[k] + error) / static_cast<double>(k)));
    if (scratch_ < range.greatest)
        range.greatest = scratch_;
}

/// If a polynomial has only real roots, a repeated root of its derivative is a root of its own: Rolle's theorem
/// accounts for all other roots of the derivative, as simple ones. So the pin divides D_k, and that fixes c_k.
void TreePath::followPin(long k) {
    IntegerRange& range = levels_[k].possible;
    const ZZX& pin = levels_[k - 1].pin;
    c_[k] = 0;
    ZZX rest;
    if (NTL::deg(pin) == 1) {
        ZZ value;
        for (long i = 0; i < k; ++i) {
            NTL::MulAddTo(value, c_[i], binomials_[k][i]);
            value *= pin[0];
            NTL::negate(value, value);
        }
        rest = value;
    } else {
        rest = NTL::PseudoRem(derivative(k), pin);
    }
    const ZZ c = -NTL::ConstTerm(rest);
    if (NTL::deg(rest) <= 0 && range.holds(c))
        range = {c, c};
    else
        range.greatest = range.least - 1;
}

/// Tries doubles, then pairs of them, then long numbers. Each only narrows the range, and is sound by itself.
void TreePath::narrow(long k) {
    Level& level = levels_[k];
    const Level& above = levels_[k - 1];
    level.longer = above.longer && above.standing != Standing::Pinned;
    if (!level.longer) {
        quick_.narrow(k, above, level);
        level.longer = above.standing == Standing::Simple && isBlurred(level);
    }
    if (!level.longer)
        return;
    const auto retry = [&](auto& rolle) {
        for (long i = 0; i < k; ++i)
            rolle.setCoefficient(i, c_[i]);
        rolle.narrow(k, above, level);
    };
    if (!longer_)
        longer_.emplace(family_.q, shift_, binomials_);
    retry(*longer_);
    if (above.standing == Standing::Simple && isBlurred(level)) {
        const NTL::RRPush restore;
        // S(x) is at most 2^k largest_[k] on the interval, so this leaves errors far below 1.
        NTL::RR::SetPrecision(NTL::NumBits(largest_[k]) + 2 * k + 120);
        Rolle<NTL::RR> longest(family_.q, shift_, binomials_);
        retry(longest);
    }
}

bool TreePath::settle(long k) {
    Level& level = levels_[k];
    const ZZX f = derivative(k);
    level.standing = Standing::Pinned;
    if (const auto root = repeatedIntegerRoot(f, level.points)) {
        level.pin = ZZX(NTL::INIT_MONO, 1) - *root;
        return true;
    }
    const ZZX repeated = NTL::GCD(f, NTL::diff(f));
    if (NTL::deg(repeated) > 0) {
        // The roots will be those of h, and so are algebraic integers.
        level.pin = radical(NTL::PrimitivePart(repeated));
        return NTL::IsOne(NTL::LeadCoeff(level.pin)) != 0;
    }
    level.standing = Standing::Simple;
    return hasRootsInside(f);
}

bool TreePath::isLeaf(const ZZ& c) {
    if (levels_[g_].certain.holds(c))
        return true;
    c_[g_] = c;
    return isSmallLeaf(c_, shift_, family_.q, levels_[g_].points) || hasRootsInside(derivative(g_));
}

/// The leaves form an interval, since each end and each critical point bounds c_g from one side. So it is enough to
/// find its ends.
void TreePath::confirmLeaves() {
    IntegerRange& range = levels_[g_].possible;
    while (!range.empty() && !isLeaf(range.least))
        ++range.least;
    while (range.greatest > range.least && !isLeaf(range.greatest))
        --range.greatest;
}

const IntegerRange& TreePath::open(long k, const std::optional<IntegerRange>& within) {
    Level& level = levels_[k];
    Level& above = levels_[k - 1];
    IntegerRange& range = level.possible;
    NTL::negate(range.least, largest_[k]);
    range.greatest = largest_[k];
    if (within)
        range = {std::max(range.least, within->least), std::min(range.greatest, within->greatest)};
    if (family_.places && !range.empty())
        lookAhead(k);
    if (above.standing == Standing::Pinned && !range.empty())
        followPin(k);
    if (!range.empty())
        narrow(k);
    if (above.standing == Standing::Doubtful && !range.empty()) {
        if (!settle(k - 1))
            range.greatest = range.least - 1;
        else if (above.standing == Standing::Pinned)
            followPin(k);
        else if (isBlurred(level))
            narrow(k);
    }
    if (k == g_)
        confirmLeaves();
    return range;
}

void TreePath::choose(long k, const ZZ& c) {
    Level& level = levels_[k];
    c_[k] = c;
    quick_.setCoefficient(k, c);
    if (levels_[k - 1].standing == Standing::Pinned) {
        level.standing = Standing::Pinned;
        level.pin = levels_[k - 1].pin;
    } else {
        level.standing = level.certain.holds(c) ? Standing::Simple : Standing::Doubtful;
    }
    if (!family_.places)
        return;
    NTL::mul(scratch_, c, k);
    NTL::sub(level.powerSum, level.openPowerSum, scratch_);
    NTL::add(level.weightedPlaces, level.openPlaces, scratch_);
    NTL::sub(scratch_, level.openTrace, scratch_);
    // A conversion, the scale and the division err by 3.5 times 2^-53 of at most 2g, well within traceError.
    if (scales_[k] < largestScale)
        toeplitz_.setTrace(k, Precision<double>::of(scratch_) / scales_[k]);
}

} // namespace frobscope::weil
