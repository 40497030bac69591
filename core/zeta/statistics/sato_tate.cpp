#include "core/zeta/statistics/sato_tate.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/base/batch_size.h"
#include "core/base/costs.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/weil/weil_roots.h"
#include "core/zeta/counting/counting.h"
#include "core/zeta/search/elliptic_search.h"
#include "core/zeta/statistics/cartier_forest.h"
#include "core/zeta/statistics/family.h"
#include "core/zeta/zeta_function.h"

#include <cmath>
#include <numbers>

namespace frobscope::zeta {

using namespace curves;
using namespace weil;

namespace {

using enum SatoTateMethod;

/// What one prime adds. The trace is empty at a bad prime.
struct Contribution {
    std::optional<PrimeFrobenius> frobenius;
    std::vector<double> angles;
    std::optional<groups::FactorType> type;
};

std::vector<double> anglesOf(const PrimeFrobenius& frobenius, const LPolynomial& l) {
    if (l.genus() == 1)
        return {std::acos(static_cast<double>(frobenius.trace) / (2 * std::sqrt(frobenius.p)))};
    std::vector<double> angles;
    for (const WeilFactor& factor : weilFactors(l))
        for (long i = 0; i < (factor.real ? factor.multiplicity / 2 : factor.multiplicity); ++i)
            angles.insert(angles.end(), factor.angles.begin(), factor.angles.end());
    return angles;
}

/// How many times longer the entries of the forest are than for small coefficients. Each step has about the size of
/// the discriminant.
long forestWeight(const RationalCurve::Cover& cover) {
    const long words = 2 * NTL::deg(cover.f) * NTL::MaxBits(cover.f) / 64;
    return words < 4 ? 1 : words;
}

/// The primes of one call of the forest lie in a range of this width: a part of the bound, but of limited memory.
long rangeWidth(long bound, long weight, int threads) {
    return std::max(std::min(bound / 32, 1L << 19) / weight, 256L) * std::min(threads, 8);
}

KummerCurve asKummer(const SuperellipticCurve& curve) {
    return {curve.field, curve.m, curve.f.leading(), {{monic(curve.field, curve.f), 1}}};
}

/// For the forest or prime by prime, from the reduction at a prime near the bound.
double secondsBy(SatoTateMethod method, const RationalCurve& curve, const SatoTateRequest& request,
                 const CurveModel& model) {
    const auto bound = static_cast<double>(request.bound);
    const double primes = bound / std::log(bound);
    if (method == PrimeByPrime)
        return primes / 2 *
               (request.full || curve.genus() == 1
                    ? std::ranges::min(estimateMethods(model), {}, &MethodEstimate::seconds).seconds
                    : countingSeconds(model, 1));
    const auto size = static_cast<double>(NTL::deg(curve.cover()->f) - 1);
    const double trees = std::pow(std::log2(bound), 2) + bound / 0x1p19 * 4;
    return costs::forestEntry * bound * size * size * trees * static_cast<double>(forestWeight(*curve.cover())) +
           (request.full ? primes * liftSeconds(model) : 0);
}

class Survey {
public:
    Survey(const RationalCurve& curve, const SatoTateRequest& request, Progress& progress)
        : curve_(curve), request_(request), progress_(progress),
          method_(methodFor(curve, request)), result_{.request = request,
                                                      .genus = curve.genus(),
                                                      .histogram = std::vector<long>(request.bins)} {
        if (request.full) {
            result_.coefficientSums.resize(curve.genus());
            result_.angleHistogram.resize(request.bins);
        }
        if (request.ell)
            residueField_ = FiniteField::ofKnownPrime(*request.ell);
        if (method_ == Group) {
            const NTL::ZZX& f = curve.cover()->f;
            const auto a = weierstrassCoefficients<ZZ>({}, {f[0], f[1], f[2], f[3], NTL::coeff(f, 4)});
            weierstrass_ = {a[1], a[3], a[4]};
        }
    }

