#include "core/drinfeld/image/prime_survey.h"

#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/base/batch_size.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"

namespace frobscope::drinfeld {

long degreeForPrimes(const FiniteField& field, long most) {
    long degree = 0;
    // There are about q^d/d primes of degree d.
    for (ZZ total = field.size(); total <= most; total += NTL::power(field.size(), degree + 1) / (degree + 1))
        ++degree;
    return degree;
}

PrimeSurvey surveyPrimes(const DrinfeldModule& module, long degree, Progress& progress,
                         const std::function<void(const PrimeSurvey&)>& partial) {
    progress.stage("The image at each prime");
    const std::vector<FqPolynomial> primes = primesOfDegrees(module.field(), 1, degree, progress);
    const MinimalModel model = blaming("phi", [&] { return MinimalModel(module, progress); });
    PrimeSurvey survey{module, degree, std::ssize(primes)};
    for (BatchSize batch(progress.threads(), 256); std::ssize(survey.entries) < survey.primes;) {
        if (partial && !survey.entries.empty())
            progress.offerPartialResult([&] { partial(survey); });
        const long first = std::ssize(survey.entries);
        survey.entries.resize(std::min(survey.primes, first + batch.next()));
        parallelFor(progress, std::ssize(survey.entries) - first, [&](long i) {
            Progress alone(progress, 1);
            const GaloisImage image =
                galoisImage(module, model, TorsionPrime::ofKnownPrime(primes[first + i]), usualWitnessPlaces, alone);
            survey.entries[first + i] = {image.l, image.verdict, image.determinantIndex.arithmetic, image.exact};
        });
        progress.advance(static_cast<double>(survey.entries.size()) / static_cast<double>(survey.primes));
    }
    return survey;
}

} // namespace frobscope::drinfeld
