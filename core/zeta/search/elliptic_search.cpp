#include "core/zeta/search/elliptic_search.h"

#include "core/algebra/fields/ntl_field.h"
#include "core/algebra/fields/word_field.h"
#include "core/base/costs.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/curves/elliptic/weierstrass_group.h"
#include "core/zeta/search/trace_clues.h"

#include <bit>
#include <cmath>
#include <set>

namespace frobscope::zeta {

using namespace curves;

namespace {

/// splitsQuadratic() is that of arithmetic.h. The top bits of a hash choose a slot.
template <class K>
concept SearchField = FieldArithmetic<K> && requires(const K& k, const typename K::Element& x, Random& random) {
    { k.isBinary() } -> std::same_as<bool>;
    { k.splitsQuadratic(x) } -> std::same_as<bool>;
    { k.random(random) } -> std::same_as<typename K::Element>;
    { K::hash(x) } -> std::same_as<std::uint64_t>;
};

/// The values first + k * step for 0 <= k < count.
struct Traces {
    ZZ first;
    ZZ step;
    long count = 0;
};

/// The number of traces must fit a word, with room to spare.
constexpr double mostTraces = 0x1p61;

/// What is known before the search: a congruence, or else a short list.
struct Clues {
    TraceCongruence congruence;
    std::vector<ZZ> candidates;
};

long piecesOf(long length) {
    return std::max(1L, length >> 16);
}

long mostStoredPoints(bool wordSize) {
    return wordSize ? 1L << 23 : 1L << 19;
}

/// Calls `body` with the piece's number and the two ends of its part of 0, ..., length - 1. Long runs go in parallel.
template <SearchField Field, class Body>
void inPieces(const Field& field, long length, const Progress& progress, const Body& body) {
    const long pieces = piecesOf(length);
    if (pieces == 1)
        return body(0, 0, length);
    parallelFor(progress, pieces, [&](long piece) {
        std::optional<FiniteField::Scope> scope;
        if constexpr (FieldType<typename Field::Element>)
            scope.emplace(field.field());
        body(piece, length * piece / pieces, length * (piece + 1) / pieces);
    });
}

/// Solves start + k * unit = 0. Baby steps are looked up by x, so each serves for both signs.
template <SearchField Field>
class Steps {
public:
    using Group = WeierstrassGroup<Field>;
    using Point = typename Group::Point;

    Steps(const Field& field, const Group& group, const Point& unit, long reach, const Progress& progress)
        : group_(group), reach_(reach), shift_(std::countl_zero<std::uint64_t>(reach) - 1),
          slots_(1UL << (64 - shift_)), babies_(reach + 1) {
        inPieces(field, reach, progress, [&](long, long first, long end) {
            group.walk(first == 0 ? unit : group.multiply(unit, ZZ(first + 1)), unit, end - first, progress,
                       [&](const Point& point) { return !(babies_[++first] = point).infinite; });
        });
        constexpr long ahead = 16;
        for (long j = 1; j <= reach && order_ == 0; ++j) {
            if (j % (1L << 16) == 0)
                progress.poll();
            if (piecesOf(reach) > 1 && j + ahead <= reach)
                __builtin_prefetch(&slots_[Field::hash(babies_[j + ahead].x) >> shift_]);
            std::uint32_t* const slot = babies_[j].infinite ? nullptr : &slots_[slotOf(babies_[j])];
            if (slot == nullptr || *slot != 0)
                // Two multiples with the same x are opposite.
                order_ = slot == nullptr ? j : j + *slot;
            else
                *slot = j;
        }
    }

    /// Of the unit, if the baby steps met it; else 0.
    [[nodiscard]] long order() const { return order_; }
    [[nodiscard]] Point stride() const { return group_.add(group_.add(babies_[reach_], babies_[reach_]), babies_[1]); }

    /// Adds each k within reach of `centre` that solves it, where `point` is start + centre * unit.
    void match(const Point& point, long centre, std::vector<long>& solutions) const {
        const long j = point.infinite ? 0 : slots_[slotOf(point)];
        if (point.infinite || (j != 0 && point.y == babies_[j].y))
            solutions.push_back(centre - j);
        if (j != 0 && point.y == group_.negate(babies_[j]).y)
            solutions.push_back(centre + j);
    }

private:
    [[nodiscard]] std::size_t slotOf(const Point& point) const {
        std::size_t slot = Field::hash(point.x) >> shift_;
        while (slots_[slot] != 0 && babies_[slots_[slot]].x != point.x)
            slot = (slot + 1) & (slots_.size() - 1);
        return slot;
    }

    const Group& group_;
    long reach_;
    int shift_;
    std::vector<std::uint32_t> slots_;
    std::vector<Point> babies_;
    long order_ = 0;
};

template <SearchField Field>
class TraceSearch {
public:
    using Element = typename Field::Element;
    using Group = WeierstrassGroup<Field>;

    /// In odd characteristic a_1 = a_3 = 0.
    TraceSearch(const Field& field, const ZZ& q, const std::array<Element, 5>& a, Progress& progress)
        : field_(field), q_(q), a_(a), progress_(progress), random_(progress.seed()) {}