    SatoTate run(const std::function<void(const SatoTate&)>& partial) {
        progress_.stage("Frobenius at each prime");
        if (method_ == Forest)
            forest_.emplace(*curve_.cover(), allShared(), !request_.full, progress_);
        const long width = rangeWidth(request_.bound, forest_ ? forestWeight(*curve_.cover()) : 1, progress_.threads());
        BatchSize batch(progress_.threads(), 1 << 14);
        for (long first = 2; first <= request_.bound; first += width) {
            const std::vector<long> primes = primesBetween(first, std::min(request_.bound, first + width - 1));
            if (forest_)
                forest_->prepare(sharedAmong(primes), progress_);
            for (std::span<const long> rest = primes; !rest.empty();) {
                const std::span some = rest.first(std::min(batch.next(), std::ssize(rest)));
                rest = rest.subspan(some.size());
                addPrimes(some);
                progress_.advance(static_cast<double>(result_.reached) / static_cast<double>(request_.bound));
                if (partial && result_.reached < request_.bound)
                    progress_.offerPartialResult([&] { partial(result_); });
            }
        }
        result_.reached = request_.bound;
        return std::move(result_);
    }

private:
    /// Whether the prime takes the fast way: residues modulo p then fix the trace.
    [[nodiscard]] bool isShared(long p) const {
        const long g = curve_.genus();
        return method_ != PrimeByPrime && p > std::max({16 * g * g, 49L, curve_.cover()->m}) &&
               curve_.coverReducesAt(p);
    }

    [[nodiscard]] std::vector<long> sharedAmong(std::vector<long> primes) const {
        std::erase_if(primes, [&](long p) { return !isShared(p); });
        return primes;
    }

    [[nodiscard]] std::vector<long> allShared() const {
        constexpr long segment = 1 << 20;
        std::vector<long> primes;
        for (long first = 2; first <= request_.bound; first += segment, progress_.poll())
            std::ranges::copy(sharedAmong(primesBetween(first, std::min(request_.bound, first + segment - 1))),
                              std::back_inserter(primes));
        return primes;
    }

    static PrimeFrobenius withL(long p, LPolynomial l) {
        return {p, -NTL::conv<long>(l.coefficients()[1]), std::move(l)};
    }

    [[nodiscard]] PrimeFrobenius fromForest(long p, Progress& progress) const {
        const SuperellipticCurve reduction = curve_.coverModulo(p);
        ZetaSteps steps;
        steps.cartier = forest_->matrixOf(reduction);
        if (request_.full)
            return withL(p, liftCartierMatrix(asKummer(reduction), steps, progress));
        // The trace is that of the Cartier matrix modulo p, and below p/2 in size as p > 16 g^2.
        long trace = p / 2;
        for (long i = 0; i < curve_.genus(); ++i)
            trace += NTL::conv<long>(steps.cartier[i][i].code);
        return {p, trace % p - p / 2};
    }

    [[nodiscard]] std::optional<PrimeFrobenius> frobeniusAt(long p, Progress& progress) const {
        if (isShared(p) && method_ == Forest)
            return fromForest(p, progress);
        if (isShared(p)) {
            const long trace = ellipticTrace(p, weierstrass_, progress);
            return request_.full ? withL(p, LPolynomial::fromLowerHalf({ZZ(p), 1}, {ZZ(1), ZZ(-trace)}))
                                 : PrimeFrobenius{p, trace};
        }
        const std::optional<CurveModel> model = curve_.reduction(p, progress);
        if (!model)
            return std::nullopt;
        if (!request_.full && curve_.genus() > 1)
            return PrimeFrobenius{p, p + 1 - NTL::conv<long>(countPoints(*model, 1, progress))};
        ZetaSteps steps;
        return withL(p, runMethod(*model, chooseMethod(*model, fieldOf(*model), std::nullopt), steps, progress));
    }

    void addPrimes(std::span<const long> primes) {
        std::vector<Contribution> found(primes.size());
        const long step = 1 + std::ssize(primes) / 64;
        parallelFor(progress_, (std::ssize(primes) + step - 1) / step, [&](long piece) {
            Progress alone(progress_, 1);
            for (long i = piece * step; i < std::min(std::ssize(primes), (piece + 1) * step); ++i) {
                const auto& frobenius = found[i].frobenius = frobeniusAt(primes[i], alone);
                if (frobenius && request_.full)
                    found[i].angles = anglesOf(*frobenius, *frobenius->l);
                if (frobenius && residueField_ && residueField_->size() != primes[i])
                    found[i].type = groups::factorType(*residueField_, frobenius->l->coefficients(), alone);
            }
        });
        for (std::size_t i = 0; i < primes.size(); ++i)
            if (found[i].frobenius)
                add(found[i]);
            else
                result_.badPrimes.push_back(primes[i]);
        result_.reached = primes.back();
    }

