#include "core/drinfeld/census/census.h"

#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/base/batch_size.h"
#include "core/base/costs.h"
#include "core/base/duration.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/drinfeld/census/sieve.h"
#include "core/drinfeld/image/beyond_witnesses.h"

#include <cmath>

namespace frobscope::drinfeld {
namespace {

/// For each degree, about how many primes the selection has: the leading terms of Gauss's formula.
std::map<long, double> primesByDegree(const CensusRequest& request) {
    std::map<long, double> counts;
    for (const FqPolynomial& l : request.l.listed)
        ++counts[l.degree()];
    if (const auto& degrees = request.l.degrees)
        for (long m = std::max(1L, degrees->least); m <= degrees->greatest; ++m) {
            counts[m] = std::pow(NTL::conv<double>(request.field.size()), m);
            for (long d = 1; d < m; ++d)
                counts[m] -=
                    m % d == 0 && isPrime(ZZ(m / d)) ? std::pow(NTL::conv<double>(request.field.size()), d) : 0;
            counts[m] /= static_cast<double>(m);
        }
    return counts;
}

double modulesOfShard(const CensusRequest& request) {
    const ZZ& q = request.field.size();
    return std::exp(std::min(600.0, NTL::log(request.g.size(q) * request.delta.size(q)))) /
           static_cast<double>(request.shard.count);
}

std::vector<TorsionPrime> primesOf(const CensusRequest& request, const Progress& progress) {
    const auto& degrees = request.l.degrees;
    std::vector<TorsionPrime> primes;
    for (const FqPolynomial& l :
         degrees ? primesOfDegrees(request.field, degrees->least, degrees->greatest, progress) : request.l.listed)
        primes.push_back(TorsionPrime::ofKnownPrime(l));
    return primes;
}

/// Sends each pair through the sieve, and what that leaves through the full proof. Threads share one.
class CensusCounter {
public:
    CensusCounter(const CensusRequest& request, const Progress& progress)
        : request_(request), progress_(progress), primes_(primesOf(request, progress)),
          sieve_(request.field, primes_, progress), deltas_(NTL::conv<long>(request.delta.size(request.field.size()))),
          torsionFields_(primes_.size()) {}

    [[nodiscard]] CensusCounts empty() const {
        CensusCounts counts{.primes = std::ssize(primes_)};
        for (const TorsionPrime& l : primes_)
            counts.byDegree.try_emplace(l.degree());
        return counts;
    }

    /// The modules of the shard from `first` to before `end`.
    CensusCounts count(long first, long end) {
        CensusCounts counts;
        std::array<long, WitnessSieve::mostPlaces + 1> needed{};
        WitnessSieve::Module module;
        for (long k = first; k < end; ++k, ++counts.modules) {
            progress_.poll();
            const long number = request_.shard.unit(k);
            decode(request_.g, number / deltas_, module.g);
            decode(request_.delta, number % deltas_, module.delta);
            module.forget();
            if (hasCm(number, module)) {
                ++counts.cmModules;
                continue;
            }
            for (std::size_t i = 0; i < primes_.size(); ++i)
                if (const WitnessSieve::Finding finding = sieve_.sift(module, i); finding.surjective)
                    ++needed[finding.places];
                else
                    prove(number, i, finding, counts);
        }
        for (std::size_t places = 0; places < needed.size(); ++places)
            if (needed[places] > 0) {
                counts.surjective += needed[places];
                counts.placesNeeded[static_cast<long>(places)] += needed[places];
            }
        return counts;
    }

private:
    void decode(const PolynomialSelection& selection, long position, WitnessSieve::Codes& codes) const {
        codes.clear();
        if (!WitnessSieve::covers(request_.field, 1))
            return;
        const long q = NTL::conv<long>(request_.field.size());
        if (selection.degrees)
            for (long index = NTL::conv<long>(selection.firstIndex(request_.field.size())) + position; index > 0;
                 index /= q)
                codes.push_back(index % q);
        else
            for (const FieldElement& c : selection.listed[position].coefficients())
                codes.push_back(NTL::conv<unsigned>(c.code));
    }