    /// `eliminations` may be null.
    std::optional<ZZ> run(Clues clues, std::vector<Elimination>* eliminations) {
        using enum Elimination::Test;
        const ZZ bound = NTL::SqrRoot(4 * q_);
        const auto record = [&](Elimination::Test test, const ZZ& left) {
            if (eliminations != nullptr && (eliminations->empty() || left < eliminations->back().left))
                eliminations->push_back({test, left});
        };
        record(Bounds, 2 * bound + 1);
        std::vector<ZZ>& listed = clues.candidates;
        const ZZ& step = clues.congruence.modulus;
        const ZZ first = (clues.congruence.residue + bound) % step - bound;
        const ZZ count = listed.empty() ? (bound - first) / step + 1 : ZZ(std::ssize(listed));
        record(listed.empty() ? Isogenies : Units, count);
        if (NTL::conv<double>(count) > mostTraces)
            throw LimitExceeded("This elliptic curve has too few isogenies of small degree to fix its trace.");
        Traces traces{first, step, NTL::conv<long>(count)};
        // For q > 49 the orders of the points of the curve and its twist leave one trace (Cremona and Sutherland).
        for (int draws = 0; traces.count > 1; ++draws) {
            if (draws == (q_ > 49 ? 400 : 40))
                return std::nullopt;
            withRandomPoint([&](const Group& group, const typename Group::Point& point, long sign) {
                if (listed.empty())
                    solve(group, point, sign, traces);
                else
                    traces.count -= std::erase_if(
                        listed, [&](const ZZ& t) { return !group.multiply(point, q_ + 1 - sign * t).infinite; });
                record(sign < 0 ? Twist : listed.empty() ? GiantSteps : RandomClass, ZZ(traces.count));
            });
        }
        ensure(traces.count == 1, "the trace is among the candidates");
        return listed.empty() ? traces.first : listed[0];
    }

private:
    /// Draws a point and bends the curve through it, which needs no root. `use` is told 1 if that gave the curve itself
    /// and -1 for its twist, and is not called for a point of order 2.
    template <class Use>
    void withRandomPoint(const Use& use) {
        const Field& k = field_;
        const auto& [a1, a2, a3, a4, a6] = a_;
        const Element x = k.random(random_);
        const Element right = k.add(k.multiply(k.add(k.multiply(k.add(x, a2), x), a4), x), a6);
        const Element h = k.add(k.multiply(a1, x), a3);
        if (k.isZero(k.isBinary() ? h : right))
            return;
        if (k.isBinary()) {
            // Adding c h^2 to the right side keeps the curve exactly if c has trace 0.
            const Element y = k.random(random_);
            const Element c = k.multiply(k.add(k.multiply(y, k.add(y, h)), right), k.inverse(k.multiply(h, h)));
            use(Group(k, a1, k.add(a2, k.multiply(c, k.multiply(a1, a1))), a3, a4), {x, y, false},
                k.splitsQuadratic(c) ? 1 : -1);
            return;
        }
        // With r the right side, (xr, r^2) lies on the twist by r, whose coefficients are r a_2, r^2 a_4 and r^3 a_6.
        const Element square = k.multiply(right, right);
        use(Group(k, a1, k.multiply(a2, right), a3, k.multiply(a4, square)), {k.multiply(x, right), square, false},
            k.splitsQuadratic(right) ? 1 : -1);
    }

    /// Keeps the traces t for which q + 1 - sign * t kills the point. They form a progression again.
    void solve(const Group& group, const typename Group::Point& point, long sign, Traces& traces) {
        const long reach = std::min(std::lround(std::sqrt(static_cast<double>(traces.count) / 2)) + 1,
                                    mostStoredPoints(std::is_trivially_copyable_v<Element>));
        const auto at = [&](long k) {
            return group.multiply(point, q_ + (1 - sign * (traces.first + k * traces.step)));
        };
        const Steps<Field> steps(field_, group, group.multiply(point, -sign * traces.step), reach, progress_);
        std::vector<long> solutions;
        long period = steps.order();
        if (period != 0) {
            steps.match(at(0), period, solutions);
            ensure(!solutions.empty(), "the order of an elliptic curve lies in the Hasse interval");
            solutions[0] %= period;
        } else {
            solutions = giantSteps(group, steps, at, reach, traces.count);
            ensure(!solutions.empty(), "the order of an elliptic curve lies in the Hasse interval");
            period = solutions.size() > 1 ? solutions[1] - solutions[0] : traces.count;
        }
        const long count = (traces.count - solutions[0] + period - 1) / period;
        traces.first += solutions[0] * traces.step;
        traces.step *= period;
        traces.count = count;
    }