    void add(Contribution& contribution) {
        PrimeFrobenius& frobenius = *contribution.frobenius;
        const long g = curve_.genus();
        const long t = frobenius.trace;
        ensure(t * t <= 4 * g * g * frobenius.p, "a trace keeps the Weil bound");
        ++result_.goodCount;
        result_.traceSum += t;
        result_.squareSum += t * t;
        result_.zeroCount += t == 0 ? 1 : 0;
        const double x = static_cast<double>(t) / std::sqrt(frobenius.p);
        double power = 1;
        for (long double& sum : result_.powerSums)
            sum += power *= x;
        ++result_.histogram[traceBin(t, frobenius.p, g, request_.bins)];
        for (std::size_t k = 0; k < result_.coefficientSums.size(); ++k)
            result_.coefficientSums[k] += frobenius.l->coefficients()[k + 1];
        for (const double angle : contribution.angles)
            ++result_.angleHistogram[std::min(
                request_.bins - 1,
                static_cast<long>(angle / std::numbers::pi * static_cast<double>(request_.bins) + 1e-9))];
        if (contribution.type)
            ++result_.factorTypes[*contribution.type];
        if (std::ssize(result_.listed) < request_.listed)
            result_.listed.push_back(std::move(frobenius));
    }

    const RationalCurve& curve_;
    const SatoTateRequest& request_;
    Progress& progress_;
    SatoTateMethod method_;
    SatoTate result_;
    std::optional<FiniteField> residueField_;
    std::array<ZZ, 3> weierstrass_;
    std::optional<CartierForest> forest_;
};

} // namespace

double satoTateSeconds(const RationalCurve& curve, const SatoTateRequest& request, const Progress& progress) {
    const auto bound = static_cast<double>(request.bound);
    const SatoTateMethod method = methodFor(curve, request);
    if (method == Group)
        return bound / std::log(bound) * costs::ellipticPrime * std::pow(bound, 0.25);
    std::optional<CurveModel> model;
    for (long p = request.bound; !model; ++p)
        model = isPrime(ZZ(p)) ? curve.reduction(p, progress) : std::nullopt;
    return secondsBy(method, curve, request, *model);
}

std::vector<double> SatoTate::moments() const {
    std::vector<double> means;
    for (const long double sum : powerSums)
        if (goodCount > 0)
            means.push_back(static_cast<double>(sum / goodCount));
    return means;
}

SatoTateMethod methodFor(const RationalCurve& curve, const SatoTateRequest& request) {
    constexpr long largestForestDegree = 40;
    const auto& cover = curve.cover();
    if (cover && curve.genus() == 1 && cover->m == 2)
        return Group;
    if (!cover || NTL::deg(cover->f) * cover->m > 2 * largestForestDegree ||
        (request.full && (curve.genus() == 1 || curve.genus() > 3)))
        return PrimeByPrime;
    if (forestWeight(*cover) == 1)
        return Forest;
    // Long coefficients slow the forest, and hardly matter once they are reduced.
    long p = request.bound;
    while (!isPrime(ZZ(p)) || !curve.coverReducesAt(p))
        ++p;
    const CurveModel model = asKummer(curve.coverModulo(p));
    return secondsBy(Forest, curve, request, model) < secondsBy(PrimeByPrime, curve, request, model) ? Forest
                                                                                                     : PrimeByPrime;
}

SatoTate satoTate(const RationalCurve& curve, const SatoTateRequest& request, Progress& progress,
                  const std::function<void(const SatoTate&)>& partial) {
    if (const double seconds = satoTateSeconds(curve, request, progress); seconds > SatoTateRequest::longestSeconds)
        throw LimitExceeded((std::isfinite(seconds)
                                 ? "The primes up to this bound would take about " + roughDuration(seconds) +
                                       ", and the limit is " + roughDuration(SatoTateRequest::longestSeconds)
                                 : std::string("No method reaches this curve at the primes near the bound")) +
                            ". Lower the bound" + (request.full ? ", or ask for the traces alone." : "."));
    return Survey(curve, request, progress).run(partial);
}

} // namespace frobscope::zeta