    [[nodiscard]] DrinfeldModule moduleAt(long number) const {
        const ZZ& q = request_.field.size();
        return {request_.field, SkewPolynomial<RationalFunction>({{FqPolynomial::fromCodes({0, 1})},
                                                                  {request_.g.at(number / deltas_, q)},
                                                                  {request_.delta.at(number % deltas_, q)}})};
    }

    [[nodiscard]] bool hasCm(long number, const WitnessSieve::Module& module) const {
        // Two quick ways to rule it out, which hasComplexMultiplication() explains.
        if (!module.g.empty() &&
            (2 * (std::ssize(module.g) - 1) < request_.field.size() || sieve_.showsPoleOfJ(module)))
            return false;
        return hasComplexMultiplication(MinimalModel(moduleAt(number), progress_), progress_);
    }

    /// Failures gather at a few small primes, whose fields are worth keeping.
    std::shared_ptr<const SimpleExtension> torsionField(std::size_t prime) {
        const std::scoped_lock lock(mutex_);
        if (!torsionFields_[prime])
            torsionFields_[prime] = std::make_shared<const SimpleExtension>(request_.field, primes_[prime], progress_);
        return torsionFields_[prime];
    }

    /// The few pairs that the sieve leaves.
    void prove(long number, std::size_t prime, const WitnessSieve::Finding& finding, CensusCounts& counts) {
        Progress alone(progress_, 1);
        const DrinfeldModule module = moduleAt(number);
        const MinimalModel model(module, alone);
        const TorsionPrime& l = primes_[prime];
        const auto isSettled = [&](const GaloisImage& image) {
            return image.exact || (!request_.orders && image.verdict != Verdict::Undecided && image.stableLines);
        };
        std::optional<GaloisImage> image;
        long places = finding.places;
        if (places > 0) { // What the sieve has shown is kept, which spares a second search for witnesses.
            image = imageOfDeterminant(module, model, l, alone);
            image->torsionField = torsionField(prime);
            image->addStep(ProofStep::Argument::Frobenius, finding.on);
            proveBeyondWitnesses(*image, request_.orders ? ImageGoal::Exact : ImageGoal::Verdict, alone);
        }
        if (!image || !isSettled(*image)) {
            image = galoisImage(module, model, l, usualWitnessPlaces, alone);
            places = image->placesTried();
        }
        if (image->verdict == Verdict::Surjective) {
            ++counts.surjective;
            ++counts.placesNeeded[places];
        } else if (image->verdict == Verdict::Undecided) {
            ++counts.undecided;
        } else {
            addException(number, *image, counts);
        }
    }

    void addException(long number, const GaloisImage& image, CensusCounts& counts) const {
        const ZZ& index = image.determinantIndex.arithmetic;
        const std::optional<ZZ> order =
            request_.orders && image.exact ? std::optional(image.exact->order) : std::nullopt;
        CensusCounts::OfDegree& ofDegree = counts.byDegree[image.l.degree()];
        ++counts.notSurjective;
        ++ofDegree.notSurjective;
        ofDegree.determinant += index > 1 ? 1 : 0;
        ofDegree.borel += image.stableLines.value_or(ZZ(0)) > 0 ? 1 : 0;
        if (request_.orders)
            ++ofDegree.imageOrders[order.value_or(ZZ(0))];
        if (request_.list)
            counts.exceptions.push_back({number, image.module.phi()[1].numerator, image.module.phi()[2].numerator,
                                         image.l, index, image.stableLines, order});
    }