    /// The least solutions below `count`: at least two, if there are as many.
    template <class At>
    std::vector<long> giantSteps(const Group& group, const Steps<Field>& steps, const At& at, long reach, long count) {
        const long width = 2 * reach + 1;
        const long giants = (count + width - 1) / width;
        const auto stride = steps.stride();
        std::vector<std::vector<long>> found(piecesOf(giants));
        inPieces(field_, giants, progress_, [&](long piece, long first, long end) {
            if (piece > 0)
                progress_.advance(static_cast<double>(first) / static_cast<double>(giants));
            long centre = reach + first * width;
            group.walk(at(centre), stride, end - first, progress_, [&](const auto& point) {
                steps.match(point, centre, found[piece]);
                centre += width;
                return found[piece].size() < 2;
            });
        });
        std::vector<long> solutions;
        for (const std::vector<long>& some : found)
            std::ranges::copy_if(some, std::back_inserter(solutions), [&](long k) { return k < count; });
        return solutions;
    }

    const Field& field_;
    const ZZ& q_;
    const std::array<Element, 5>& a_;
    Progress& progress_;
    Random random_;
};

template <class Word>
std::optional<ZZ> wordTrace(const ZZ& p, const std::array<ZZ, 3>& coefficients, const Clues& clues,
                            std::vector<Elimination>* eliminations, Progress& progress) {
    const WordField<Word> field(p);
    const std::array<Word, 5> a{0, field.load({coefficients[0] % p}), 0, field.load({coefficients[1] % p}),
                                field.load({coefficients[2] % p})};
    return TraceSearch(field, p, a, progress).run(clues, eliminations);
}

template <FieldType F>
std::optional<ZZ> ntlTrace(const WeierstrassModel& curve, const Clues& clues, std::vector<Elimination>* eliminations,
                           Progress& progress) {
    const FiniteField::Scope scope(curve.field);
    const NtlField<F> field(curve.field);
    const std::array a{load<F>(curve.a1), load<F>(curve.a2), load<F>(curve.a3), load<F>(curve.a4), load<F>(curve.a6)};
    return TraceSearch(field, curve.field.size(), a, progress).run(clues, eliminations);
}

bool fitsWords(const FiniteField& field) {
    return field.degree() == 1 && field.size() > 2 && NTL::NumBits(field.size()) <= 128;
}

std::optional<ZZ> traceOf(const WeierstrassModel& curve, const Clues& clues, std::vector<Elimination>* eliminations,
                          Progress& progress) {
    const FiniteField& field = curve.field;
    if (fitsWords(field)) {
        const std::array integers{curve.a2.code, curve.a4.code, curve.a6.code};
        return NTL::NumBits(field.size()) <= 64
                   ? wordTrace<std::uint64_t>(field.size(), integers, clues, eliminations, progress)
                   : wordTrace<__uint128_t>(field.size(), integers, clues, eliminations, progress);
    }
    if (field.hasWordCharacteristic())
        return ntlTrace<NTL::zz_pE>(curve, clues, eliminations, progress);
    return field.degree() == 1 ? ntlTrace<NTL::ZZ_p>(curve, clues, eliminations, progress)
                               : ntlTrace<NTL::ZZ_pE>(curve, clues, eliminations, progress);
}

/// The time of the search, from the number of traces.
std::function<double(double)> searchSeconds(const FiniteField& field) {
    const double step = fitsWords(field) ? costs::ellipticWordStep
                        : field.degree() == 1
                            ? costs::ellipticStepPerBit * static_cast<double>(NTL::NumBits(field.size()))
                            : 12 * productSeconds(field);
    return [step, most = static_cast<double>(mostStoredPoints(fitsWords(field)))](double traces) {
        const double babies = std::min(std::sqrt(traces / 2), most);
        return traces > mostTraces ? HUGE_VAL : (300 + babies + traces / babies / 2) * step;
    };
}

/// Over smaller fields the search is at once over, and is an independent check.
bool takesClues(const FiniteField& field) {
    return field.characteristic() > 3 && NTL::NumBits(field.size()) > 32;
}

} // namespace

CandidateSearch searchElliptic(const HyperellipticCurve& curve, Progress& progress) {
    const FiniteField& field = curve.field;
    const WeierstrassModel model = WeierstrassModel::of(curve);
    Clues clues;
    if (takesClues(field)) {
        clues.candidates = tracesOfTwists(model.shortened());
        if (clues.candidates.empty())
            clues.congruence = traceCongruence(model.shortened(), searchSeconds(field), progress);
    }
    progress.stage("Searching the Hasse interval");
    CandidateSearch search;
    if (const std::optional<ZZ> trace = traceOf(model, clues, &search.eliminations, progress))
        search.survivors = {
            weil::LPolynomial::fromLowerHalf({field.characteristic(), field.degree()}, {ZZ(1), -*trace})};
    return search;
}

double ellipticSeconds(const FiniteField& field) {
    constexpr long mostBits = 600;
    if (NTL::NumBits(field.size()) > mostBits)
        return HUGE_VAL;
    return takesClues(field) ? congruenceAndSearchSeconds(field, searchSeconds(field))
                             : searchSeconds(field)(4 * std::sqrt(NTL::conv<double>(field.size())));
}

long ellipticTrace(long p, const std::array<ZZ, 3>& coefficients, Progress& progress) {
    const std::optional<ZZ> trace = wordTrace<std::uint64_t>(ZZ(p), coefficients, {}, nullptr, progress);
    if (!trace)
        throw InternalError("The orders of points did not fix a trace.");
    return NTL::conv<long>(*trace);
}

} // namespace frobscope::zeta
