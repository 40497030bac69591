#include "core/drinfeld/endomorphisms/rank_bound.h"

#include "core/algebra/polynomials/field_polynomials.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/base/errors.h"

#include <bitset>

namespace frobscope::drinfeld {
namespace {

/// The degrees of the irreducible factors of a monic polynomial; none if one is repeated. By Dedekind's theorem they
/// are the residue degrees in its field. The factors of degree d are those shared with x^(|k|^d) - x, once the lower
/// ones are removed.
std::vector<long> factorDegrees(std::vector<Residue> f) {
    const ResidueField& k = f[0].field();
    std::vector<Residue> derivative;
    for (long i = 1; i < std::ssize(f); ++i)
        derivative.push_back(k.integer(i) * f[i]);
    if (commonDivisor(f, derivative).size() > 1)
        return {};
    std::vector<long> degrees;
    const std::vector<Residue> x{k.zero(), k.one()};
    std::vector<Residue> power = x;
    for (long d = 1; 2 * d < std::ssize(f); ++d) {
        power = binaryPower(remainderOf(power, f), k.size(), [&](const auto& g, const auto& h) {
            k.poll();
            return remainderOf(polynomialProduct(g, h), f);
        });
        std::vector<Residue> difference = power;
        addShifted(difference, -k.one(), x);
        const std::vector<Residue> part = commonDivisor(f, difference);
        degrees.insert(degrees.end(), (part.size() - 1) / d, d);
        f = divideBy(f, part);
    }
    if (f.size() > 1)
        degrees.push_back(std::ssize(f) - 1);
    return degrees;
}

/// Whether two fields with these degrees of primes can share a subfield, over which each has the degree `above`.
/// A prime of the second lies over a prime of the subfield whose degree f divides its own; and the primes of the first
/// over that have degrees that are multiples of f, and add up to f times `above`.
bool mayShare(const std::vector<long>& first, const std::vector<long>& second, long above) {
    return std::ranges::all_of(second, [&](long degree) {
        for (long f = 1; f <= degree; ++f) {
            std::bitset<EndomorphismRequest::largestRank + 1> sums(1);
            for (const long other : first)
                if (other % f == 0)
                    sums |= sums << (other / f);
            if (degree % f == 0 && degree <= f * above && sums[above])
                return true;
        }
        return false;
    });
}

bool excludes(const RankCertificate& certificate, long rank) {
    return std::ranges::count(certificate.exclusions, rank, &RankCertificate::Exclusion::rank) > 0;
}

} // namespace

const std::vector<long>& RankBound::pattern(Frobenius& place, std::size_t prime) const {
    while (place.patterns.size() <= prime) {
        // The polynomial is Q(X^height), and Q is that of the separable part of the field of Frobenius.
        std::vector<Residue> deflated;
        for (long i = 0; i <= moduleRank_; ++i) {
            ensure(i % place.height == 0 || place.polynomial[i].isZero(), "Frobenius is as inseparable as the ring");
            if (i % place.height == 0)
                deflated.push_back(primes_[place.patterns.size()].reduce(place.polynomial[i]));
        }
        place.patterns.push_back(factorDegrees(std::move(deflated)));
    }
    return place.patterns[prime];
}

void RankBound::adopt(const RankCertificate& certificate, long known) {
    long upper = moduleRank_;
    while (upper > known && (moduleRank_ % upper != 0 || upper % known != 0 || excludes(certificate, upper)))
        --upper;
    if (upper < upper_) {
        upper_ = upper;
        certificate_ = certificate;
    }
}

void RankBound::update(long known) {
    if (const auto certificate = certificate_)
        adopt(*certificate, known);
}

void RankBound::add(const ClosedPoint& place, const PolynomialOverA& polynomial, long height, long known,
                    Random& random) {
    constexpr std::size_t mostPlaces = 4;
    constexpr std::size_t mostPrimes = 12;
    const FiniteField& field = context_.field();
    // The primes are renewed now and then, since those at hand may all be of no use.
    if (primes_.size() >= mostPrimes) {
        primes_.clear();
        for (Frobenius& old : places_)
            old.patterns.clear();
    }
    do {
        const long degree = random.between(1, 3) + 2 / (NTL::NumBits(field.size()) - 1);
        primes_.emplace_back(context_, randomPrime(field, degree, random, context_.progress()));
    } while (primes_.size() < mostPrimes / 2);
    places_.push_front({place, polynomial, height});
    if (places_.size() > mostPlaces)
        places_.pop_back();
    for (std::size_t other = 1; other < places_.size() && upper_ > known; ++other) {
        RankCertificate certificate{{place, places_[other].name}, {polynomial, places_[other].polynomial}, {}};
        for (std::size_t prime = 0; prime < primes_.size() && upper_ > known; ++prime) {
            const std::vector<long>& first = pattern(places_[0], prime);
            const std::vector<long>& second = pattern(places_[other], prime);
            for (long rank = 2 * known; rank <= moduleRank_ && !first.empty() && !second.empty(); rank += known)
                if (moduleRank_ % rank == 0 && !excludes(certificate, rank) &&
                    !(mayShare(first, second, moduleRank_ / rank) && mayShare(second, first, moduleRank_ / rank)))
                    certificate.exclusions.push_back(
                        {rank, TorsionPrime::ofKnownPrime(primes_[prime].modulus()), {first, second}});
            adopt(certificate, known);
        }
    }
}

} // namespace frobscope::drinfeld