    const CensusRequest& request_;
    const Progress& progress_;
    std::vector<TorsionPrime> primes_;
    WitnessSieve sieve_;
    long deltas_;
    std::mutex mutex_;
    std::vector<std::shared_ptr<const SimpleExtension>> torsionFields_;
};

} // namespace

ZZ PolynomialSelection::firstIndex(const ZZ& q) const {
    return degrees && degrees->least >= 0 ? NTL::power(q, degrees->least) : ZZ(0);
}

ZZ PolynomialSelection::size(const ZZ& q) const {
    return degrees ? NTL::power(q, degrees->greatest + 1) - firstIndex(q) : ZZ(std::ssize(listed));
}

FqPolynomial PolynomialSelection::at(long position, const ZZ& q) const {
    return degrees ? FqPolynomial::atIndex(firstIndex(q) + position, q) : listed[position];
}

double CensusRequest::pairs() const {
    double primes = 0;
    for (const auto& entry : primesByDegree(*this))
        primes += entry.second;
    return primes * modulesOfShard(*this);
}

double CensusRequest::seconds() const {
    double each = costs::censusModule;
    for (const auto& [degree, count] : primesByDegree(*this))
        each += count * (WitnessSieve::covers(field, degree) ? costs::censusSievedPair : costs::censusProvedPair);
    return each * modulesOfShard(*this);
}

void CensusRequest::requireInReach() const {
    if (!(pairs() / modulesOfShard(*this) <= mostPrimes))
        throw LimitExceeded("The range of l has more than " + std::to_string(mostPrimes) +
                            " primes. Lower its degree.");
    if (seconds() > longestSeconds)
        throw LimitExceeded("This census would take about " + roughDuration(seconds()) +
                            " on one core, and the limit is " + roughDuration(longestSeconds) +
                            ". Narrow the ranges, or run it in shards.");
    const ZZ& q = field.size();
    if (NTL::NumBits((g.size(q) + g.firstIndex(q)) * (delta.size(q) + delta.firstIndex(q))) > 62)
        throw LimitExceeded("A census may number at most 2^62 modules.");
}

long CensusRequest::modules() const {
    return shard.sizeAmong(NTL::conv<long>(g.size(field.size()) * delta.size(field.size())));
}

void CensusCounts::add(const CensusCounts& other) {
    modules += other.modules;
    cmModules += other.cmModules;
    primes = std::max(primes, other.primes);
    surjective += other.surjective;
    notSurjective += other.notSurjective;
    undecided += other.undecided;
    for (const auto& [degree, more] : other.byDegree) {
        OfDegree& own = byDegree[degree];
        own.notSurjective += more.notSurjective;
        own.determinant += more.determinant;
        own.borel += more.borel;
        for (const auto& [order, count] : more.imageOrders)
            own.imageOrders[order] += count;
    }
    for (const auto& [places, count] : other.placesNeeded)
        placesNeeded[places] += count;
    const auto added = exceptions.insert(exceptions.end(), other.exceptions.begin(), other.exceptions.end());
    if (added != exceptions.begin() && added != exceptions.end() && added->module < std::prev(added)->module)
        std::ranges::inplace_merge(exceptions, added, {}, &Exception::module);
}

CensusCounts census(const CensusRequest& request, CensusCounts counts, Progress& progress,
                    const std::function<void(const CensusCounts&)>& step) {
    request.requireInReach();
    progress.stage("Census: building the tables");
    CensusCounter counter(request, progress);
    counts.add(counter.empty());
    progress.stage("Census");
    for (BatchSize batch(progress.threads(), 1L << 22); counts.modules < request.modules();) {
        const long first = counts.modules;
        const long size = std::min(batch.next(), request.modules() - first);
        std::vector<CensusCounts> pieces(std::min(size, 32L * progress.threads()));
        parallelFor(progress, std::ssize(pieces), [&](long i) {
            pieces[i] =
                counter.count(first + size * i / std::ssize(pieces), first + size * (i + 1) / std::ssize(pieces));
        });
        for (const CensusCounts& piece : pieces)
            counts.add(piece);
        if (counts.exceptions.size() > CensusRequest::mostExceptions)
            throw LimitExceeded("There are more than a million exceptions to list. Leave out the list, or run shards.");
        if (step)
            step(counts);
        progress.advance(static_cast<double>(counts.modules) / static_cast<double>(request.modules()));
    }
    return counts;
}

} // namespace frobscope::drinfeld
