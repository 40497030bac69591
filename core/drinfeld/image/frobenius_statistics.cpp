#include "core/drinfeld/image/frobenius_statistics.h"

#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/base/parallel.h"
#include "core/drinfeld/frobenius.h"

#include <algorithm>

namespace frobscope::drinfeld {

using namespace groups;

namespace {

using ClassKey = FrobeniusStatistics::ClassKey;

struct Sample {
    PlaceClass frobenius;
    ClassInvariants invariants;
    ClassKey key;
    FrobeniusStatistics::Tally* tally = nullptr;
};

std::optional<Sample> sampleAt(const Place& place, const MinimalModel& model, const ResidueField& torsionField) {
    const Reduction reduction(torsionField.context(), model.module(), place);
    if (place == torsionField.modulus() || !reduction.isGood())
        return std::nullopt;
    CharacteristicPolynomial c = reduction.characteristicPolynomial();
    ClassInvariants found = invariantsModulo(torsionField, reduction, c);
    PlaceClass frobenius{place, std::move(c), found.trace.lift(), found.determinant.lift(), {}};
    const ZZ& q = model.field().size();
    ClassKey key{frobenius.trace.index(q), frobenius.determinant.index(q), found.scalar};
    return Sample{std::move(frobenius), std::move(found), std::move(key)};
}

/// Gives each sample its tally. A class is classified only when it first occurs.
void classify(std::vector<std::optional<Sample>>& samples, FrobeniusStatistics& statistics,
              const Classifier& classifier, const Progress& progress) {
    std::vector<const Sample*> firsts;
    for (std::optional<Sample>& sample : samples) {
        if (!sample)
            continue;
        const auto [position, isNew] = statistics.classes.try_emplace(sample->key);
        sample->tally = &position->second;
        if (isNew)
            firsts.push_back(&*sample);
    }
    parallelFor(progress, std::ssize(firsts), [&](long i) {
        const ClassInvariants& found = firsts[i]->invariants;
        firsts[i]->tally->conjugacy = classifier.classify(found.trace, found.determinant, found.scalar);
    });
}

void count(Sample& sample, FrobeniusStatistics& statistics) {
    const ConjugacyClass& conjugacy = sample.tally->conjugacy;
    ++sample.tally->count;
    ++statistics.types[conjugacy.type];
    ++statistics.byDegree[sample.frobenius.place.degree()][conjugacy.type];
    if (statistics.hasOrders)
        ++statistics.projectiveOrders[conjugacy.projectiveOrder.value()];
    const long recorded = statistics.history.empty() ? 0 : statistics.history.back().total();
    if (statistics.types.total() > recorded + recorded / 40)
        statistics.history.push_back(statistics.types);
    if (statistics.listed.size() < FrobeniusStatistics::mostListed) {
        sample.frobenius.conjugacy = conjugacy;
        statistics.listed.push_back(std::move(sample.frobenius));
    }
}

} // namespace

bool operator<(const ClassKey& left, const ClassKey& right) {
    if (const long order = NTL::compare(left.trace, right.trace); order != 0)
        return order < 0;
    const long order = NTL::compare(left.determinant, right.determinant);
    return order != 0 ? order < 0 : !left.scalar && right.scalar;
}

FrobeniusStatistics frobeniusStatistics(const MinimalModel& model, const TorsionPrime& l, long places,
                                        Progress& progress,
                                        const std::function<void(const FrobeniusStatistics&)>& partial) {
    // A batch takes some milliseconds, which repays starting the threads. The first ones are short, to show soon.
    const long fullBatch = 256L * progress.threads();
    progress.stage("Frobenius statistics");
    const ResidueContext context(model.field(), progress, ResidueContext::Workload::Heavy);
    const ResidueField torsionField(context, l);
    const Classifier classifier(torsionField);
    PrimePolynomials primes(model.field(), progress);
    FrobeniusStatistics statistics{.asked = places, .hasOrders = classifier.knowsOrders()};
    while (statistics.visited < places) {
        std::vector<Place> batch;
        for (long left = std::min({fullBatch, 32 + statistics.visited, places - statistics.visited}); left > 0; --left)
            batch.push_back(Place::ofKnownPrime(primes.next()));
        std::vector<std::optional<Sample>> samples(batch.size());
        parallelFor(progress, std::ssize(batch), [&](long i) { samples[i] = sampleAt(batch[i], model, torsionField); });
        classify(samples, statistics, classifier, progress);
        for (std::optional<Sample>& sample : samples)
            if (sample)
                count(*sample, statistics);
        statistics.visited += std::ssize(batch);
        progress.advance(static_cast<double>(statistics.visited) / static_cast<double>(places));
        if (partial && statistics.visited < places)
            progress.offerPartialResult([&] { partial(statistics); });
    }
    return statistics;
}

} // namespace frobscope::drinfeld
