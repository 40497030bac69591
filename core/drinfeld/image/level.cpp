#include "core/drinfeld/image/level.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/algebra/power.h"
#include "core/base/errors.h"
#include "core/drinfeld/frobenius.h"
#include "core/drinfeld/image/witness_places.h"

#include <functional>
#include <utility>

namespace frobscope::drinfeld {
namespace {

using Reason = LevelImage::Reason;

/// Calls `visit` on good places prime to the level, until it returns true. Returns whether it did.
bool forPlaces(const MinimalModel& model, const FqPolynomial& level, long maxPlaces, const Progress& progress,
               const std::function<bool(const Place&, const CharacteristicPolynomial&)>& visit) {
    const ResidueContext context(model.field(), progress);
    WitnessPlaces places(model.field(), progress);
    for (long tried = 0; tried < maxPlaces;) {
        const Place place = places.next();
        const Reduction reduction(context, model.module(), place);
        if (!reduction.isGood() || reduction.field().reduce(level).isZero())
            continue;
        ++tried;
        if (visit(place, reduction.characteristicPolynomial()))
            return true;
    }
    return false;
}

/// Whether the roots are distinct modulo l, and X^(r^2 - 1) is not constant modulo l^2 and the polynomial. The roots
/// then lie in the field of r^2 elements, so this power of Frobenius is 1 modulo l; and it is not scalar modulo l^2.
/// For r >= 4, one such element lifts surjectivity from l to all its powers (Pink and Rütsche 2009).
template <FieldType F>
bool escapesScalars(const CharacteristicPolynomial& c, const TorsionPrime& l, const Progress& progress) {
    const Poly<F> modulus = NTL::sqr(load<F>(l));
    const Poly<F> c0 = load<F>(c[0]);
    const Poly<F> c1 = load<F>(c[1]);
    if ((c1 * c1 - 4 * c0) % load<F>(l) == 0)
        return false;
    const ZZ exponent = NTL::power(fieldSize<F>(), 2 * l.degree()) - 1;
    struct Power { // a + b X
        Poly<F> a;
        Poly<F> b;
    };
    const auto square = [&](const Power& x) {
        progress.poll();
        const Poly<F> top = x.b * x.b % modulus;
        return Power{(x.a * x.a - top * c0) % modulus, (2 * x.a * x.b - top * c1) % modulus};
    };
    const auto timesX = [&](const Power& x) { return Power{-x.b * c0 % modulus, (x.a - x.b * c1) % modulus}; };
    return binaryPower(Power{{}, Poly<F>(F(1))}, exponent, square, timesX).b != 0;
}

/// The characteristic polynomial over F_p of trace^2/determinant modulo l. An isomorphism between two groups PSL(2) is
/// a conjugation followed by an isomorphism of the fields, so it keeps this polynomial.
std::vector<FqPolynomial> ratioPolynomial(const ResidueField& field, const CharacteristicPolynomial& c) {
    Residue z = field.reduce(c[1]) * field.reduce(c[1]) * field.reduce(c[0]).inverse();
    std::vector product{field.one()};
    for (long k = 0; k < field.degree() * field.context().field().degree(); ++k, z = z.power(field.characteristic())) {
        field.poll();
        product.push_back(field.zero());
        for (std::size_t i = product.size() - 1; i > 0; --i)
            product[i] = product[i] - product[i - 1] * z;
    }
    std::vector<FqPolynomial> coefficients;
    std::ranges::transform(product, std::back_inserter(coefficients), &Residue::lift);
    return coefficients;
}

/// By Goursat's lemma, two factors with independent determinants are tied only through an isomorphism of PSL(2).
/// That needs primes of equal degree. Returns whether each such pair has a place that tells them apart.
bool untiePrimes(LevelImage& image, const MinimalModel& model, long maxPlaces, const Progress& progress) {
    const ResidueContext context(model.field(), progress);
    std::vector<std::pair<FqPolynomial, FqPolynomial>> tied;
    for (std::size_t i = 0; i < image.primes.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            if (image.primes[i].prime.degree() == image.primes[j].prime.degree())
                tied.emplace_back(image.primes[i].prime, image.primes[j].prime);
    return tied.empty() || forPlaces(model, image.level, maxPlaces, progress,
                                     [&](const Place& place, const CharacteristicPolynomial& c) {
                                         std::map<FqPolynomial, std::vector<FqPolynomial>> ratios;
                                         for (const LevelFactor& factor : image.primes)
                                             ratios[factor.prime] =
                                                 ratioPolynomial(ResidueField(context, factor.prime), c);
                                         if (std::erase_if(tied, [&](const auto& pair) {
                                                 return ratios[pair.first] != ratios[pair.second];
                                             }) > 0)
                                             image.witnesses.push_back(place);
                                         return tied.empty();
                                     });
}

bool liftPrime(LevelImage& image, const MinimalModel& model, long maxPlaces, const Progress& progress) {
    return forPlaces(model, image.level, maxPlaces, progress,
                     [&](const Place& place, const CharacteristicPolynomial& c) {
                         if (withArithmetic(model.field(), [&]<class F>(std::type_identity<F>) {
                                 return escapesScalars<F>(c, image.primes[0].prime, progress);
                             }))
                             image.witnesses.push_back(place);
                         return !image.witnesses.empty();
                     });
}

} // namespace

void checkLevel(const FiniteField& field, const FqPolynomial& level) {
    constexpr long largestDegree = 200;
    if (level.degree() < 1)
        throw InvalidInput("The level is constant; it must be a polynomial in T of positive degree.");
    if (level.degree() > largestDegree || level.degree() * NTL::NumBits(field.size()) > 4000)
        throw LimitExceeded("The level may have degree at most " + std::to_string(largestDegree) +
                            ", and its residue ring about 2^4000 elements.");
}

std::vector<LevelFactor> levelFactors(const FiniteField& field, const FqPolynomial& level, const Progress& progress) {
    checkLevel(field, level);
    std::vector<LevelFactor> factors;
    for (const PolynomialFactor& factor : factorise(field, level, progress))
        factors.push_back({TorsionPrime::ofKnownPrime(factor.prime), factor.multiplicity});
    return factors;
}

LevelImage levelImage(const DrinfeldModule& module, const FqPolynomial& level, long maxPlaces, Progress& progress) {
    const FiniteField& field = module.field();
    const MinimalModel model(module, progress);
    const PolynomialRing ring(field, progress);
    LevelImage image{monic(field, level), levelFactors(field, level, progress), Verdict::Surjective};
    FqPolynomial radical = ring.integer(1);
    for (std::size_t i = 0; i < image.primes.size() && image.verdict != Verdict::NotSurjective; ++i) {
        radical = ring.multiply(radical, image.primes[i].prime);
        if (const Verdict verdict = galoisImage(module, model, image.primes[i].prime, maxPlaces, progress).verdict;
            verdict != Verdict::Surjective) {
            image.verdict = verdict;
            image.culprit = i;
        }
    }
    if (image.verdict == Verdict::NotSurjective || image.level == image.primes[0].prime)
        return image;
    progress.stage("The level");
    // At a higher power the determinant gains only a p-group, onto which the twist of Carlitz's module maps.
    image.determinantIndex = model.determinantIndex(radical, progress).arithmetic;
    if (image.determinantIndex > 1) {
        image.verdict = Verdict::NotSurjective;
        image.reason = Reason::Determinants;
    } else if (image.verdict == Verdict::Surjective) {
        const bool power = image.primes.size() == 1;
        const bool covered =
            NTL::power(field.size(), image.primes[0].prime.degree()) >= 4 && (power || radical == image.level);
        const bool proved = covered && (power ? liftPrime : untiePrimes)(image, model, maxPlaces, progress);
        image.verdict = proved ? Verdict::Surjective : Verdict::Undecided;
        image.reason = proved ? Reason::Witnesses : covered ? Reason::NoWitness : Reason::OutsideTheCriterion;
    }
    return image;
}

} // namespace frobscope::drinfeld
